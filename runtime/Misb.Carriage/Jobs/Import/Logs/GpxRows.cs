using System.Xml;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads the track points of a GPX file as rows.</summary>
internal sealed class GpxRows(TextLines text, NameResolver names, ImportLedger ledger)
{
    private const int MaxDepth = 32;
    private const int MaxPointLength = 1 << 20;

    private readonly NamedValueRows _rows = new(names, ledger, _ => ShippedDialects.Gpx);

    /// <summary>Whether a text starts like XML. A table's header may start with an angle bracket too.</summary>
    public static bool StartsText(TextLines text) =>
        text.PeekStart(length: 6).ToLowerInvariant()
            is ['<', '?' or '!', ..]
                or ['<', 'g', 'p', 'x', ..]
                or ['<', 'k', 'm', 'l', ..]
                or "<html>";

    public IEnumerable<Row> Read()
    {
        // XML allows nothing before its declaration.
        using var bounded = new BoundedText(text);
        bounded.SkipWhiteSpace();
        long linesBefore = text.Line - 1;
        using XmlReader xml = Parse(() => XmlReader.Create(bounded, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore }));
        _ = Parse(xml.MoveToContent);
        if (xml.LocalName != "gpx")
        {
            throw OtherFormats.RefusalOfXml(xml.LocalName);
        }

        bool hasPoints = false;
        while (Next(xml))
        {
            bounded.StartPart();
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "trkpt" })
            {
                hasPoints = true;
                string place = $"Line {linesBefore + ((IXmlLineInfo)xml).LineNumber}";
                yield return _rows.ToRow(Parse(() => ReadPoint(xml)), place);
            }
        }

        if (!hasPoints)
        {
            throw new TelemetryException("The GPX file has no track points (trkpt). Waypoints and routes are plans, and are not read.");
        }
    }

    private static T Parse<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException failure)
        {
            throw new TelemetryException($"The text is not valid XML: {failure.Message}");
        }
    }

    private static bool Next(XmlReader xml) =>
        xml.Depth <= MaxDepth ? Parse(xml.Read) : throw new TelemetryException($"The XML is nested more than {MaxDepth} deep.");

    /// <summary>The point's attributes, and the text of each element in it, at any depth.</summary>
    private static List<NamedValue> ReadPoint(XmlReader xml)
    {
        List<NamedValue> values = [new("lat", xml.GetAttribute("lat")?.Trim() ?? ""), new("lon", xml.GetAttribute("lon")?.Trim() ?? "")];
        int depth = xml.Depth;
        string element = "";
        bool isOpen = !xml.IsEmptyElement;
        while (isOpen && Next(xml))
        {
            isOpen = xml.Depth > depth;
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                values.Add(new NamedValue(element, xml.Value.Trim()));
            }
        }

        // Extensions repeat what the point itself has.
        values = [.. values.DistinctBy(value => value.Name)];
        bool hasNoFix = values.Contains(new NamedValue("fix", "none"));
        return hasNoFix ? values[2..] : values;
    }

    /// <summary>Limits what the parser may hold. Only ASCII matters here, so names in another encoding do no harm.</summary>
    private sealed class BoundedText(TextLines text) : TextReader
    {
        private long _partLength;

        public void StartPart() => _partLength = 0;

        public void SkipWhiteSpace()
        {
            int next;
            while ((next = text.Read()) >= 0 && char.IsWhiteSpace((char)next)) { }

            text.Unread($"{(char)next}");
        }

        public override int Read()
        {
            if (++_partLength > MaxPointLength)
            {
                throw new TelemetryException($"Line {text.Line}: a point or another part is longer than {MaxPointLength} characters.");
            }

            return text.Read() is var next and not TextLines.Undecodable ? next : '\uFFFD';
        }
    }
}

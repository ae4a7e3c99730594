using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Reads the GIMI Security XML, and notes where it departs from the schema of table 16.</summary>
internal sealed class SecurityXmlReader
{
    private const int Schema = 84;

    // A DTD is refused, not skipped: its entities and default attributes could change a marking.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private readonly List<(int, string)> _faults = [];

    public static GimiSecurity? Read(List<GimiItem> items, List<KlvFinding> findings)
    {
        try
        {
            return items switch
            {
                [] => null,
                [var only] => Parse(ItemText.Expand(only)),
                _ => throw new InvalidDataException($"The file has {items.Count} such documents, and does not say which applies."),
            };
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            findings.Add(
                new KlvFinding(
                    GimiRules.Requirement(Schema),
                    items[0].DataOffset,
                    $"The Security XML cannot be read, so the markings are unknown. {error.Message}"
                )
            );
            return null;
        }
    }

    public static GimiSecurity Parse(byte[] document)
    {
        using (XmlReader probe = Open(document))
        {
            while (probe.Read())
            {
                if (probe.Depth > GimiLimits.MaxXmlDepth)
                {
                    throw new InvalidDataException($"Its elements nest deeper than {GimiLimits.MaxXmlDepth}, which is the limit.");
                }
            }
        }

        using XmlReader reader = Open(document);
        return new SecurityXmlReader().ReadRoot(XDocument.Load(reader).Root!);
    }

    /// <summary>Editors change a document's encoding without changing its declaration, so the bytes decide where they can.</summary>
    private static XmlReader Open(byte[] document)
    {
        if (document is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]) && (document is [0, ..] or [_, 0, ..] || !Utf8.IsValid(document)))
        {
            return XmlReader.Create(new MemoryStream(document), Settings);
        }

        using var text = new StreamReader(new MemoryStream(document));
        string xml = text.ReadToEnd().TrimEnd('\0', '\x1A').Trim();
        return
            xml.Contains("<!DOCTYPE", StringComparison.Ordinal)
            && xml.IndexOf("<!DOCTYPE", StringComparison.Ordinal) < xml.IndexOf("GIMISecurity", StringComparison.Ordinal)
            ? throw new InvalidDataException("It has a DTD, which is never processed.")
            : XmlReader.Create(new StringReader(xml), Settings);
    }

    private static string? Attribute(XElement element, string name) =>
        element
            .Attributes()
            .FirstOrDefault(attribute => attribute.Name.Namespace == Ism.Namespace && GimiNames.Resembles(attribute.Name.LocalName, name))
            ?.Value.Trim();

    private static IsmNotice ReadNotice(XElement notice)
    {
        string? type = Attribute(notice, "noticeType");
        string text = string.Join('\n', notice.Elements(Ism.Namespace + "NoticeText").Select(paragraph => paragraph.Value.Trim()));
        return new IsmNotice(
            type ?? Attribute(notice, "unregisteredNoticeType") ?? "",
            text,
            Attribute(notice, Ism.Classification) ?? "",
            Attribute(notice, Ism.OwnerProducer) ?? ""
        )
        {
            IsUnregistered = type is null,
        };
    }

    private GimiSecurity ReadRoot(XElement root)
    {
        if (root.Name != Ism.Gimi + "GIMISecurity")
        {
            throw new InvalidDataException($"Its root is {Quoted.Text(root.Name.ToString())}, not GIMISecurity in {Ism.Gimi}.");
        }

        if (root.Elements(Ism.Gimi + "File").ToList() is not [var file])
        {
            throw new InvalidDataException("It must have exactly one File element.");
        }

        foreach (XName name in (XName[])["GIMISecVer", Ism.Namespace + "DESVersion", Ism.Namespace + "ISMCATCESVersion"])
        {
            Require(root.Attribute(name) is not null, Schema, $"GIMISecurity has no {name.LocalName} attribute.");
        }

        RequireOnly(root, Ism.Gimi + "File");
        RequireOnly(file, Ism.Arh + "Security", Ism.Gimi + "Content");
        IsmMarking? fileMarking = ReadFileMarking(file);
        Dictionary<string, IsmMarking> content = [];
        HashSet<string> listed = [];
        foreach (XElement element in file.Elements(Ism.Gimi + "Content"))
        {
            string id = element.Attribute("id")?.Value ?? "";
            Require(ContentIdForm.FitsSchema(id), Schema, $"The Content id {Quoted.Text(id)} does not fit the schema's pattern.");
            id = id.Trim();
            RequireOnly(element, Ism.Ntk + "Access", Ism.Namespace + "NoticeList");
            IsmMarking? marking = ReadMarking(element, Quoted.Text(id));
            Require(marking is not null, 88, $"{Quoted.Text(id)} has no ism:classification.");
            if (listed.Add(id) && marking is not null)
            {
                content[id] = marking;
            }
            else if (content.TryGetValue(id, out IsmMarking? earlier) && !earlier.Equals(marking))
            {
                content.Remove(id);
                _faults.Add((88, $"{Quoted.Text(id)} is listed with different markings."));
            }
        }

        return new GimiSecurity(fileMarking, content) { Listed = listed, Faults = _faults };
    }

    private IsmMarking? ReadFileMarking(XElement file)
    {
        XElement? security = file.Elements(Ism.Arh + "Security").ToList() is [var only] ? only : null;
        Require(security is not null && security == file.Elements().First(), Schema, "File must begin with its one arh:Security element.");

        // Requirement 86 puts the attribute on File; the schema and the examples put it on arh:Security.
        Require(
            new[] { security, file }.Any(element => element?.Attribute(Ism.Namespace + "resourceElement")?.Value.Trim() is "true" or "1"),
            86,
            "The file's marking lacks ism:resourceElement=\"true\"."
        );
        IsmMarking? marking = security is null ? null : ReadMarking(security, "The file");
        Require(marking is not null, 81, "The Security XML gives the file no classification.");
        return marking;
    }

    private IsmMarking? ReadMarking(XElement element, string subject)
    {
        Dictionary<string, string> attributes = [];
        foreach (
            XAttribute attribute in element
                .Attributes()
                .Where(attribute => !attribute.IsNamespaceDeclaration && !Ism.DescribesDocument(attribute.Name.LocalName))
        )
        {
            // A control with a slip in its case or prefix still restricts.
            string? known = Ism.Spell(attribute.Name.LocalName);
            Require(
                known is null || attribute.Name == Ism.Namespace + known,
                85,
                $"{subject} has the attribute {Quoted.Text(attribute.Name.ToString())} in place of ism:{known}."
            );
            if (
                (known is not null || attribute.Name.Namespace == Ism.Namespace)
                && !attributes.TryAdd(known ?? attribute.Name.LocalName, attribute.Value.Trim())
            )
            {
                return null;
            }
        }

        if (attributes.GetValueOrDefault(Ism.Classification) is not { Length: > 0 })
        {
            return null;
        }

        Require(attributes.GetValueOrDefault(Ism.OwnerProducer) is { Length: > 0 }, 85, $"{subject} has no ism:ownerProducer.");
        IEnumerable<IsmNotice> notices = element.Descendants(Ism.Namespace + "Notice").Select(ReadNotice);
        return new IsmMarking(attributes, notices, element.Element(Ism.Ntk + "Access")?.ToString(SaveOptions.DisableFormatting));
    }

    private void RequireOnly(XElement parent, params XName[] allowed)
    {
        XElement? other = parent.Elements().FirstOrDefault(child => !allowed.Contains(child.Name));
        Require(other is null, Schema, $"{parent.Name.LocalName} may not hold {Quoted.Text(other?.Name.ToString())}.");
    }

    private void Require(bool holds, int requirement, string message)
    {
        if (!holds)
        {
            _faults.Add((requirement, message));
        }
    }
}

using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;

namespace Misb.Carriage.Gimi;

/// <summary>Turns the bytes of the Security XML into elements, whatever their encoding and within the limits.</summary>
internal static class SecurityXmlLoader
{
    /// <summary>What DOS editors put at the end of a file.</summary>
    private const char EndOfFileMark = '\x1A';

    // A DTD is refused, not skipped: its entities and default attributes could change a marking.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    /// <exception cref="XmlException">The document is not well formed.</exception>
    /// <exception cref="InvalidDataException">It has a DTD, or nests too deeply.</exception>
    public static XElement LoadRoot(byte[] document)
    {
        RefuseDeepNesting(document);
        using XmlReader reader = Open(document);
        return XDocument.Load(reader).Root!;
    }

    private static void RefuseDeepNesting(byte[] document)
    {
        using XmlReader reader = Open(document);
        while (reader.Read())
        {
            if (reader.Depth > GimiLimits.MaxXmlDepth)
            {
                throw new InvalidDataException($"Its elements nest deeper than {GimiLimits.MaxXmlDepth}, which is the limit.");
            }
        }
    }

    /// <summary>Editors change a document's encoding without changing its declaration, so the bytes decide where they can.</summary>
    private static XmlReader Open(byte[] document)
    {
        if (!ShowsEncoding(document))
        {
            return XmlReader.Create(new MemoryStream(document), Settings);
        }

        using var text = new StreamReader(new MemoryStream(document));
        string xml = text.ReadToEnd().TrimEnd('\0', EndOfFileMark).Trim();
        int doctype = xml.IndexOf("<!DOCTYPE", StringComparison.Ordinal);
        if (doctype >= 0 && doctype < xml.IndexOf(SecurityXml.Root.LocalName, StringComparison.Ordinal))
        {
            throw new InvalidDataException("It has a DTD, which is never processed.");
        }

        return XmlReader.Create(new StringReader(xml), Settings);
    }

    private static bool ShowsEncoding(byte[] document)
    {
        bool hasUtf16Mark = document is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        bool hasWideCharacters = document is [0, ..] or [_, 0, ..];
        return hasUtf16Mark || (!hasWideCharacters && Utf8.IsValid(document));
    }
}

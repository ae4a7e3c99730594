using System.Xml;
using System.Xml.Linq;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Reads the GIMI Security XML, and notes where it departs from the schema of table 16.</summary>
internal sealed class SecurityXmlReader
{
    private readonly Dictionary<string, IsmMarking> _content = [];
    private readonly HashSet<string> _listed = [];
    private readonly List<Breach> _breaches = [];

    /// <summary>Null when there is no document or, with a finding, when it cannot be read.</summary>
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
            string message = $"The Security XML cannot be read, so the markings are unknown. {error.Message}";
            findings.Add(new KlvFinding(GimiRules.Of(Requirement.SecuritySchema), items[0].DataOffset, message));
            return null;
        }
    }

    public static GimiSecurity Parse(byte[] document) => new SecurityXmlReader().ReadRoot(SecurityXmlLoader.LoadRoot(document));

    private static string? IsmAttribute(XElement element, string name) =>
        element
            .Attributes()
            .FirstOrDefault(attribute => attribute.Name.Namespace == Ism.Namespace && GimiNames.Resembles(attribute.Name.LocalName, name))
            ?.Value.Trim();

    private static bool IsResourceElement(XElement? element) =>
        element?.Attribute(SecurityXml.ResourceElement)?.Value.Trim() is "true" or "1";

    private static XElement? OnlyChild(XElement parent, XName name) => parent.Elements(name).ToList() is [var only] ? only : null;

    private static IsmNotice ReadNotice(XElement notice)
    {
        string? registeredType = IsmAttribute(notice, Ism.NoticeType);
        string type = registeredType ?? IsmAttribute(notice, Ism.UnregisteredNoticeType) ?? "";
        string text = string.Join('\n', notice.Elements(SecurityXml.NoticeText).Select(paragraph => paragraph.Value.Trim()));
        string classification = IsmAttribute(notice, Ism.Classification) ?? "";
        string owner = IsmAttribute(notice, Ism.OwnerProducer) ?? "";
        return new IsmNotice(type, text, classification, owner) { IsUnregistered = registeredType is null };
    }

    private GimiSecurity ReadRoot(XElement root)
    {
        if (root.Name != SecurityXml.Root)
        {
            throw new InvalidDataException(
                $"Its root is {Quoted.Text(root.Name.ToString())}, not GIMISecurity in {SecurityXml.Namespace}."
            );
        }

        XElement file = OnlyChild(root, SecurityXml.File) ?? throw new InvalidDataException("It must have exactly one File element.");
        XName[] versions = [SecurityXml.Version, SecurityXml.DesVersion, SecurityXml.CatalogVersion];
        foreach (XName name in versions.Where(name => root.Attribute(name) is null))
        {
            Break(Requirement.SecuritySchema, $"GIMISecurity has no {name.LocalName} attribute.");
        }

        RequireOnly(root, SecurityXml.File);
        RequireOnly(file, SecurityXml.Security, SecurityXml.Content);
        IsmMarking? fileMarking = ReadFileMarking(file);
        foreach (XElement content in file.Elements(SecurityXml.Content))
        {
            ReadContent(content);
        }

        return new GimiSecurity(fileMarking, _content) { Listed = _listed, Breaches = _breaches };
    }

    private IsmMarking? ReadFileMarking(XElement file)
    {
        XElement? security = OnlyChild(file, SecurityXml.Security);
        if (security is null || security != file.Elements().First())
        {
            Break(Requirement.SecuritySchema, "File must begin with its one arh:Security element.");
        }

        // The requirement puts the attribute on File; the schema and the examples put it on arh:Security.
        if (!IsResourceElement(security) && !IsResourceElement(file))
        {
            Break(Requirement.ResourceElement, "The file's marking lacks ism:resourceElement=\"true\".");
        }

        IsmMarking? marking = security is null ? null : ReadMarking(security, "The file");
        if (marking is null)
        {
            Break(Requirement.FileMarking, "The Security XML gives the file no classification.");
        }

        return marking;
    }

    private void ReadContent(XElement element)
    {
        string storedId = element.Attribute(SecurityXml.ContentId)?.Value ?? "";
        if (!ContentIdForm.FitsSchema(storedId))
        {
            Break(Requirement.SecuritySchema, $"The Content id {Quoted.Text(storedId)} does not fit the schema's pattern.");
        }

        RequireOnly(element, SecurityXml.Access, SecurityXml.NoticeList);
        string id = storedId.Trim();
        IsmMarking? marking = ReadMarking(element, Quoted.Text(id));
        if (marking is null)
        {
            Break(Requirement.OneMarkingPerContentId, $"{Quoted.Text(id)} has no ism:classification.");
        }

        bool isFirstListing = _listed.Add(id);
        if (isFirstListing && marking is not null)
        {
            _content[id] = marking;
        }
        else if (_content.TryGetValue(id, out IsmMarking? earlier) && !earlier.Equals(marking))
        {
            _content.Remove(id);
            Break(Requirement.OneMarkingPerContentId, $"{Quoted.Text(id)} is listed with different markings.");
        }
    }

    private IsmMarking? ReadMarking(XElement element, string subject)
    {
        Dictionary<string, string>? attributes = ReadAttributes(element, subject);
        if (attributes is null || !Ism.States(attributes, Ism.Classification))
        {
            return null;
        }

        if (!Ism.States(attributes, Ism.OwnerProducer))
        {
            Break(Requirement.IsmConformance, $"{subject} has no ism:ownerProducer.");
        }

        IEnumerable<IsmNotice> notices = element.Descendants(SecurityXml.Notice).Select(ReadNotice);
        string? needToKnow = element.Element(SecurityXml.Access)?.ToString(SaveOptions.DisableFormatting);
        return new IsmMarking(attributes, notices, needToKnow);
    }

    /// <summary>The attributes of an element's marking; null when it gives one twice.</summary>
    private Dictionary<string, string>? ReadAttributes(XElement element, string subject)
    {
        Dictionary<string, string> attributes = [];
        foreach (XAttribute attribute in element.Attributes())
        {
            XName name = attribute.Name;
            if (attribute.IsNamespaceDeclaration || Ism.DescribesDocument(name.LocalName))
            {
                continue;
            }

            // A control with a slip in its case or prefix still restricts.
            string? known = Ism.Spell(name.LocalName);
            if (known is not null && name != Ism.Namespace + known)
            {
                Break(Requirement.IsmConformance, $"{subject} has the attribute {Quoted.Text(name.ToString())} in place of ism:{known}.");
            }

            bool isOfMarking = known is not null || name.Namespace == Ism.Namespace;
            if (isOfMarking && !attributes.TryAdd(known ?? name.LocalName, attribute.Value.Trim()))
            {
                return null;
            }
        }

        return attributes;
    }

    private void RequireOnly(XElement parent, params XName[] allowed)
    {
        if (parent.Elements().FirstOrDefault(child => !allowed.Contains(child.Name)) is { } other)
        {
            Break(Requirement.SecuritySchema, $"{parent.Name.LocalName} may not hold {Quoted.Text(other.Name.ToString())}.");
        }
    }

    private void Break(Requirement requirement, string message) => _breaches.Add(new Breach(requirement, message));
}

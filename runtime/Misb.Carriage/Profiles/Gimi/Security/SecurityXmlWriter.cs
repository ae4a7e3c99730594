using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>Writes the GIMI Security XML of table 16.</summary>
internal static class SecurityXmlWriter
{
    private const string IsmVersion = "202405";

    private static readonly XmlWriterSettings Settings = new()
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        Indent = true,
        NewLineChars = "\n",
    };

    public static byte[] Write(IsmMarking file, IEnumerable<MarkedContent> content, DateOnly created, MarkingPolicy policy)
    {
        var root = new XElement(
            SecurityXml.Root,
            new XAttribute("xmlns", SecurityXml.Namespace),
            new XAttribute(XNamespace.Xmlns + "ism", Ism.Namespace),
            new XAttribute(XNamespace.Xmlns + "arh", SecurityXml.Arh),
            new XAttribute(SecurityXml.DesVersion, IsmVersion),
            new XAttribute(SecurityXml.CatalogVersion, IsmVersion),
            new XAttribute(SecurityXml.Version, "1"),
            new XElement(SecurityXml.File, SecurityElement(file, created, policy), content.Select(entry => ContentElement(entry, policy)))
        );
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, Settings))
        {
            root.Save(writer);
        }

        return bytes.ToArray();
    }

    private static XElement SecurityElement(IsmMarking file, DateOnly created, MarkingPolicy policy) =>
        new(
            SecurityXml.Security,
            IsmAttribute("compliesWith", RulesOf(file)),
            new XAttribute(SecurityXml.ResourceElement, "true"),
            IsmAttribute("createDate", created.ToString(Ism.DateFormat, CultureInfo.InvariantCulture)),
            PartsOf(file, policy)
        );

    private static XElement ContentElement(MarkedContent entry, MarkingPolicy policy) =>
        new(SecurityXml.Content, new XAttribute(SecurityXml.ContentId, entry.ContentId), PartsOf(entry.Marking, policy));

    /// <summary>ISM lets only a document that says who controls it claim the rules of CUI.</summary>
    private static string RulesOf(IsmMarking file) =>
        (file.IsOfUsa ? "USGov" : "OtherAuthority") + (file[Ism.CuiControlledBy] is null ? "" : " USA-CUI");

    /// <summary>The attributes and child elements that put a marking on an element.</summary>
    private static object?[] PartsOf(IsmMarking marking, MarkingPolicy policy) =>
        [
            marking.Ordered().Select(attribute => IsmAttribute(attribute.Key, InOrder(marking, attribute.Key))),
            marking.NeedToKnow is null ? null : XElement.Parse(marking.NeedToKnow),
            marking.Notices.Count == 0 ? null : NoticeList(marking, policy),
        ];

    /// <summary>An attribute's value, with the codes of a list in the order that ISM asks for.</summary>
    private static string InOrder(IsmMarking marking, string name) =>
        Ism.IsCoded(name) ? string.Join(' ', IsmVocabulary.Sort(name, marking.Tokens(name))) : marking[name]!;

    private static XElement NoticeList(IsmMarking marking, MarkingPolicy policy)
    {
        // The list is marked as its highest notice, and a level that the policy does not know is above all others.
        IsmNotice highest = marking.Notices.MaxBy(RankOf)!;
        return new XElement(SecurityXml.NoticeList, MarkingOf(highest), marking.Notices.Select(NoticeElement));

        int RankOf(IsmNotice notice) => policy.Levels.TakeWhile(level => level != notice.Classification).Count();

        XElement NoticeElement(IsmNotice notice) =>
            new(
                SecurityXml.Notice,
                MarkingOf(notice),
                IsmAttribute(notice.IsUnregistered ? Ism.UnregisteredNoticeType : Ism.NoticeType, notice.Type),
                new XElement(SecurityXml.NoticeText, MarkingOf(notice), notice.Text)
            );

        IEnumerable<XAttribute> MarkingOf(IsmNotice notice) =>
            [
                IsmAttribute(Ism.Classification, notice.Classification),
                IsmAttribute(Ism.OwnerProducer, notice.OwnerProducer),
                .. RankOf(notice) > 0 ? ReleaseOf(marking) : [],
            ];
    }

    /// <summary>A classified notice is a part of the document too, and goes wherever the marking that it belongs to does.</summary>
    private static IEnumerable<XAttribute> ReleaseOf(IsmMarking marking)
    {
        string[] codes = [.. marking.Tokens(Ism.Dissemination).Intersect([.. Ism.Permissions, Control.NoForeign.Code])];
        if (codes.Length > 0)
        {
            yield return IsmAttribute(Ism.Dissemination, string.Join(' ', IsmVocabulary.Sort(Ism.Dissemination, codes)));
        }

        foreach (string name in marking.Attributes.Keys.Where(name => name is Ism.ReleasableTo or Ism.DisplayOnlyTo))
        {
            yield return IsmAttribute(name, InOrder(marking, name));
        }
    }

    private static XAttribute IsmAttribute(string name, string value) => new(Ism.Namespace + name, value);
}

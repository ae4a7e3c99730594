using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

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
            IsmAttribute("compliesWith", file.Tokens(Ism.OwnerProducer).Contains("USA") ? "USGov" : "OtherAuthority"),
            new XAttribute(SecurityXml.ResourceElement, "true"),
            IsmAttribute("createDate", created.ToString(Ism.DateFormat, CultureInfo.InvariantCulture)),
            PartsOf(file, policy)
        );

    private static XElement ContentElement(MarkedContent entry, MarkingPolicy policy) =>
        new(SecurityXml.Content, new XAttribute(SecurityXml.ContentId, entry.ContentId), PartsOf(entry.Marking, policy));

    /// <summary>The attributes and child elements that put a marking on an element.</summary>
    private static object?[] PartsOf(IsmMarking marking, MarkingPolicy policy) =>
        [
            marking.Ordered().Select(attribute => IsmAttribute(attribute.Key, attribute.Value)),
            marking.NeedToKnow is null ? null : XElement.Parse(marking.NeedToKnow),
            marking.Notices.Count == 0 ? null : NoticeList(marking.Notices, policy),
        ];

    private static XElement NoticeList(IReadOnlyList<IsmNotice> notices, MarkingPolicy policy)
    {
        // The list is marked as its highest notice, and a level that the policy does not know is above all others.
        IsmNotice highest = notices.MaxBy(notice => policy.Levels.TakeWhile(level => level != notice.Classification).Count())!;
        return new XElement(SecurityXml.NoticeList, MarkingOf(highest), notices.Select(NoticeElement));
    }

    private static XElement NoticeElement(IsmNotice notice) =>
        new(
            SecurityXml.Notice,
            MarkingOf(notice),
            IsmAttribute(notice.IsUnregistered ? Ism.UnregisteredNoticeType : Ism.NoticeType, notice.Type),
            new XElement(SecurityXml.NoticeText, MarkingOf(notice), notice.Text)
        );

    private static XAttribute[] MarkingOf(IsmNotice notice) =>
        [IsmAttribute(Ism.Classification, notice.Classification), IsmAttribute(Ism.OwnerProducer, notice.OwnerProducer)];

    private static XAttribute IsmAttribute(string name, string value) => new(Ism.Namespace + name, value);
}

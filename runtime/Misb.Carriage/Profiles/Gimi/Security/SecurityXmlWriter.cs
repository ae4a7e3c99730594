using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Misb.Carriage.Gimi;

/// <summary>Writes the GIMI Security XML of table 16.</summary>
internal static class SecurityXmlWriter
{
    private const string IsmVersion = "202405";

    public static byte[] Write(
        IsmMarking file,
        IEnumerable<(string ContentId, IsmMarking Marking)> content,
        DateOnly created,
        MarkingPolicy policy
    )
    {
        var root = new XElement(
            Ism.Gimi + "GIMISecurity",
            new XAttribute("xmlns", Ism.Gimi),
            new XAttribute(XNamespace.Xmlns + "ism", Ism.Namespace),
            new XAttribute(XNamespace.Xmlns + "arh", Ism.Arh),
            Attribute("DESVersion", IsmVersion),
            Attribute("ISMCATCESVersion", IsmVersion),
            new XAttribute("GIMISecVer", "1"),
            new XElement(
                Ism.Gimi + "File",
                new XElement(
                    Ism.Arh + "Security",
                    Attribute("compliesWith", file.Tokens(Ism.OwnerProducer).Contains("USA") ? "USGov" : "OtherAuthority"),
                    Attribute("resourceElement", "true"),
                    Attribute("createDate", created.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
                    PartsOf(file, policy)
                ),
                content.Select(entry => new XElement(
                    Ism.Gimi + "Content",
                    new XAttribute("id", entry.ContentId),
                    PartsOf(entry.Marking, policy)
                ))
            )
        );
        using var bytes = new MemoryStream();
        using (
            var writer = XmlWriter.Create(
                bytes,
                new XmlWriterSettings
                {
                    Encoding = new UTF8Encoding(false),
                    Indent = true,
                    NewLineChars = "\n",
                }
            )
        )
        {
            root.Save(writer);
        }

        return bytes.ToArray();
    }

    private static XAttribute Attribute(string name, string value) => new(Ism.Namespace + name, value);

    private static XAttribute[] MarkingOf(IsmNotice notice) =>
        [Attribute(Ism.Classification, notice.Classification), Attribute(Ism.OwnerProducer, notice.OwnerProducer)];

    private static object?[] PartsOf(IsmMarking marking, MarkingPolicy policy) =>
        [
            marking.Ordered().Select(attribute => Attribute(attribute.Key, attribute.Value)),
            marking.NeedToKnow is null ? null : XElement.Parse(marking.NeedToKnow),
            marking.Notices.Count == 0
                ? null
                : new XElement(
                    Ism.Namespace + "NoticeList",
                    MarkingOf(marking.Notices.MaxBy(notice => policy.Levels.TakeWhile(level => level != notice.Classification).Count())!),
                    marking.Notices.Select(notice => new XElement(
                        Ism.Namespace + "Notice",
                        MarkingOf(notice),
                        Attribute(notice.IsUnregistered ? "unregisteredNoticeType" : "noticeType", notice.Type),
                        new XElement(Ism.Namespace + "NoticeText", MarkingOf(notice), notice.Text)
                    ))
                ),
        ];
}

using System.Xml.Linq;

namespace Misb.Carriage.Gimi;

/// <summary>The elements and attributes of the GIMI Security XML (table 16), other than those of a marking.</summary>
internal static class SecurityXml
{
    public static readonly XNamespace Namespace = "urn:us:mil:nga:stnd:0076:ism";
    public static readonly XNamespace Arh = "urn:us:gov:ic:arh";
    public static readonly XNamespace Ntk = "urn:us:gov:ic:ntk";

    public static readonly XName Root = Namespace + "GIMISecurity";
    public static readonly XName File = Namespace + "File";
    public static readonly XName Content = Namespace + "Content";
    public static readonly XName Security = Arh + "Security";
    public static readonly XName Access = Ntk + "Access";
    public static readonly XName NoticeList = Ism.Namespace + "NoticeList";
    public static readonly XName Notice = Ism.Namespace + "Notice";
    public static readonly XName NoticeText = Ism.Namespace + "NoticeText";

    public static readonly XName Version = "GIMISecVer";
    public static readonly XName ContentId = "id";
    public static readonly XName DesVersion = Ism.Namespace + "DESVersion";
    public static readonly XName CatalogVersion = Ism.Namespace + "ISMCATCESVersion";
    public static readonly XName ResourceElement = Ism.Namespace + "resourceElement";
}

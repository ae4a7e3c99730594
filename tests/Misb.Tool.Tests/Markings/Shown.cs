using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Misb.Tool.Tests.Markings;

/// <summary>The marking of a whole file, as each command shows it.</summary>
internal static class Shown
{
    public static string ByInfo(string path) =>
        Regex.Match(ToolRun.Of("info", path).Text, "(?m)^Marking of the whole: (.*)$").Groups[1].Value;

    public static string ByCheck(string path) =>
        Json("check", path, "--format", "json").GetProperty("files")[0].GetProperty("marking").GetString()!;

    public static string ByReport(string path) =>
        WebUtility.HtmlDecode(Regex.Match(ToolRun.Of("report", path, "-o", "-").Ends(0).Text, ">([^<]*)</footer>").Groups[1].Value);

    public static string ByGeoJson(string path) => Json("dump", path, "--format", "geojson").GetProperty("marking").GetString()!;

    public static JsonElement Json(params string[] arguments) => JsonElement.Parse(ToolRun.Of(arguments).Bytes);
}

using System.Text.RegularExpressions;

namespace Misb.Tool.Tests.Markings;

public class AgreementTests
{
    private static readonly string[] Folders = ["corpus", "corpus-gimi", "cases"];

    private static readonly string[] Recordings =
    [
        ".ts",
        ".m2ts",
        ".mpg",
        ".klv",
        ".mp4",
        ".mov",
        ".heif",
        ".mxf",
        ".pcap",
        ".pcapng",
        ".sdp",
    ];

    [FactNeeding(SharedFiles.Folder)]
    public void Info_check_report_GeoJSON_and_conversion_agree_on_the_marking_of_every_file()
    {
        using var folder = new TemporaryFolder();
        List<string> paths =
        [
            .. Folders
                .SelectMany(name => Directory.EnumerateFiles(SharedFiles.PathOf(name), "*", SearchOption.AllDirectories))
                .Where(path => Recordings.Contains(Path.GetExtension(path)))
                .Order(StringComparer.Ordinal),
        ];
        List<string> disagreements = [];
        HashSet<string> banners = [];
        int converted = 0;
        foreach (string path in paths.Where(path => ToolRun.Of("info", path, "--count", "1").ExitCode != 2))
        {
            string banner = Shown.ByInfo(path);
            banners.Add(banner);
            Compare("check", Shown.ByCheck(path));
            Compare("report", Shown.ByReport(path));
            Compare("GeoJSON", Shown.ByGeoJson(path));
            if (Converted(path, folder) is { } output)
            {
                converted++;
                Compare("conversion", InIsmTerms(Shown.ByInfo(output)) == InIsmTerms(banner) ? banner : Shown.ByInfo(output));
            }

            void Compare(string command, string shown)
            {
                if (shown != banner)
                {
                    disagreements.Add($"{path}: info shows [{banner}], and {command} [{shown}].");
                }
            }
        }

        Assert.True(disagreements.Count == 0, string.Join('\n', disagreements));
        Assert.DoesNotContain("", banners);
        Assert.True(banners.Count >= 15 && converted >= 10, $"Only {banners.Count} markings and {converted} conversions were compared.");
    }

    /// <summary>ISM has one way to release to nobody: NOFORN, with no list beside it.</summary>
    private static string InIsmTerms(string banner) => Regex.Replace(banner, "NOFORN/REL TO .*$|REL TO USA$", "NOFORN");

    /// <summary>The file in the other container; null if it is refused, or is of a kind that does not convert.</summary>
    private static string? Converted(string path, TemporaryFolder folder)
    {
        string output = folder.PathOf("converted");
        File.Delete(output);
        ToolRun.Of("convert", path, "--to", Path.GetExtension(path) is ".ts" or ".m2ts" ? "gimi" : "ts", "-o", output);
        return File.Exists(output) ? output : null;
    }
}

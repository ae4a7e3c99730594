using System.Text.RegularExpressions;

namespace Misb.Tool.Tests;

public partial class ManualLinkTests
{
    [Fact]
    public void Every_relative_link_leads_to_a_file_and_every_anchor_to_a_heading()
    {
        string[] pages =
        [
            Repository.PathOf("README.md"),
            Repository.PathOf("samples/README.md"),
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories),
        ];
        Assert.Contains("docs/tutorial.md", RelativeLinks(pages[0]));

        string[] broken =
        [
            .. from page in pages
            from link in RelativeLinks(page)
            where !Resolves(page, link)
            select $"{Path.GetRelativePath(Repository.Root, page)}: {link}",
        ];

        Assert.True(broken.Length == 0, string.Join('\n', broken));
    }

    private static IEnumerable<string> RelativeLinks(string page) =>
        Link().Matches(Prose(page)).Select(link => link.Groups["target"].Value).Where(target => !target.Contains(':'));

    private static bool Resolves(string page, string link)
    {
        string[] parts = link.Split('#');
        string target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return parts is [_, string anchor] ? File.Exists(target) && Anchors(target).Contains(anchor) : Path.Exists(target);
    }

    /// <summary>As GitHub makes them: a heading in lower case, without punctuation, and with hyphens for spaces.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        Heading()
            .Matches(Prose(page))
            .Select(heading => Punctuation().Replace(heading.Groups["text"].Value, "").Replace(' ', '-').ToLowerInvariant());

    private static string Prose(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    [GeneratedRegex("^```.*?^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?<target>[^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (?<text>.+)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}

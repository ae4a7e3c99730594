using System.Text;

namespace Misb.Klv.Tests;

/// <summary>Keeps docs/sets in step with the definitions. To write the pages anew, run this test with MISB_UPDATE_DOCS=1.</summary>
public class ReferencePageTests
{
    [Fact]
    public void The_pages_are_those_of_the_definitions()
    {
        string folder = Repository.PathOf("docs/sets");
        var standards = Shipped.Catalog.Sets.GroupBy(PageOf).OrderBy(group => group.Key, StringComparer.Ordinal).ToList();
        Dictionary<string, string> pages = standards.ToDictionary(group => group.Key, Page);
        pages["README.md"] =
            "# The sets\n\nThese pages are generated from the files in `definitions/`.\n\n"
            + "| Standard | Namespace | Sets and packs |\n| --- | --- | --- |\n"
            + string.Concat(standards.Select(IndexRow));
        if (Environment.GetEnvironmentVariable("MISB_UPDATE_DOCS") == "1")
        {
            Directory.CreateDirectory(folder);
            pages.ToList().ForEach(page => File.WriteAllText(Path.Combine(folder, page.Key), page.Value));
        }

        Assert.Equal(pages.Keys.Order(), Directory.GetFiles(folder).Select(Path.GetFileName).Order());
        Assert.All(pages, page => Assert.Equal(page.Value, File.ReadAllText(Path.Combine(folder, page.Key)).ReplaceLineEndings("\n")));
    }

    private static string IndexRow(IGrouping<string, KlvSetDescriptor> page)
    {
        KlvSetDescriptor leading = Leading(page);
        return $"| [{leading.Standard}]({page.Key}) | `{NamespaceOf(leading)}` | {string.Join(", ", InOrder(page).Select(Link))} |\n";
    }

    private static string NamespaceOf(KlvSetDescriptor set) => set.FullName[..set.FullName.LastIndexOf('.')];

    private static string PageOf(KlvSetDescriptor set) => NamespaceOf(set)["Misb.".Length..].ToLowerInvariant() + ".md";

    private static string Link(KlvSetDescriptor set) => $"[{set.Name}]({PageOf(set)}#{set.Name.ToLowerInvariant()})";

    private static KlvSetDescriptor Leading(IEnumerable<KlvSetDescriptor> sets) => InOrder(sets).First();

    private static IEnumerable<KlvSetDescriptor> InOrder(IEnumerable<KlvSetDescriptor> sets) =>
        sets.OrderBy(set => (set.LocalKey ?? set.UniversalKey) is null);

    private static string Page(IEnumerable<KlvSetDescriptor> sets)
    {
        var page = new StringBuilder(
            $"# {Leading(sets).Standard}\n\nNamespace `{NamespaceOf(Leading(sets))}`. This page is generated from the definitions.\n"
        );
        foreach (KlvSetDescriptor set in InOrder(sets))
        {
            page.Append("\n## ")
                .Append(set.Name)
                .Append("\n\n")
                .Append(set.IsPack ? "A pack of " : "A set of ")
                .Append(set.Standard)
                .Append(". ")
                .Append(set.Doc)
                .Append("\n\n");
            page.Append(set.LocalKey is { } local ? $"{(set.IsPack ? "Key" : "Local key")}: `{local}`\n\n" : "")
                .Append(set.UniversalKey is { } universal ? $"Universal key: `{universal}`\n\n" : "")
                .AppendJoin("", Framing(set).Select(sentence => sentence + "\n\n"));
            page.Append("| Tag or UL | Member | Value | Notes |\n| --- | --- | --- | --- |\n")
                .AppendJoin("", set.Items.OrderBy(item => item.Tag).Select(Row));
        }

        return page.ToString();
    }

    private static IEnumerable<string> Framing(KlvSetDescriptor set)
    {
        if (set.MayBeLoose)
        {
            yield return "Its items may stand in a stream with no set around them.";
        }

        if (set.HeaderChecksum != KlvChecksumKind.None)
        {
            yield return $"A {set.HeaderChecksum} of the key and length stands behind them.";
        }

        if (set.TrailingChecksum != KlvChecksumKind.None)
        {
            bool hasKey = set.LocalKey is not null;
            string key = hasKey && !set.Declared.ChecksumOmitsKey ? "the key and " : "";
            string length = hasKey && !set.Declared.ChecksumOmitsLength ? "the length and " : "";
            yield return $"It ends with a {set.TrailingChecksum} of {key}{length}the items, with no tag.";
        }
    }

    private static string Row(KlvItemDescriptor item)
    {
        string value =
            item.Nested is { } nested ? (item.IsList ? "list of " : "") + Link(nested)
            : item.Codec is { } codec ? $"`{codec.GetType().FullName![..^"Codec".Length]}`"
            : item.DescribeEncoding();
        string?[] notes =
        [
            item.Doc?.TrimEnd('.'),
            .. item.DescribeRules(),
            .. ItemText.Purpose(item.Declared),
            item.Enum is { } names ? string.Join(", ", names.Members.Select(member => $"{member.Key} {member.Value}")) : null,
            item.Bits.Count > 0 ? "Bit fields: " + string.Join(", ", item.Bits.Select(field => field.Name)) : null,
        ];
        string place = string.Join(
            " ",
            new[] { $"{item.Tag}", item.Keys.Count > 0 ? $"`{item.Keys[0]}`" : "" }.Where(part => part.Length > 0)
        );
        string sentences = string.Concat(notes.OfType<string>().Select(note => note + ". "));
        return $"| {place} | `{item.Name}` | {value} | {sentences.Replace("|", "\\|", StringComparison.Ordinal)}|\n";
    }
}

namespace Misb.Release.Tests.Support;

/// <summary>The folders under Released, one for each version.</summary>
public static class Releases
{
    private static readonly string Root = Repository.PathOf("tests/Misb.Release.Tests/Released");

    public static IEnumerable<string> Versions => Directory.GetDirectories(Root).Select(folder => Path.GetFileName(folder));

    public static TheoryData<string> Each => [.. Versions];

    public static TheoryData<string, string> EachWith(IReadOnlyCollection<string> cases) => EachWith(_ => cases);

    public static TheoryData<string, string> EachWith(Func<string, IEnumerable<string>> casesOf)
    {
        TheoryData<string, string> rows = [];
        foreach (string version in Versions)
        {
            foreach (string name in casesOf(version))
            {
                rows.Add(version, name);
            }
        }

        return rows;
    }

    public static string PathOf(string version, string relative) => Path.Combine(Root, version, relative);
}

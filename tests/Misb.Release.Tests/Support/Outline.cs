namespace Misb.Release.Tests.Support;

/// <summary>One thing that a release promises of its owner, such as a member of a type or a flag of a command.</summary>
internal sealed record Promise(string Owner, string Detail)
{
    public override string ToString() => $"{Owner}: {Detail}";
}

/// <summary>The text form of promises: each owner on a line, with its details indented below it.</summary>
internal static class Outline
{
    private const string Indent = "  ";

    public static void Write(string path, IEnumerable<Promise> promises)
    {
        using var file = new StreamWriter(path) { NewLine = "\n" };
        foreach (var owner in promises.Distinct().GroupBy(promise => promise.Owner).OrderBy(owner => owner.Key, StringComparer.Ordinal))
        {
            file.WriteLine(owner.Key);
            foreach (string detail in owner.Select(promise => promise.Detail).Order(StringComparer.Ordinal))
            {
                file.WriteLine(Indent + detail);
            }
        }
    }

    public static IEnumerable<Promise> Read(string path)
    {
        string owner = "";
        foreach (string line in File.ReadLines(path))
        {
            if (line.StartsWith(Indent, StringComparison.Ordinal))
            {
                yield return new Promise(owner, line[Indent.Length..]);
            }
            else
            {
                owner = line;
            }
        }
    }
}

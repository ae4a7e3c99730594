using Xunit;

namespace Misb.Testing;

/// <summary>A fact that skips, saying why, without <see cref="SharedFiles.Folder"/> or a named program. In CI it always runs.</summary>
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] needs) => Skip = Needs.ReasonToSkip(needs);
}

/// <summary>The theory form of <see cref="FactNeedingAttribute"/>.</summary>
public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] needs) => Skip = Needs.ReasonToSkip(needs);
}

internal static class Needs
{
    public static string? ReasonToSkip(string[] needs) =>
        Environment.GetEnvironmentVariable("CI") != "true" && needs.FirstOrDefault(need => !IsMet(need)) is { } missing
            ? $"Needs {missing}, which is not here."
            : null;

    private static bool IsMet(string need) =>
        need == SharedFiles.Folder
            ? Directory.Exists(SharedFiles.PathOf("corpus"))
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, need)) || File.Exists(Path.Combine(folder, need + ".exe")));
}

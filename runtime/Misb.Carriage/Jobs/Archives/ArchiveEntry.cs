namespace Misb.Carriage.Archives;

/// <summary>A file or folder that was named, or found in a folder.</summary>
/// <param name="Name">Its path as it was given, followed by the names in the folder with a slash before each.</param>
internal abstract record ArchiveEntry(string Name)
{
    /// <summary>A file that is to be read.</summary>
    internal sealed record Recording(string Name, long Size) : ArchiveEntry(Name);

    /// <summary>Something that is left out, which is no fault. The reason is a clause, such as <c>it is no recording</c>.</summary>
    internal sealed record Skipped(string Name, string Reason) : ArchiveEntry(Name);

    /// <summary>Something that may be or hold a recording, and cannot be read. The reason is a clause.</summary>
    internal sealed record Failed(string Name, string Reason) : ArchiveEntry(Name);
}

namespace Misb.Carriage.Gimi;

/// <summary>The limits past which a GIMI file is refused.</summary>
internal static class GimiLimits
{
    /// <summary>A box that is read into memory. Media data never is.</summary>
    public const int MaxIndexBoxSize = 256 << 20;

    /// <summary>Samples and item extents in one file.</summary>
    public const int MaxIndexEntries = 1 << 24;

    /// <summary>Boxes directly inside one box.</summary>
    public const int MaxChildren = 1 << 20;

    /// <summary>Turtle, Security XML or a list of Content IDs, after decompression.</summary>
    public const int MaxTextSize = 64 << 20;

    public const int MaxXmlDepth = 32;

    public const int MaxConvertedTracks = 256;

    /// <summary>What the samples and metadata items of a file may add up to, as stored and again as decompressed. They may share their bytes.</summary>
    public static long MaxContentSize(long fileSize) => (4L * MaxTextSize) + (16 * fileSize);
}

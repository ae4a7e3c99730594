namespace Misb.Carriage.Isobmff;

/// <summary>The sizes of the headers that ISO/IEC 14496-12 4.2 gives every box.</summary>
internal static class BoxLayout
{
    public const int FourCCSize = 4;

    /// <summary>The fields size and type.</summary>
    public const int HeaderSize = sizeof(uint) + FourCCSize;

    /// <summary>The fields size, type and largesize.</summary>
    public const int LargeHeaderSize = HeaderSize + sizeof(ulong);

    /// <summary>The usertype that follows the header of a 'uuid' box.</summary>
    public const int ExtendedTypeSize = 16;

    public const int FlagsSize = 3;

    /// <summary>The fields that begin a full box.</summary>
    public const int VersionAndFlagsSize = sizeof(byte) + FlagsSize;

    /// <summary>The version, flags and entry_count before the boxes of a list such as 'stsd' or 'dref'.</summary>
    public const int ListHeadSize = VersionAndFlagsSize + sizeof(uint);

    /// <summary>The value of size which says that the box takes all the rest of its container.</summary>
    public const uint SizeToEnd = 0;

    /// <summary>The value of size which says that largesize follows.</summary>
    public const uint SizeIsLarge = 1;
}

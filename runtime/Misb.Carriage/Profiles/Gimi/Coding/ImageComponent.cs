namespace Misb.Carriage.Gimi;

/// <summary>The codecs that GIMI approves.</summary>
public enum ImageCodec
{
    /// <summary>Any other, or an image derived from others.</summary>
    Other = 0,

    /// <summary>ISO/IEC 23001-17.</summary>
    Uncompressed = 1,

    /// <summary>JPEG 2000, high-throughput or not.</summary>
    Jpeg2000 = 2,

    /// <summary>H.264 (AVC).</summary>
    H264 = 3,

    /// <summary>H.265 (HEVC).</summary>
    H265 = 4,
}

/// <summary>How a component of an uncompressed image is shown, numbered as in ISO/IEC 23001-17.</summary>
public enum ComponentType
{
    /// <summary>Grey; also the type of supplemental data.</summary>
    Monochrome = 0,

    /// <summary>Y.</summary>
    Luma = 1,

    /// <summary>Cb.</summary>
    ChromaBlue = 2,

    /// <summary>Cr.</summary>
    ChromaRed = 3,

    /// <summary>R.</summary>
    Red = 4,

    /// <summary>G.</summary>
    Green = 5,

    /// <summary>B.</summary>
    Blue = 6,

    /// <summary>Opacity.</summary>
    Alpha = 7,
}

/// <summary>The kind of number in a component of an uncompressed image.</summary>
public enum ComponentFormat
{
    /// <summary>An unsigned integer.</summary>
    UnsignedInteger = 0,

    /// <summary>An IEEE 754 number.</summary>
    FloatingPoint = 1,

    /// <summary>Two IEEE 754 numbers, real then imaginary.</summary>
    Complex = 2,
}

/// <summary>One component (band) of an uncompressed image.</summary>
/// <param name="Type">How it is shown.</param>
/// <param name="BitDepth">From 1 to 256. Each value is big-endian, and padded at the top to whole bytes.</param>
/// <param name="Format">The kind of number.</param>
public readonly record struct ImageComponent(ComponentType Type, int BitDepth, ComponentFormat Format = ComponentFormat.UnsignedInteger);

using Misb.Carriage.Isobmff;
using Misb.Carriage.Video;

namespace Misb.Carriage.Gimi;

/// <summary>
/// All that a decoder must know of coded images besides their data. Take it from a file that is read, or make one to write.
/// </summary>
public sealed class ImageCoding
{
    private const int MaxComponents = 16384;
    private const int MonochromeChromaFormat = 0;

    internal ImageCoding(string type, long width, long height, List<CodingBox> boxes)
    {
        Type = type;
        Width = width;
        Height = height;
        Boxes = boxes;
        Codec = CodecOf(type);
    }

    /// <summary>The codec.</summary>
    public ImageCodec Codec { get; }

    /// <summary>The width in pixels; 0 when the file does not say.</summary>
    public long Width { get; }

    /// <summary>The height in pixels; 0 when the file does not say.</summary>
    public long Height { get; }

    /// <summary>How many components (bands) there are; null when the configuration does not say.</summary>
    public int? ComponentCount =>
        Codec switch
        {
            ImageCodec.Uncompressed => Layout.ComponentCount,
            ImageCodec.Jpeg2000 => Jpeg2000Header.CountComponents(Find(CodingBox.Jpeg2000Header)),
            _ when Sequence is { } sequence => sequence.ChromaFormat == MonochromeChromaFormat ? 1 : 3,
            _ => null,
        };

    /// <summary>The item or sample entry type.</summary>
    internal string Type { get; }

    internal List<CodingBox> Boxes { get; }

    /// <summary>The codec of a coding that has a <see cref="Decoder"/>.</summary>
    internal VideoCodec VideoCodec => Codec == ImageCodec.H264 ? VideoCodec.H264 : VideoCodec.H265;

    /// <summary>The size that each image must have, where the coding fixes it.</summary>
    internal long? DataSize { get; private init; }

    internal ImageSize Size => new((uint)Width, (uint)Height);

    /// <summary>The configuration of H.264 or H.265; null for other codecs, and when it is missing or damaged.</summary>
    internal DecoderConfiguration? Decoder => field ??= ReadDecoder();

    internal SequenceParameters? Sequence => Decoder?.ReadSequence(VideoCodec);

    internal UncompressedLayout Layout => new(Find(CodingBox.UncompressedConfiguration), Find(CodingBox.ComponentDefinition));

    internal string ConfigurationType =>
        Codec switch
        {
            ImageCodec.H264 => CodingBox.AvcConfiguration,
            ImageCodec.H265 => CodingBox.HevcConfiguration,
            ImageCodec.Jpeg2000 => CodingBox.Jpeg2000Header,
            _ => CodingBox.UncompressedConfiguration,
        };

    internal bool IsConfigured =>
        Codec switch
        {
            ImageCodec.Uncompressed => Layout.IsComplete,
            ImageCodec.Jpeg2000 => Find(CodingBox.Jpeg2000Header) is not null,
            _ => Decoder is not null,
        };

    /// <summary>Whether the image is made from others, and has no codec of its own.</summary>
    internal bool IsDerived => IsDerivedType(Type);

    internal string ItemType =>
        Codec switch
        {
            ImageCodec.H264 => "avc1",
            ImageCodec.H265 => "hvc1",
            ImageCodec.Jpeg2000 => "j2k1",
            _ => "unci",
        };

    internal string SampleEntryType =>
        Codec switch
        {
            ImageCodec.Uncompressed => "uncv",
            ImageCodec.Jpeg2000 => "j2ki",
            _ => Type,
        };

    /// <summary>H.264. Each image is then one access unit, with a 4-byte length before each NAL unit.</summary>
    /// <param name="parameterSets">The SPS and PPS NAL units, without start codes.</param>
    /// <exception cref="ArgumentException">A set is missing or damaged.</exception>
    public static ImageCoding H264(params IEnumerable<byte[]> parameterSets) =>
        FromParameterSets(VideoCodec.H264, parameterSets, holdsAllSets: true);

    /// <summary>H.265. Each image is then one access unit, with a 4-byte length before each NAL unit.</summary>
    /// <param name="parameterSets">The VPS, SPS and PPS NAL units, without start codes.</param>
    /// <exception cref="ArgumentException">A set is missing or damaged.</exception>
    public static ImageCoding H265(params IEnumerable<byte[]> parameterSets) =>
        FromParameterSets(VideoCodec.H265, parameterSets, holdsAllSets: true);

    /// <summary>JPEG 2000 or HTJ2K. Each image is then one codestream, without the JP2 boxes.</summary>
    public static ImageCoding Jpeg2000(int width, int height, int componentCount)
    {
        RequireSize(width, height, componentCount);
        return new ImageCoding("j2k1", width, height, Jpeg2000Header.Build(componentCount));
    }

    /// <summary>Uncompressed images: rows from the top, with no padding.</summary>
    /// <param name="width">The width in pixels.</param>
    /// <param name="height">The height in pixels.</param>
    /// <param name="components">The components, in stored order.</param>
    /// <param name="isPlanar">Whether each component is stored whole in turn, rather than pixel by pixel.</param>
    public static ImageCoding Uncompressed(int width, int height, IReadOnlyList<ImageComponent> components, bool isPlanar = false)
    {
        ArgumentNullException.ThrowIfNull(components);
        RequireSize(width, height, components.Count);
        return new ImageCoding("unci", width, height, UncompressedLayout.Build(components, isPlanar || components.Count == 1))
        {
            DataSize = checked((long)width * height * components.Sum(UncompressedLayout.SizeOf)),
        };
    }

    /// <summary>
    /// The payload of a configuration box, such as <c>avcC</c>, <c>hvcC</c>, <c>uncC</c>, <c>cmpd</c> or <c>j2kH</c>; empty when there
    /// is none.
    /// </summary>
    public ReadOnlyMemory<byte> GetConfiguration(string boxType) => Find(boxType);

    /// <summary>The codec and size, such as <c>H.264 1920x1080</c>.</summary>
    public override string ToString()
    {
        string codec = Codec switch
        {
            ImageCodec.H264 => "H.264",
            ImageCodec.H265 => "H.265",
            ImageCodec.Jpeg2000 => "JPEG 2000",
            ImageCodec.Uncompressed => "uncompressed",
            _ => $"'{Type}'",
        };
        return $"{codec} {Width}x{Height}";
    }

    internal static bool IsImageType(string type) =>
        CodecOf(type) != ImageCodec.Other || IsDerivedType(type) || type is "jpeg" or "av01" or "vvc1";

    internal static ImageCoding FromParameterSets(VideoCodec codec, IEnumerable<byte[]> parameterSets, bool holdsAllSets)
    {
        var configuration = new DecoderConfiguration(NalUnits.LengthSize, [.. parameterSets]);
        if (!configuration.IsComplete(codec))
        {
            throw new ArgumentException(
                "The parameter sets must include a sound SPS and a PPS, and for H.265 a VPS, each without a start code.",
                nameof(parameterSets)
            );
        }

        SequenceParameters sequence = configuration.ReadSequence(codec)!;
        string type = codec switch
        {
            VideoCodec.H264 => holdsAllSets ? "avc1" : "avc3",
            _ => holdsAllSets ? "hvc1" : "hev1",
        };
        return new ImageCoding(type, sequence.Width, sequence.Height, [configuration.Build(codec, sequence, holdsAllSets)]);
    }

    /// <summary>The kind of picture in a sample of a coding with a <see cref="Decoder"/>; null if its lengths do not add up.</summary>
    internal NalRole? PictureOf(ReadOnlySpan<byte> sample) => NalUnits.PictureOf(VideoCodec, sample, Decoder!.LengthSize);

    /// <summary>Why a coded image cannot have this many bytes, if it cannot.</summary>
    internal string? FaultOfSize(long size) =>
        DataSize switch
        {
            null when size == 0 => "The image has 0 bytes; its coding needs some.",
            { } needed when size != needed => $"The image has {size} bytes; its coding needs {needed}.",
            _ => null,
        };

    private static ImageCodec CodecOf(string type) =>
        type switch
        {
            "unci" or "uncv" => ImageCodec.Uncompressed,
            "j2k1" or "j2ki" => ImageCodec.Jpeg2000,
            _ when SampleEntry.VideoCodecOf(type) is { } codec => codec == VideoCodec.H264 ? ImageCodec.H264 : ImageCodec.H265,
            _ => ImageCodec.Other,
        };

    private static bool IsDerivedType(string type) => type is "grid" or "iden" or "iovl" or "tmap" or "tili";

    private static void RequireSize(int width, int height, int componentCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(componentCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(componentCount, MaxComponents);
    }

    private byte[]? Find(string boxType) => Boxes.Find(box => box.Type == boxType)?.Payload;

    private DecoderConfiguration? ReadDecoder()
    {
        CodingBox? record = Codec is ImageCodec.H264 or ImageCodec.H265 ? Boxes.Find(box => box.Type == ConfigurationType) : null;
        return record is null ? null : DecoderConfiguration.Parse(record);
    }
}

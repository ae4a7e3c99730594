namespace Misb.Carriage.Video;

/// <summary>Splits video at its start codes, for <c>foreach</c>. Each unit comes without its start code, and is not empty.</summary>
internal ref struct NalUnits(ReadOnlySpan<byte> bytes, VideoCodec codec)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public static ReadOnlySpan<byte> StartCode => [0, 0, 1];

    public ReadOnlySpan<byte> Current { get; private set; }

    /// <summary>The NAL unit type, or for MPEG-2 the value of the start code.</summary>
    public static int TypeOf(ReadOnlySpan<byte> unit, VideoCodec codec) =>
        codec switch
        {
            VideoCodec.H264 => unit[0] & 0x1F,
            VideoCodec.H265 => (unit[0] >> 1) & 0x3F,
            _ => unit[0],
        };

    public static int HeaderSize(VideoCodec codec) => codec == VideoCodec.H265 ? 2 : 1;

    /// <summary>Whether units of a type hold picture data.</summary>
    public static bool IsSlice(int type, VideoCodec codec) =>
        codec switch
        {
            VideoCodec.H264 => type is >= 1 and <= 5,
            VideoCodec.H265 => type < 32,
            _ => type is >= 0x01 and <= 0xAF,
        };

    /// <summary>Whether a unit that follows picture data belongs to the next picture. It needs the unit's first three bytes.</summary>
    public static bool StartsAccessUnit(ReadOnlySpan<byte> unit, VideoCodec codec) =>
        (codec, TypeOf(unit, codec)) switch
        {
            (VideoCodec.H264, 1 or 2 or 5) => unit[1] >= 0x80,
            (VideoCodec.H264, var type) => type is >= 6 and <= 9,
            (VideoCodec.H265, _) when (unit[0] & 1) != 0 || unit[1] >= 8 => false, // a higher layer of the same picture
            (VideoCodec.H265, < 32) => unit[2] >= 0x80,
            (VideoCodec.H265, var type) => type is (>= 32 and <= 35) or 39,
            (_, var type) => type is 0x00 or 0xB3 or 0xB8,
        };

    public readonly NalUnits GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_rest.IndexOf(StartCode) is int start and >= 0)
        {
            _rest = _rest[(start + StartCode.Length)..];
            int size = _rest.IndexOf(StartCode) is int next and >= 0 ? next : _rest.Length;

            // A NAL unit never ends in 0, so zeros are padding. MPEG-2 data may.
            Current = codec == VideoCodec.Mpeg2 ? _rest[..size] : _rest[..size].TrimEnd((byte)0);
            _rest = _rest[size..];
            if (!Current.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}

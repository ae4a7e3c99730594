namespace Misb.Carriage.Video;

/// <summary>Finds the MISP time stamps in coded pictures.</summary>
/// <param name="onTimeStamp">Told of each sound time stamp.</param>
/// <param name="onDamaged">Told of each damaged one, with the offset of its picture.</param>
internal sealed class TimeStampFinder(Action<VideoTimeStamp>? onTimeStamp, Action<long> onDamaged)
{
    public const byte Mpeg2UserData = 0xB2;
    public const byte H264Sei = 6;
    public const byte H265PrefixSei = 39;
    public const byte UnregisteredUserData = 5;
    private const byte H265SuffixSei = 40;

    private byte[] _unescaped = [];
    private VideoTimeStamp? _last;

    /// <summary>Tells of the picture's time stamps, and returns the last.</summary>
    public VideoTimeStamp? Search(in VideoAccessUnit picture)
    {
        _last = null;
        VideoCodec codec = picture.Codec;
        foreach (ReadOnlySpan<byte> unit in new NalUnits(picture.Bytes.Span, codec))
        {
            switch (codec, NalUnits.TypeOf(unit, codec))
            {
                case (VideoCodec.Mpeg2, Mpeg2UserData):
                    Read(unit[1..], picture);
                    break;
                case (VideoCodec.H264, H264Sei)
                or (VideoCodec.H265, H265PrefixSei or H265SuffixSei) when unit.Length > NalUnits.HeaderSize(codec):
                    SearchMessages(unit[NalUnits.HeaderSize(codec)..], picture);
                    break;
            }
        }

        return _last;
    }

    // A run of 0xFF bytes and the byte behind it, added up.
    private static long TakeNumber(ref ReadOnlySpan<byte> bytes)
    {
        int last = bytes.IndexOfAnyExcept((byte)0xFF);
        long value = last < 0 ? 0 : (255L * last) + bytes[last];
        bytes = last < 0 ? default : bytes[(last + 1)..];
        return value;
    }

    private void SearchMessages(ReadOnlySpan<byte> escaped, in VideoAccessUnit picture)
    {
        if (_unescaped.Length < escaped.Length)
        {
            _unescaped = new byte[2 * escaped.Length];
        }

        ReadOnlySpan<byte> rest = _unescaped.AsSpan(0, EmulationPrevention.Remove(escaped, _unescaped));
        while (!rest.IsEmpty)
        {
            long type = TakeNumber(ref rest);
            int size = (int)Math.Min(TakeNumber(ref rest), rest.Length);
            if (type == UnregisteredUserData)
            {
                Read(rest[..size], picture);
            }

            rest = rest[size..];
        }
    }

    private void Read(ReadOnlySpan<byte> payload, in VideoAccessUnit picture)
    {
        if (VideoTimeStamp.TryReadPayload(payload, out VideoTimeStamp stamp))
        {
            _last = stamp with { StreamId = picture.StreamId, Pts = picture.Pts, Offset = picture.Offset };
            onTimeStamp?.Invoke(_last.Value);
        }
        else if (VideoTimeStamp.HasIdentifier(payload))
        {
            onDamaged(picture.Offset);
        }
    }
}

namespace Misb.Carriage.Video;

/// <summary>Finds the MISP time stamps in coded pictures.</summary>
/// <param name="onTimeStamp">Told of each sound time stamp.</param>
/// <param name="onDamaged">Told of each damaged one, with the offset of its picture.</param>
internal sealed class TimeStampFinder(Action<VideoTimeStamp>? onTimeStamp, Action<long> onDamaged)
{
    private byte[] _unescaped = [];
    private VideoTimeStamp? _last;

    /// <summary>Tells of the picture's time stamps, and returns the last.</summary>
    public VideoTimeStamp? Search(in VideoAccessUnit picture)
    {
        _last = null;
        VideoCodec codec = picture.Codec;
        foreach (ReadOnlySpan<byte> unit in new NalUnits(picture.Bytes.Span, codec))
        {
            int type = NalHeader.TypeOf(codec, unit);
            ReadOnlySpan<byte> payload = unit[Math.Min(unit.Length, NalHeader.SizeOf(codec))..];
            switch (codec)
            {
                case VideoCodec.Mpeg2 when type == Mpeg2StartCode.UserData:
                    Read(payload, picture);
                    break;
                case VideoCodec.H264 when type == H264NalType.Sei:
                case VideoCodec.H265 when type is H265NalType.PrefixSei or H265NalType.SuffixSei:
                    SearchMessages(payload, picture);
                    break;
            }
        }

        return _last;
    }

    // The type or size of an SEI message: a run of 0xFF bytes and the byte behind it, added up.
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
            long payloadType = TakeNumber(ref rest);
            int payloadSize = (int)Math.Min(TakeNumber(ref rest), rest.Length);
            if (payloadType == SeiPayloadType.UserDataUnregistered)
            {
                Read(rest[..payloadSize], picture);
            }

            rest = rest[payloadSize..];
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

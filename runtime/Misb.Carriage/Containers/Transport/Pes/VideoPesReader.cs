using Misb.Carriage.Reading;
using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>
/// Cuts a video stream into access units, however they lie in its PES packets, for the listeners of <see cref="MediaReadOptions"/>.
/// A picture is known to be whole when the next one starts.
/// </summary>
internal sealed class VideoPesReader(CarrierOutput output, int? streamId, StreamFindings findings, VideoCodec? declaredCodec) : IPesReader
{
    public const int MaxAccessUnitSize = 64 * 1024 * 1024;

    // A start code, and as much of its unit as tells whether a picture starts there.
    private const int UnitStartSize = 6;

    private const string DamagedStamp = "a MISP time stamp is cut short or lacks its three 0xFF bytes, and was ignored.";

    private readonly TimeStampFinder _timeStamps = new(output.Options.OnVideoTimeStamp, onDamaged: offset =>
        findings.Report(TransportRules.VideoTimeStampDamaged, offset, DamagedStamp)
    );
    private VideoCodec? _codec = declaredCodec;
    private byte[] _buffer = [];
    private int _count;
    private int _scanned;
    private bool _hasSlice;
    private bool _isDamaged;
    private bool _isAtPesStart;

    // The times of the picture being gathered; and those of a PES packet, at _nextPosition, in which no picture has started yet.
    private Timing _current;
    private Timing? _next;
    private int _nextPosition;
    private long _pesOffset;

    public void Declare(VideoCodec? codec) => _codec = codec ?? _codec;

    public void Begin(in PesHeader header, long offset)
    {
        _pesOffset = offset;
        _isAtPesStart = true;
        var timing = new Timing(header.Pts, header.Dts, offset);
        if (_count == 0 || (!_hasSlice && _current.Pts is null))
        {
            _current = timing;
            _next = null;
        }
        else if (header.Pts is not null)
        {
            _next = timing;
            _nextPosition = _count;
        }
    }

    public void Append(ReadOnlySpan<byte> payload, long offset)
    {
        // No PMT may have described the stream yet.
        _codec ??= _isAtPesStart ? NalHeader.GuessCodec(payload) : null;
        _isAtPesStart &= payload.IsEmpty;
        if (_codec is not { } codec)
        {
            return;
        }

        if (payload.Length > MaxAccessUnitSize - _count)
        {
            findings.Report(TransportRules.AccessUnitTooLarge, _current.Offset, "a coded picture is larger than 64 MiB, and was skipped.");
            _count = 0;
            _scanned = 0;
            _hasSlice = true;
            _isDamaged = true;
            _current = new Timing(null, null, offset);
            _next = null;
        }

        if (payload.Length > _buffer.Length - _count)
        {
            Array.Resize(ref _buffer, Math.Max(_count + payload.Length, Math.Min(2 * _buffer.Length, MaxAccessUnitSize)));
        }

        payload.CopyTo(_buffer.AsSpan(_count));
        _count += payload.Length;
        Scan(codec);
    }

    public void Interrupt()
    {
        _isDamaged = true;
        _next = null;
        _scanned = _count;
    }

    public void Complete()
    {
        Deliver(_count);
        _scanned = 0;
    }

    private void Scan(VideoCodec codec)
    {
        while (_buffer.AsSpan(_scanned.._count).IndexOf(NalUnits.StartCode) is int distance and >= 0)
        {
            _scanned += distance;
            if (_count - _scanned < UnitStartSize)
            {
                return;
            }

            ReadOnlySpan<byte> unit = _buffer.AsSpan((_scanned + NalUnits.StartCode.Length).._count);
            bool isSlice = NalHeader.RoleOf(codec, unit).IsSlice();
            if ((_hasSlice || _isDamaged) && NalHeader.StartsAccessUnit(codec, unit))
            {
                StartPicture(codec);
            }

            _hasSlice |= isSlice;
            _scanned += NalUnits.StartCode.Length;
        }

        _scanned = Math.Max(_scanned, _count - (NalUnits.StartCode.Length - 1));
    }

    private void StartPicture(VideoCodec codec)
    {
        bool ownsTiming = _next is not null && _nextPosition <= _scanned;
        bool hasZeroByte = codec != VideoCodec.Mpeg2 && _scanned > 0 && _buffer[_scanned - 1] == 0;
        Deliver(_scanned - (hasZeroByte ? 1 : 0));
        if (ownsTiming)
        {
            _current = _next.GetValueOrDefault();
            _next = null;
        }
        else
        {
            _current = new Timing(null, null, _pesOffset);
        }
    }

    private void Deliver(int size)
    {
        if (size > 0 && _codec is { } codec)
        {
            var picture = new VideoAccessUnit(
                streamId,
                codec,
                _buffer.AsMemory(0, size),
                _current.Pts,
                _current.Dts,
                _current.Offset,
                _isDamaged
            );
            VideoTimeStamp? stamp = _timeStamps.Search(picture);
            output.Options.OnAccessUnit?.Invoke(picture with { Stamp = stamp });
        }

        _buffer.AsSpan(size.._count).CopyTo(_buffer);
        _count -= size;
        _scanned -= size;
        _nextPosition -= size;
        _hasSlice = false;
        _isDamaged = false;
    }

    private readonly record struct Timing(long? Pts, long? Dts, long Offset);
}

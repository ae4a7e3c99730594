using Misb.Carriage.Isobmff;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Turns the access units of the first H.264 or H.265 stream into the samples of a track.</summary>
internal sealed class VideoImport(GimiWriter writer, GimiTimedOptions options)
{
    private const long MaxReordering = 10 * PtsClock.TicksPerSecond;
    private const long DefaultFrameDuration = PtsClock.TicksPerSecond / 30;

    private readonly BoxWriter _sample = new();
    private readonly List<byte[]> _parameterSets = [];
    private readonly HashSet<int> _openGops = [];
    private VideoCodec _codec;
    private SequenceParameters? _sequence;
    private VideoTimeStamp? _stamp;
    private WrittenSample? _pending;
    private bool _awaitsSecondField;
    private bool _setsChange;
    private bool _startsOpen;
    private int _lastSync;
    private long _latest;

    public int? Pid { get; private set; }

    public GimiTrackWriter? Track { get; private set; }

    /// <summary>One for each sample, in decoding order.</summary>
    public List<ImportedFrame> Frames { get; } = [];

    /// <summary>Pictures at the start that refer to others before the input began.</summary>
    public int Undecodable { get; private set; }

    private long FrameDuration =>
        _sequence?.FrameRate is >= 1 and <= 1000 and var rate ? (long)(PtsClock.TicksPerSecond / rate) : DefaultFrameDuration;

    public void Add(VideoTimeStamp stamp) => _stamp = stamp;

    public void Add(VideoAccessUnit unit)
    {
        (MispTime? stamp, _stamp) = (_stamp?.Time, null);
        if (unit.Codec == VideoCodec.Mpeg2 || (Pid ??= unit.StreamId) != unit.StreamId)
        {
            return;
        }

        _codec = Track is null ? unit.Codec : _codec;
        (NalRole picture, bool isEntryPoint) = Survey(unit);
        if (!picture.IsSlice())
        {
            return;
        }

        // The two fields of an H.264 frame make one sample, and only the first has a PTS of its own.
        if (_awaitsSecondField && unit.Pts is null)
        {
            _awaitsSecondField = false;
            AppendUnits(unit);
            return;
        }

        if (Track is null && !(isEntryPoint && TryStart(picture)))
        {
            Undecodable++;
            return;
        }

        ImportedFrame frame = Place(unit, picture) with { Stamp = stamp };
        if (_startsOpen && _lastSync == 0 && frame.Time < 0 && (_codec == VideoCodec.H264 || picture == NalRole.SkippedLeadingSlice))
        {
            Undecodable++;
            return;
        }

        Flush();
        bool isSync = Frames.Count == 0 || picture is NalRole.RefreshSlice or NalRole.CleanAccessSlice;
        _lastSync = isSync ? Frames.Count : _lastSync;
        if (picture == NalRole.SkippedLeadingSlice)
        {
            _openGops.Add(_lastSync);
        }

        _latest = Math.Max(_latest, frame.Time);
        _pending = new WrittenSample { IsSync = isSync, PresentationTime = frame.Time };
        _awaitsSecondField = _codec == VideoCodec.H264 && _sequence!.IsInterlaced;
        Frames.Add(frame);
        AppendUnits(unit);
    }

    public void Complete()
    {
        Flush();
        if (_setsChange)
        {
            Track!.Coding = ImageCoding.FromParameterSets(_codec, _parameterSets, holdsAllSets: false);
        }

        if (Frames.Count == 1)
        {
            Track!.LastSampleDuration = (int)FrameDuration;
        }
    }

    /// <summary>Whether nothing from this sample on refers to an earlier one.</summary>
    public bool CanStartPortion(int index) => Track!.Samples[index].IsSync && !_openGops.Contains(index);

    /// <summary>Finds the kind of picture and, until the track starts, keeps the latest parameter sets.</summary>
    private (NalRole Picture, bool IsEntryPoint) Survey(VideoAccessUnit unit)
    {
        NalRole picture = NalRole.Other;
        bool isEntryPoint = false;
        int renewed = 0;
        foreach (ReadOnlySpan<byte> nal in new NalUnits(unit.Bytes.Span, unit.Codec))
        {
            NalRole role = NalHeader.RoleOf(_codec, nal);
            if (role.IsSlice())
            {
                picture = role;
                break;
            }

            // H.264 from a live encoder may have no IDR picture at all, only recovery points.
            isEntryPoint |= _codec == VideoCodec.H264 && (role == NalRole.SequenceParameters || NalHeader.IsH264RecoveryPoint(nal));
            if (
                Track is null
                && role.IsParameterSet()
                && !(IsKnown(nal) && (renewed & (1 << (int)role)) != 0)
                && _parameterSets.Count < byte.MaxValue
            )
            {
                _parameterSets.RemoveAll(set => (renewed & (1 << (int)role)) == 0 && NalHeader.RoleOf(_codec, set) == role);
                _parameterSets.Add(nal.ToArray());
                renewed |= 1 << (int)role;
            }
        }

        return (picture, isEntryPoint || picture is NalRole.RefreshSlice or NalRole.CleanAccessSlice);
    }

    private bool TryStart(NalRole picture)
    {
        var configuration = new DecoderConfiguration(NalUnits.LengthSize, _parameterSets);
        if (!configuration.IsComplete(_codec))
        {
            return false;
        }

        (_sequence, _startsOpen) = (configuration.ReadSequence(_codec), picture != NalRole.RefreshSlice);
        Track = writer.AddImageTrack(
            GimiTrackKind.Video,
            ImageCoding.FromParameterSets(_codec, _parameterSets, holdsAllSets: true),
            (int)PtsClock.TicksPerSecond,
            options
        );
        return true;
    }

    /// <summary>Puts a frame on a timeline that starts at 0, and runs on across a wrap or a splice.</summary>
    private ImportedFrame Place(VideoAccessUnit unit, NalRole picture)
    {
        if (Frames is not [.., var last])
        {
            return new ImportedFrame(0, unit.Pts, unit.Offset);
        }

        long step = unit.Pts is { } pts && last.Pts is { } lastPts ? PtsClock.Difference(pts, lastPts) : FrameDuration;
        bool isSplice =
            step is < -MaxReordering or > ImportedTimes.MaxGap || (picture == NalRole.RefreshSlice && last.Time + step <= _latest);
        return new ImportedFrame(isSplice ? _latest + FrameDuration : last.Time + step, unit.Pts ?? last.Pts + step, unit.Offset);
    }

    private bool IsKnown(ReadOnlySpan<byte> nal)
    {
        foreach (byte[] set in _parameterSets)
        {
            if (nal.SequenceEqual(set))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Parameter sets live in the sample entry. Once they change, the samples must bring their own.</summary>
    private void AppendUnits(VideoAccessUnit unit)
    {
        foreach (ReadOnlySpan<byte> nal in new NalUnits(unit.Bytes.Span, unit.Codec))
        {
            _setsChange |= NalHeader.RoleOf(_codec, nal).IsParameterSet() && !IsKnown(nal);
        }

        foreach (ReadOnlySpan<byte> nal in new NalUnits(unit.Bytes.Span, unit.Codec))
        {
            if (_setsChange || !NalHeader.RoleOf(_codec, nal).IsParameterSet())
            {
                NalUnits.WriteWithLength(_sample, nal);
            }
        }
    }

    private void Flush()
    {
        if (_pending is { } sample)
        {
            Track!.Append(_sample.Written, sample);
        }

        _sample.Clear();
        _pending = null;
    }
}

/// <summary>A video frame that became a sample.</summary>
/// <param name="Time">When it is shown, in 90 kHz ticks from the first frame in decoding order.</param>
/// <param name="Pts">Its PTS in the stream.</param>
/// <param name="Offset">Where it lies in the stream.</param>
/// <param name="Stamp">Its MISP time stamp.</param>
internal readonly record struct ImportedFrame(long Time, long? Pts, long Offset, MispTime? Stamp = null);

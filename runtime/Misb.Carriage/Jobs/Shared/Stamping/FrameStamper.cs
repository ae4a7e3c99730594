using Misb.Carriage.Transport;

namespace Misb.Carriage.Video;

/// <summary>Puts a MISP time stamp into each frame that lacks one (STANAG 4609 3.14.3). Its job must want the heads of frames.</summary>
internal sealed class FrameStamper(StreamSurvey survey, TransportRewriter rewriter)
{
    private readonly TimeStampFinder _finder = new(onTimeStamp: null, onDamaged: _ => { });
    private readonly Dictionary<int, bool> _hasStampsBehindSlices = [];
    private StampResult _result = new();

    /// <summary>Stamps a unit of video that is about to be written.</summary>
    /// <param name="unit">The unit.</param>
    /// <param name="clock">The clock of its video, which has seen it. Null if it has no PTS.</param>
    public void Stamp(in UnitStart unit, StampClock? clock)
    {
        if (unit.Codec is not { } codec || TimeStampPlace.Find(codec, unit.Head) is not { } place)
        {
            // A unit without a PTS may be the rest of a picture, but nothing can be told of a scrambled one.
            bool isFrame = clock is not null || unit.Packet.IsScrambled;
            _result = isFrame ? _result with { Unreadable = _result.Unreadable + 1 } : _result;
        }
        else if (HasStamp(unit, codec, place))
        {
            _result = _result with { Kept = _result.Kept + 1 };
        }
        else if (unit.Header.Pts is not { } pts)
        {
            _result = _result with { WithoutPts = _result.WithoutPts + 1 };
        }
        else if (clock?.NextStamp(pts) is { } stamp)
        {
            rewriter.InsertIntoUnit(place.Position, stamp.ToUnit(codec, place.TemporalId));
            _result = _result with { Added = _result.Added + 1 };
        }
        else
        {
            _result = _result with { WithoutTime = _result.WithoutTime + 1 };
        }
    }

    /// <summary>Takes a unit of video that is left out, which may show where the others have their stamps.</summary>
    public void Skip(in UnitStart unit)
    {
        if (unit.Codec is { } codec && TimeStampPlace.Find(codec, unit.Head) is { } place)
        {
            _ = HasStamp(unit, codec, place);
        }
    }

    /// <exception cref="InvalidDataException">No frame has a stamp even now.</exception>
    public StampResult Complete() =>
        _result switch
        {
            { Added: > 0 } or { Kept: > 0 } => _result,
            { WithoutTime: > 0 } => throw new InvalidDataException("No frame can be stamped: no KLV gives a time from 1990 to 2099."),
            _ => throw new InvalidDataException("No frame can be stamped: there is no readable MPEG-2, H.264 or H.265 video with a PTS."),
        };

    private bool HasStamp(in UnitStart unit, VideoCodec codec, TimeStampPlace place)
    {
        byte[] headers = unit.Head[..place.Position].ToArray();
        bool isInHeaders =
            _finder.Search(new VideoAccessUnit(unit.Pid, codec, headers, Pts: null, Dts: null, unit.Offset, IsDamaged: false)) is not null;

        // H.265 may have it in a suffix, which comes too late to be seen here. The survey has seen the whole of the first frame.
        if (!_hasStampsBehindSlices.TryGetValue(unit.Pid, out bool isBehindSlices))
        {
            long? pts = unit.Header.Pts;
            isBehindSlices = !isInHeaders && Array.Exists(survey.TimeStampsOf(unit.Pid), stamp => stamp.Pts == pts);
            _hasStampsBehindSlices[unit.Pid] = isBehindSlices;
        }

        return isInHeaders || isBehindSlices;
    }
}

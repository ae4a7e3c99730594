using Misb.Carriage.Transport;

namespace Misb.Carriage.Video;

/// <summary>Puts a MISP time stamp into each frame that lacks one (STANAG 4609 3.14.3). Its job must want the heads of frames.</summary>
internal sealed class FrameStamper(StreamSurvey survey, TransportRewriter rewriter)
{
    private readonly TimeStampFinder _finder = new(onTimeStamp: null, onDamaged: _ => { });
    private readonly Dictionary<int, bool> _hasStampsBehindSlices = [];
    private long _added;
    private long _kept;
    private long _withoutTime;
    private long _unreadable;
    private long _withoutPts;

    /// <summary>Takes the next unit of a video, and stamps it if it is written.</summary>
    /// <param name="unit">The unit.</param>
    /// <param name="clock">The clock of its video, which has seen it. Null if it has no PTS.</param>
    /// <param name="isWritten">If it is not, it may still show where the others have their stamps.</param>
    public void Take(in UnitStart unit, StampClock? clock, bool isWritten = true)
    {
        if (unit.Codec is not { } codec || TimeStampPlace.Find(codec, unit.Head) is not { } place)
        {
            // A unit without a PTS may be the rest of a picture, but nothing can be told of a scrambled one.
            _unreadable += isWritten && (clock is not null || unit.Packet.IsScrambled) ? 1 : 0;
            return;
        }

        bool hasStamp = HasStamp(unit, codec, place);
        if (!isWritten)
        {
            return;
        }

        if (hasStamp)
        {
            _kept++;
        }
        else if (unit.Header.Pts is not { } pts)
        {
            _withoutPts++;
        }
        else if (clock?.NextStamp(pts) is { } stamp)
        {
            rewriter.InsertIntoUnit(place.Position, stamp.ToUnit(codec, place.TemporalId));
            _added++;
        }
        else
        {
            _withoutTime++;
        }
    }

    /// <exception cref="InvalidDataException">No frame has a stamp even now.</exception>
    public StampResult Complete()
    {
        if (_added + _kept == 0)
        {
            string cause =
                _withoutTime > 0 ? "no KLV gives a time from 1990 to 2099" : "there is no readable MPEG-2, H.264 or H.265 video with a PTS";
            throw new InvalidDataException($"No frame can be stamped: {cause}.");
        }

        return new StampResult
        {
            Added = _added,
            Kept = _kept,
            WithoutTime = _withoutTime,
            Unreadable = _unreadable,
            WithoutPts = _withoutPts,
        };
    }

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

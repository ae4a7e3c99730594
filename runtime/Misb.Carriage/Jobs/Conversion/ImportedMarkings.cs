using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Transport;

namespace Misb.Carriage.Gimi;

/// <summary>
/// Marks the converted tracks, with a portion wherever the marking changes. A sample gets what is in force at its time, and what was
/// in force at its place in the input.
/// </summary>
internal sealed class ImportedMarkings(MarkingTimeline timeline, GimiConversionOptions options, MarkingGuard guard)
{
    private readonly IsmSettler _settler = new(options, guard);
    private readonly ChangeDates _dates = new(timeline);
    private readonly BackwardsWarning _backwards = new(timeline, guard);
    private readonly Dictionary<GimiTrackWriter, MarkedTrack> _tracks = [];

    // One for each KLV sample that waits.
    private List<(Marking InPlace, bool HasSet)> _ownMarkings = [];
    private bool _hasJoinedPortions;

    /// <summary>Whether the marking in the last packet cannot be read.</summary>
    public bool LastHasFault => timeline.LastFault is not null;

    /// <summary>Whether the last packet has a Security set, or signs of one.</summary>
    public bool LastHasSet => timeline.LastSets.Count > 0 || LastHasFault;

    /// <summary>Notes a packet that the timeline has just been shown.</summary>
    /// <param name="packet">The packet.</param>
    /// <param name="isOfOtherProgram">Whether it is left with another program. Unless it has sets, it then lies near no sample.</param>
    public void Read(in DecodedPacket packet, bool isOfOtherProgram)
    {
        CarriedPacket carried = packet.Carried;
        bool keepsSets = packet.IsSound && timeline.LastSets.Count > 0;
        _dates.Note(carried, sample: _ownMarkings.Count, LastHasSet, isLeft: isOfOtherProgram && !keepsSets);
        if (LastHasSet && options.WithoutSecurity)
        {
            string what = timeline.LastSets.Count > 0 ? "The ST 0102 set" : "What cannot be read";
            throw new MarkingException(
                $"{what} in the packet at byte {carried.Offset} marks the input, and a file without security markings would drop that."
            );
        }

        foreach (LinkedSet set in timeline.LastSets)
        {
            _settler.RequireMappable(set.Marking.Value, carried.Offset);
        }
    }

    /// <summary>Notes the sample that the last packet became.</summary>
    public void NoteSample(in DecodedPacket packet, ImportedPacket sample)
    {
        TrackOf(sample.Track, packet.Carried.StreamId, MarkingTimeline.KeyOf(packet));
        _ownMarkings.Add((timeline.ForPacket(packet), LastHasSet));
    }

    /// <summary>Notes a sample that holds only a Security set of the last packet.</summary>
    public void NoteSetAlone(int? pid, FoundSet set, ImportedPacket sample)
    {
        TrackOf(sample.Track, pid);
        _ownMarkings.Add((Marking.RollUp([timeline.ForStream(pid), set.Marking.Value]), HasSet: true));
    }

    /// <summary>Whether the input's own sets must mark all content, since the options neither give a marking nor do without.</summary>
    public bool NeedsSets => options is { Marking: null, WithoutSecurity: false };

    /// <summary>Call it once the samples have been placed, before anything is marked.</summary>
    public void DateChanges(List<ImportedPacket> samples, ImportClock clock) => _dates.Date(samples, clock);

    /// <summary>
    /// Whether some content is still unmarked, unless a set comes that is applied backwards. One that has come may be too late for that,
    /// and a later one, of an older version, still in time. Ask once the changes have been dated.
    /// </summary>
    public bool AwaitsFirstSet(List<MediaImport> media, List<ImportedPacket> samples)
    {
        TimedMarkings timed = _dates.ByTime();
        IEnumerable<ImportedPacket> unmarkedInPlace = samples.Where((_, number) => !SaysSomething(_ownMarkings[number].InPlace));
        return media.Any(stream => IsUnmarkedAt(stream.Frames.Min(frame => frame.Time), TrackOf(stream.Track!, stream.Pid), timed))
            || unmarkedInPlace.Any(sample => IsUnmarkedAt(sample.Sample.PresentationTime, _tracks[sample.Track], timed));
    }

    /// <summary>
    /// The tracks for which <see cref="Apply"/> would find no marking, at their start or long after the last set, each with the second.
    /// Those that hold a set are not among them.
    /// </summary>
    public Dictionary<GimiTrackWriter, long> FindUnmarked(List<ImportedPacket> samples, List<MediaImport> media, ImportCut cut)
    {
        Dictionary<GimiTrackWriter, long> found = [];
        if (!NeedsSets || _dates.SetTimes.Max(time => (long?)time) is not { } lastSet)
        {
            return found;
        }

        TimedMarkings timed = _dates.ByTime();
        media.ForEach(stream => Test(TrackOf(stream.Track!, stream.Pid), cut.FramesOf(stream)));
        foreach (IGrouping<GimiTrackWriter, int> numbers in Enumerable.Range(0, samples.Count).GroupBy(number => samples[number].Track))
        {
            if (!numbers.Any(number => _ownMarkings[number].HasSet))
            {
                Test(_tracks[numbers.Key], numbers.Count(number => number < cut.Packets));
            }
        }

        return found;

        // A set holds until the next, so what is marked at its start stays marked.
        void Test(MarkedTrack marked, int countInCut)
        {
            IEnumerable<long> times = marked.Track.Samples.Select(sample => sample.PresentationTime);
            if (countInCut > 0 && times.Take(countInCut).Min() is var start && IsUnmarkedAt(start, marked, timed))
            {
                found[marked.Track] = SecondOf(start);
            }
            else if (times.Max() - lastSet > ChangeDates.RepetitionLimit)
            {
                found[marked.Track] = SecondOf(lastSet + ChangeDates.RepetitionLimit);
            }
        }
    }

    /// <summary>Forgets the waiting samples of a KLV track that is about to be left out.</summary>
    public void Leave(GimiTrackWriter track, List<ImportedPacket> samples)
    {
        _dates.Leave([.. Enumerable.Range(0, samples.Count).Where(number => samples[number].Track == track)]);
        _ownMarkings = [.. _ownMarkings.Where((_, number) => samples[number].Track != track)];
    }

    /// <summary>Marks the samples that are written next, and raises those in fragments.</summary>
    /// <exception cref="MarkingException">Some content has no marking that can be written, and the options give none.</exception>
    public void Apply(List<ImportedPacket> samples, List<MediaImport> media, ImportCut cut)
    {
        guard.NameUnknownSets(timeline);
        if (options.WithoutSecurity)
        {
            guard.Check(timeline.Stated, Marking.Unmarked, LossCause.UsersOption, "the input");
            return;
        }

        if (options.Marking is null && timeline.Stated.State == MarkingState.Unmarked)
        {
            throw new MarkingException(
                "The input has no ST 0102 marking, which does not make it unclassified. "
                    + "Give an explicit marking, or choose a file without security markings."
            );
        }

        (TimedMarkings timed, TimedMarkings placed) = (_dates.ByTime(), _dates.ByPlace());
        RaiseWritten(timed, placed);
        media.ForEach(stream => MarkMedia(stream, cut.FramesOf(stream), timed, placed));
        for (int number = 0; number < cut.Packets; number++)
        {
            MarkKlv(samples[number], _ownMarkings[number], timed);
        }

        if (options.Marking is null)
        {
            RequireNoLapse(end: _tracks.Keys.SelectMany(track => track.Samples).Max(sample => (long?)sample.PresentationTime) ?? 0);
        }

        RollUpTracks();
        _backwards.WarnOnce(timed, countsPlace: options.Marking is null);
    }

    /// <summary>Call it once the samples that were marked last are in a fragment.</summary>
    public void Confirm(ImportCut cut)
    {
        _dates.Confirm(cut);
        _ownMarkings.RemoveRange(0, cut.Packets);
    }

    /// <summary>After a refusal: how many samples of a track lie before every change that its markings may lack.</summary>
    public int CountBeyondDoubt(GimiTrackWriter track)
    {
        if (options.WithoutSecurity || !_tracks.TryGetValue(track, out MarkedTrack? marked))
        {
            return 0;
        }

        return marked.RunsFrom(_dates.NewsFrom) is [var first, ..] ? first.Start : int.MaxValue;
    }

    /// <summary>Gives each track the marking of its portions together.</summary>
    public void RollUpTracks()
    {
        foreach (GimiTrackWriter track in _tracks.Keys.Where(track => track.Portions.Count > 0))
        {
            track.Marking = options.Policy.Combine([.. track.Portions.Select(portion => portion.Marking!).Distinct()]);
        }
    }

    /// <summary>Joins some portions, for an index that has outgrown its room.</summary>
    /// <exception cref="InvalidDataException">There are none to join.</exception>
    public void JoinPortions()
    {
        if (_tracks.Values.MaxBy(marked => marked.Track.Portions.Count) is not { Track.Portions.Count: > 1 } most)
        {
            throw new InvalidDataException(
                $"The input's tracks and markings need more than the {options.IndexRoom} bytes that a fragmented file has for its index."
            );
        }

        most.JoinNewestPortions();
        if (!_hasJoinedPortions)
        {
            _hasJoinedPortions = true;
            const string Message = "The marking changes more often than the index of a fragmented file has room for. ";
            guard.Warn(GimiRules.PortionsJoined, 0, Message + "Some portions are joined, with a marking that covers them all.");
        }
    }

    private static long SecondOf(long ticks) => Math.Max(0, ticks) / PtsClock.TicksPerSecond;

    private static bool SaysSomething(Marking marking) => marking.State != MarkingState.Unmarked;

    private static bool IsUnmarkedAt(long ticks, MarkedTrack track, TimedMarkings timed) =>
        !SaysSomething(timed.During(track.Target, ticks, ticks)[0]);

    private MarkedTrack TrackOf(GimiTrackWriter track, int? pid, Klv.KlvKey? key = null) =>
        _tracks.TryGetValue(track, out MarkedTrack? marked)
            ? marked
            : _tracks[track] = new MarkedTrack(track, new MarkingTarget { StreamId = pid, SetKey = key }, _settler.Combine);

    /// <summary>A set may come late or be applied backwards, and a loss shows only when its stream goes on.</summary>
    private void RaiseWritten(TimedMarkings timed, TimedMarkings placed)
    {
        foreach (MarkedTrack track in _tracks.Values)
        {
            foreach ((int start, int end, Moment first, Moment last) in track.RunsFrom(_dates.NewsFrom))
            {
                IEnumerable<Marking> inPlace = placed.During(track.Target, first.Offset, last.Offset);
                List<Marking> inForce = [.. timed.During(track.Target, first.Ticks, last.Ticks).Union(inPlace).Where(SaysSomething)];
                if (inForce.Count > 0)
                {
                    track.Raise(
                        start,
                        end,
                        _settler.Settle(inForce, () => $"PID {track.Target.StreamId} at second {SecondOf(first.Ticks)}")
                    );
                }
            }
        }
    }

    /// <param name="media">The frames.</param>
    /// <param name="count">How many of them to mark.</param>
    /// <param name="timed">What is in force at each tick.</param>
    /// <param name="placed">What is in force at each byte of the input.</param>
    private void MarkMedia(MediaImport media, int count, TimedMarkings timed, TimedMarkings placed)
    {
        MarkedTrack track = TrackOf(media.Track!, media.Pid);
        int written = media.Track!.FragmentedCount;
        foreach (SampleRun run in media.Runs().TakeWhile(run => run.Start < count))
        {
            // A run that goes on in the next fragment is marked further there.
            List<ImportedFrame> frames = media.Frames[run.Start..Math.Min(run.End, count)];
            long through = run.End > count ? media.Frames.Take(count + 1).Max(frame => frame.Time) : run.Through;
            List<Marking> inPlace = [.. frames.SelectMany(frame => placed.During(track.Target, frame.Offset, frame.Offset))];
            if (!SaysSomething(inPlace[0]))
            {
                frames.ForEach(frame => _backwards.Note(track.Target, frame.Offset, frame.Pts));
            }

            List<Marking> inForce = [.. timed.During(track.Target, run.From, through).Union(inPlace.Where(SaysSomething))];
            IsmMarking marking = _settler.Settle(inForce, () => $"the {media.Name} of PID {media.Pid} at second {SecondOf(run.From)}");

            int start = written + run.Start;
            var marked = new MarkedRun(start, start + frames.Count, new(run.From, frames[0].Offset), new(through, frames[^1].Offset));
            track.Add(marked, marking, canStart: start == 0 || media.CanStartPortion(run.Start));
        }
    }

    private void MarkKlv(ImportedPacket sample, (Marking InPlace, bool HasSet) own, TimedMarkings timed)
    {
        MarkedTrack track = _tracks[sample.Track];
        long time = sample.Sample.PresentationTime;

        // A loss may show only when its stream goes on, and packets of other streams have been read by then.
        bool hasDamage = timeline.StatedInKlv.State == MarkingState.Unreadable;
        if (hasDamage && timeline.AtOffset(track.Target, sample.Offset).Value is { State: MarkingState.Unreadable } doubt)
        {
            own.InPlace = Marking.RollUp([own.InPlace, doubt]);
        }

        if (!SaysSomething(own.InPlace))
        {
            _backwards.Note(track.Target, sample.Offset, sample.Pts);
        }

        // A set that follows a packet may have the same time, and must not lower it.
        IReadOnlyList<Marking> inForce = own switch
        {
            ({ State: MarkingState.Unmarked }, _) => timed.During(track.Target, time, time),
            (var inPlace, HasSet: true) => [inPlace],
            (var inPlace, _) => [inPlace, .. timed.During(track.Target, time, time)],
        };
        IsmMarking marking = _settler.Settle(inForce, () => $"the KLV of PID {track.Target.StreamId} at second {SecondOf(time)}");
        var moment = new Moment(time, sample.Offset);
        track.Add(new MarkedRun(sample.Index, sample.Index + 1, moment, moment), marking, canStart: true);
    }

    private void RequireNoLapse(long end)
    {
        long[] times = [.. _dates.SetTimes, end];
        foreach ((long previous, long next) in times.Zip(times.Skip(1)))
        {
            if (next - previous > ChangeDates.RepetitionLimit)
            {
                throw new MarkingException(
                    $"The input has no ST 0102 marking from second {SecondOf(previous)} to second {SecondOf(next)}. {IsmSettler.Remedy}"
                );
            }
        }
    }
}

using Misb.Carriage.Video;
using static System.FormattableString;

namespace Misb.Carriage.Telemetry;

/// <summary>One line of what a video's headers say.</summary>
internal readonly record struct VideoFact(int? StreamId, string Label, string Text);

/// <summary>Sums up each video stream in words: its formats, its time code and the status of its time stamps.</summary>
internal sealed class VideoSummary
{
    // Damaged input can have another format in every picture.
    private const int MaxFormats = 4;

    private readonly SortedDictionary<int, Track> _tracks = [];

    public IEnumerable<VideoFact> Facts => _tracks.Values.SelectMany(track => track.Facts());

    /// <summary>The first format of each size that the pictures of a stream have.</summary>
    public IReadOnlyList<SequenceParameters> SizesOf(int? streamId) =>
        _tracks.TryGetValue(streamId ?? -1, out Track? track) ? [.. track.Formats.DistinctBy(format => (format.Width, format.Height))] : [];

    public void Add(VideoFrame frame)
    {
        if (!_tracks.TryGetValue(frame.StreamId ?? -1, out Track? track))
        {
            _tracks.Add(frame.StreamId ?? -1, track = new Track(frame.StreamId));
        }

        track.Add(frame);
    }

    private static string Describe(VideoCodec codec, SequenceParameters format)
    {
        string sampling = format.FrameRate is null
            ? Invariant($"{format.Width}x{format.Height} {(format.IsInterlaced ? "interlaced" : "progressive")}")
            : CodingNames.SamplingOf(format);
        string shape = format.AspectRatio is { } ratio ? $", {CodingNames.OfAspectRatio(ratio)}" : "";
        return $"{sampling}{shape}, {CodingNames.ProfileAndLevelOf(codec, format)}";
    }

    private sealed class Track(int? streamId)
    {
        private readonly List<(string Words, SequenceParameters Format)> _formats = [];
        private readonly SortedDictionary<TimeCodeSource, TimeCodeSpan> _timeCodes = [];
        private long _stamps;
        private long _inNanoseconds;
        private long _locked;
        private long _jumps;

        public IEnumerable<SequenceParameters> Formats => _formats.Select(known => known.Format);

        public void Add(VideoFrame frame)
        {
            if (frame.Format is { } format && _formats.Count < MaxFormats)
            {
                AddFormat(Describe(frame.Codec, format), format);
            }

            foreach (VideoTimeCode code in frame.TimeCodes)
            {
                _timeCodes[code.Source] = _timeCodes.TryGetValue(code.Source, out TimeCodeSpan span) ? span.With(code) : new(code, code, 1);
            }

            if (frame.Stamp is { } stamp)
            {
                _stamps++;
                _inNanoseconds += stamp.Nanoseconds is null ? 0 : 1;
                _locked += stamp.IsLocked ? 1 : 0;
                _jumps += stamp.IsDiscontinuous ? 1 : 0;
            }
        }

        public IEnumerable<VideoFact> Facts()
        {
            foreach ((string words, _) in _formats)
            {
                yield return new VideoFact(streamId, "Format", words);
            }

            foreach (TimeCodeSpan span in _timeCodes.Values)
            {
                yield return new VideoFact(streamId, "Time code", span.ToString());
            }

            if (_stamps > 0)
            {
                string?[] parts =
                [
                    _locked == 0 ? "no lock to GPS claimed" : Share(_locked, "locked to GPS"),
                    Share(_inNanoseconds, "in nanoseconds"),
                    Share(_jumps, "with a declared jump"),
                ];
                yield return new VideoFact(streamId, "Time stamps", string.Join(", ", parts.OfType<string>()));
            }
        }

        private void AddFormat(string words, SequenceParameters format)
        {
            if (!_formats.Exists(known => known.Words == words))
            {
                _formats.Add((words, format));
            }
        }

        private string? Share(long count, string words) =>
            count == 0 ? null
            : count == _stamps ? words
            : Invariant($"{count} of {_stamps} {words}");
    }

    /// <summary>The time codes of the first and the last frame that are shown.</summary>
    private readonly record struct TimeCodeSpan(VideoTimeCode First, VideoTimeCode Last, long Count)
    {
        private const int LongestReorderingInSeconds = 2;

        public TimeCodeSpan With(VideoTimeCode code) =>
            new(
                Count <= VideoFrame.MaxReordered && IsShownBefore(code, First) ? code : First,
                IsShownBefore(code, Last) ? Last : code,
                Count + 1
            );

        public override string ToString()
        {
            string counting = First.IsDropFrame ? "drop-frame" : "non-drop";
            string date = First.Date is { } day ? Invariant($" on {day:yyyy-MM-dd}") : "";
            return $"{First}{date} to {Last}, {counting}, in {CodingNames.Of(First.Source)}";
        }

        // Not every container gives each frame a PTS. A longer step back is a splice.
        private static bool IsShownBefore(VideoTimeCode code, VideoTimeCode other)
        {
            double seconds = TimeCodeCount.WithinHalfADay(other.SecondOfDay - code.SecondOfDay);
            return seconds == 0 ? code.Frames < other.Frames : seconds is > 0 and <= LongestReorderingInSeconds;
        }
    }
}

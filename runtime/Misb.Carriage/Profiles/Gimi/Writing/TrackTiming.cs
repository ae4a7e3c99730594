namespace Misb.Carriage.Gimi;

/// <summary>Derives decoding times from presentation times: the same times, in rising order.</summary>
internal sealed class TrackTiming
{
    public TrackTiming(GimiTrackWriter track)
    {
        long[] decode = [.. track.Samples.Select(sample => sample.PresentationTime).Order()];
        long lastShown = decode[^1];
        for (int i = 1; i < decode.Length; i++)
        {
            decode[i] = Math.Max(decode[i], decode[i - 1] + 1);
        }

        long last = Math.Max(1, track.LastSampleDuration ?? (decode.Length > 1 ? decode[^1] - decode[^2] : 1));
        Start = decode[0];
        Durations = [.. decode.Select((time, i) => i + 1 < decode.Length ? decode[i + 1] - time : last)];

        // No sample may be shown before it is decoded, so all are shown later, and the edit list takes that back.
        Delay = track.Samples.Select((sample, i) => decode[i] - sample.PresentationTime).Max();
        CompositionOffsets = [.. track.Samples.Select((sample, i) => sample.PresentationTime - decode[i] + Delay)];
        MediaDuration = decode[^1] + last - Start;
        ShownDuration = lastShown + last - Start;
        if (Math.Max(Durations.Max(), CompositionOffsets.Max()) > int.MaxValue)
        {
            throw new InvalidOperationException(
                $"Two samples of track {track.Id} are more than {int.MaxValue} units apart. Use a smaller timescale."
            );
        }
    }

    /// <summary>When the first sample is shown.</summary>
    public long Start { get; }

    public long Delay { get; }

    public long MediaDuration { get; }

    public long ShownDuration { get; }

    public long[] Durations { get; }

    public long[] CompositionOffsets { get; }
}

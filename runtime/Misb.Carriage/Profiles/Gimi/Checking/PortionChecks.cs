using Misb.Carriage.Video;

namespace Misb.Carriage.Gimi;

/// <summary>Section 6.7.3: track portions.</summary>
internal static class PortionChecks
{
    private const int MaxInspectedSize = 64 << 20;

    public static void Run(FileCheck check)
    {
        foreach (GimiTrack track in check.File.Tracks)
        {
            List<GimiItem> lists = TrackIdentity.ItemsOf(track, GimiNames.TrackPortionList);
            if (lists.Count == 0)
            {
                continue;
            }

            string? fault = IdentityChecks.PlacementFault(lists, "TrackPortionList")
                ?? (
                    track.PortionFault is { } cause ? $"has a faulty TrackPortionList: {cause}"
                    : track.Portions.Count < 2 ? "lists only one portion"
                    : null
                );
            if (fault is not null)
            {
                check.Break(67, track, fault);
            }

            for (int i = 0; i < track.Portions.Count; i++)
            {
                CheckPortion(check, track, i);
            }
        }
    }

    private static void CheckPortion(FileCheck check, GimiTrack track, int index)
    {
        GimiPortion portion = track.Portions[index];
        string subject = $"Portion {index + 1} of track {track.Id}";
        check.RequireContentId(portion.ContentId, 68, track.Box.Offset, subject);
        if (portion.FirstSample < 1 || portion.FirstSample > track.Samples.Count)
        {
            check.Break(
                62,
                track.Box.Offset,
                $"{subject} begins at sample {portion.FirstSample}, but the track has {track.Samples.Count}."
            );
            return;
        }

        GimiSample first = track.Samples[(int)portion.FirstSample - 1];
        if (!first.IsSync)
        {
            check.Break(69, first.Offset, $"{subject} begins at sample {first.Number}, which is not a sync sample.");
        }
        else if (index > 0 && track.PortionFault is null && FindDependent(first, portion) is { } dependent)
        {
            check.Break(
                70,
                dependent.Offset,
                $"{subject} begins with an open GOP: sample {dependent.Number} refers to the portion before."
            );
        }
    }

    /// <summary>A leading picture that needs earlier ones: H.265 says which do, and in H.264 any may unless it follows an IDR picture.</summary>
    private static GimiSample? FindDependent(GimiSample first, GimiPortion portion)
    {
        IReadOnlyList<GimiSample> samples = first.Track.Samples;
        NalRole? start = null;
        for (
            int i = first.Number;
            i < samples.Count && ReferenceEquals(samples[i].Portion, portion) && samples[i].PresentationTime < first.PresentationTime;
            i++
        )
        {
            start ??= PictureOf(first);
            if (start == NalRole.Slice || (start == NalRole.CleanAccessSlice && PictureOf(samples[i]) == NalRole.SkippedLeadingSlice))
            {
                return samples[i];
            }
        }

        return null;
    }

    private static NalRole PictureOf(GimiSample sample) =>
        sample is { Track.Coding: { Decoder: { } decoder } coding, IsAvailable: true, Size: <= MaxInspectedSize }
            ? NalUnits.PictureOf(coding.VideoCodec, sample.Read(), decoder.LengthSize) ?? NalRole.Other
            : NalRole.Other;
}

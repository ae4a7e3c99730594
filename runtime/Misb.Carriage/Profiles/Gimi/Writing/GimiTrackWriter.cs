using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Takes the samples of one track, in decoding order. Samples of several tracks may be written in any mix.</summary>
public sealed class GimiTrackWriter : GimiContent
{
    private int _lastSync;

    internal GimiTrackWriter(GimiWriter owner, uint id, GimiTimedOptions options, ImageCoding? coding)
        : base(owner, id, options, coding) { }

    /// <summary>How long the last sample is shown, in the track's timescale. The default is as long as the one before it.</summary>
    public int? LastSampleDuration { get; set; }

    internal GimiTrackKind Kind { get; init; }

    internal KlvKey? Key { get; init; }

    internal int Timescale { get; init; }

    internal List<WrittenSample> Samples { get; } = [];

    internal List<WrittenPortion> Portions { get; } = [];

    /// <summary>A track never lists just one portion (6.7.3).</summary>
    internal bool HasPortionList => Portions.Count > 1;

    internal string Handler =>
        Kind switch
        {
            GimiTrackKind.Klv => "meta",
            GimiTrackKind.Video => "vide",
            GimiTrackKind.SupplementalArray when Coding!.Codec != ImageCodec.Jpeg2000 => "vide",
            _ => "pict",
        };

    /// <summary>Starts a portion at the next sample, which must be a sync sample. Earlier samples in no portion become one, with the track's marking.</summary>
    /// <param name="marking">The portion's marking, in place of the track's.</param>
    /// <returns>The portion's Content ID. It is left out of the file if the track ends with only this portion.</returns>
    public string StartPortion(IsmMarking? marking = null)
    {
        Owner.Media.RequireOpen();
        Owner.RequireUsable(marking);
        RequireFilledPortion();
        if (Portions.Count == 0 && Samples.Count > 0)
        {
            AddPortion(0, null);
        }

        return AddPortion(Samples.Count, marking);
    }

    /// <summary>Writes one coded image or, to a KLV track, one whole packet with its key and length.</summary>
    /// <param name="data">The image or packet.</param>
    /// <param name="presentationTime">When it is shown, in the track's timescale. Decoding times follow from these.</param>
    /// <param name="timestamp">When it was measured.</param>
    /// <param name="isSync">Whether decoding can start here. The default reads that from H.264 and H.265, and is true for all else.</param>
    /// <param name="contentId">Its Content ID, when it is a copy of a sample that has one.</param>
    /// <returns>The sample's Content ID.</returns>
    public string Write(
        ReadOnlySpan<byte> data,
        long presentationTime,
        TaiTimestamp timestamp,
        bool? isSync = null,
        string? contentId = null
    )
    {
        Owner.Media.RequireOpen();
        ArgumentOutOfRangeException.ThrowIfNegative(presentationTime);
        RequireFit(timestamp);
        if (
            timestamp.GenerationFailed
            && Samples is [.., var last]
            && presentationTime > last.PresentationTime
            && timestamp.Time <= last.Timestamp.Time
        )
        {
            throw new ArgumentException("An estimated time stamp must be later than the one before it (appendix E).", nameof(timestamp));
        }

        if (Key is { } expected)
        {
            data = KlvGroups.ValueOf(data, out KlvKey key);
            if (key != expected)
            {
                throw new ArgumentException($"The packet has the key {key}, but the track is for {expected}.", nameof(data));
            }
        }

        NalRole? picture = Key is null ? Inspect(data) : null;
        bool sync = isSync ?? picture is null or NalRole.RefreshSlice or NalRole.CleanAccessSlice;
        RequireIndependentPortion(sync, picture);
        contentId = Owner.TakeContentId(contentId);
        _lastSync = sync ? Samples.Count : _lastSync;
        Append(
            data,
            new WrittenSample
            {
                PresentationTime = presentationTime,
                Timestamp = timestamp,
                IsSync = sync,
                ContentId = contentId,
            }
        );
        return contentId;
    }

    /// <summary>Stores data as it is. A sample without a Content ID gets one at the end.</summary>
    internal void Append(ReadOnlySpan<byte> data, WrittenSample sample) =>
        Samples.Add(sample with { Offset = Owner.Media.Append(data), Size = data.Length });

    internal string AddPortion(int firstIndex, IsmMarking? marking)
    {
        Portions.Add(new WrittenPortion(Owner.TakeContentId(null), firstIndex, marking));
        return Portions[^1].ContentId;
    }

    internal TrackTiming Finish()
    {
        RequireFilledPortion();
        return Samples.Count > 0 ? new TrackTiming(this) : throw new InvalidOperationException($"Track {Id} has no sample.");
    }

    private NalRole? Inspect(ReadOnlySpan<byte> data)
    {
        if (data.IsEmpty || data.Length != (Coding!.DataSize ?? data.Length))
        {
            throw new ArgumentException(
                $"The image has {data.Length} bytes; its coding needs {(object?)Coding!.DataSize ?? "some"}.",
                nameof(data)
            );
        }

        return Coding.Decoder is not { } decoder
            ? null
            : NalUnits.PictureOf(Coding.VideoCodec, data, decoder.LengthSize)
                ?? throw new ArgumentException(
                    $"Each NAL unit must follow its length in {decoder.LengthSize} bytes, in place of a start code.",
                    nameof(data)
                );
    }

    private void RequireIndependentPortion(bool isSync, NalRole? picture)
    {
        if (Portions.Count == 0 && Samples.Count > 0)
        {
            return;
        }

        int start = Portions is [.., var portion] ? portion.FirstIndex : 0;
        if (start == Samples.Count && (!isSync || (start > 0 && picture is NalRole.Slice)))
        {
            throw new ArgumentException(
                "A track and each of its portions must begin with a sync sample: in H.264, an IDR picture.",
                nameof(isSync)
            );
        }

        if (start > 0 && start == _lastSync && picture is NalRole.SkippedLeadingSlice)
        {
            throw new ArgumentException(
                "This leading picture refers to the portion before. Start portions at closed GOPs.",
                nameof(picture)
            );
        }
    }

    private void RequireFilledPortion()
    {
        if (Portions is [.., var last] && last.FirstIndex == Samples.Count)
        {
            throw new InvalidOperationException($"The last portion of track {Id} has no sample.");
        }
    }
}

internal record struct WrittenSample
{
    public long Offset;
    public long PresentationTime;
    public TaiTimestamp Timestamp;
    public string? ContentId;
    public int Size;
    public bool IsSync;
}

internal sealed record WrittenPortion(string ContentId, int FirstIndex, IsmMarking? Marking);

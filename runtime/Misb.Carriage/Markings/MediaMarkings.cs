using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage;

/// <summary>The markings of a file, and which of them applies to what (ST 0102.6 4.4).</summary>
/// <remarks>
/// The nearest marking governs: a link to the element, a link to its set, a set nested in that, a link to its stream, and last the marking
/// of the whole. The Security XML of a GIMI file counts beside the sets.
/// </remarks>
public sealed class MediaMarkings
{
    /// <summary>Takes a timeline whose recording has been read.</summary>
    internal MediaMarkings(MarkingTimeline timeline)
    {
        Timeline = timeline;
        Highest = timeline.WholeView;
    }

    /// <summary>
    /// The highest marking anywhere in the input. It is unreadable if any is, and unclassified only if every stream and set has a marking.
    /// </summary>
    public SecurityMarking Highest { get; }

    /// <summary>The marking of the whole input in words, with its controls, as <c>misb</c> shows it.</summary>
    public string Banner => Highest.Value.ToString();

    /// <summary>The timeline, in the order of the input.</summary>
    public IReadOnlyList<MarkingChange> Changes => Timeline.Changes;

    /// <summary>The keys of the sets that the catalogue lacks, up to 256. A marking may hide in them.</summary>
    public IReadOnlyList<KlvKey> UnknownSets => [.. Timeline.UnknownSets.Select(set => set.Key).Distinct()];

    internal MarkingTimeline Timeline { get; }

    /// <summary>Reads any supported container to its end. The stream stays open.</summary>
    /// <param name="stream">The input.</param>
    /// <param name="options">
    /// A packet with a wrong checksum makes the markings of its stream unreadable until they are sent again, unless this says to ignore
    /// checksums.
    /// </param>
    /// <exception cref="InvalidDataException">The input is in no supported format.</exception>
    public static MediaMarkings Read(Stream stream, KlvDecodeOptions options = KlvDecodeOptions.None) =>
        Read(stream, options, CancellationToken.None);

    /// <summary>Reads any supported container to its end, unless it is cancelled. The stream stays open.</summary>
    /// <param name="stream">The input.</param>
    /// <param name="options">Whether to ignore checksums, as in <see cref="Read(Stream, KlvDecodeOptions)"/>.</param>
    /// <param name="cancellationToken">Looked at between reads of the stream.</param>
    /// <exception cref="InvalidDataException">The input is in no supported format.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static MediaMarkings Read(Stream stream, KlvDecodeOptions options, CancellationToken cancellationToken) =>
        Read(stream, Standards.StandardSets.Catalog, options, cancellationToken);

    /// <summary>Reads any supported container to its end, and finds the markings in your own sets too. The stream stays open.</summary>
    /// <param name="stream">The input.</param>
    /// <param name="catalog">The sets that are known.</param>
    /// <param name="options">Whether to ignore checksums, as in <see cref="Read(Stream, KlvDecodeOptions)"/>.</param>
    /// <param name="cancellationToken">Looked at between reads of the stream.</param>
    /// <exception cref="InvalidDataException">The input is in no supported format.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static MediaMarkings Read(
        Stream stream,
        KlvCatalog catalog,
        KlvDecodeOptions options = KlvDecodeOptions.None,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        var reading = new RecordingOptions
        {
            Content = MarkingTimeline.Needs,
            Catalog = catalog,
            DecodeOptions = options,
            CancellationToken = cancellationToken,
        };
        using var recording = new RecordingReader(stream, reading);
        var timeline = new MarkingTimeline(recording);
        recording.Run(timeline);
        return new MediaMarkings(timeline);
    }

    /// <summary>The marking that governs something at a time. Of several that are equally near, it is the highest.</summary>
    public SecurityMarking Resolve(MarkingTarget target, MispTime time) => Timeline.AtTime(target, time);

    /// <summary>The marking that governs something at a byte of the input, such as <see cref="CarriedPacket.Offset"/>.</summary>
    public SecurityMarking ResolveAtOffset(MarkingTarget target, long offset) => Timeline.AtOffset(target, offset);
}

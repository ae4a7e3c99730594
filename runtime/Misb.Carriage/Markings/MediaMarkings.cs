using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage;

/// <summary>The ST 0102 markings of a file, and which of them applies to what (ST 0102.6 4.4).</summary>
/// <remarks>
/// The nearest marking governs: a link to the element, a link to its set, a set nested in that, a link to its stream, and last the marking
/// of the whole.
/// </remarks>
public sealed class MediaMarkings
{
    private readonly KlvCatalog _catalog;

    /// <summary>Takes what a log has followed, once its recording has been read.</summary>
    internal MediaMarkings(MarkingLog log, RecordingReader recording)
    {
        IReadOnlyList<StreamInfo> streams = recording.Container.Streams;
        _catalog = recording.Options.Catalog;
        Targets = new LinkTargets(streams, recording.Layout);
        Sources = log.Sources;
        Changes = log.Changes;
        OfContainer = log.OfContainer;
        Unmarked = PartsOf(streams, log).FirstOrDefault(part => !IsEverMarked(part));
        Highest = OfContainer.RolledUp ?? RollUp();
    }

    /// <summary>
    /// The highest marking anywhere in the input. It is unreadable if any is, and unclassified only if every stream and set has a marking.
    /// </summary>
    public SecurityMarking Highest { get; }

    /// <summary>The timeline, in the order of the input.</summary>
    public IReadOnlyList<MarkingChange> Changes { get; }

    internal IReadOnlyCollection<MarkingSource> Sources { get; }

    internal LinkTargets Targets { get; }

    internal ContainerMarking OfContainer { get; }

    /// <summary>A part that no set ever marks, if there is one.</summary>
    internal MarkingTarget? Unmarked { get; }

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
    public static MediaMarkings Read(Stream stream, KlvDecodeOptions options, CancellationToken cancellationToken)
    {
        var reading = new RecordingOptions
        {
            Content = MarkingLog.Needs,
            DecodeOptions = options,
            CancellationToken = cancellationToken,
        };
        using var recording = new RecordingReader(stream, reading);
        var log = new MarkingLog(recording);
        recording.Run(log);
        return new MediaMarkings(log, recording);
    }

    /// <summary>The marking that governs something at a time. Of several that are equally near, it is the highest.</summary>
    public SecurityMarking Resolve(MarkingTarget target, MispTime time) => Resolve(target, source => source.At(time));

    /// <summary>The marking that governs something at a byte of the input, such as <see cref="CarriedPacket.Offset"/>.</summary>
    public SecurityMarking ResolveAtOffset(MarkingTarget target, long offset) => Resolve(target, source => source.At(offset));

    /// <summary>All that needs a marking: each stream that is not KLV, and each kind of packet.</summary>
    private static IEnumerable<MarkingTarget> PartsOf(IReadOnlyList<StreamInfo> streams, MarkingLog log) =>
        streams
            .Where(stream => stream.Kind != StreamKind.Klv)
            .Select(stream => new MarkingTarget { StreamId = stream.Id })
            .Concat(log.Content.Select(kind => new MarkingTarget { StreamId = kind.StreamId, SetKey = kind.Key }));

    private bool IsEverMarked(MarkingTarget part) => SourcesByNearness(part).Any(sources => sources.Any());

    private SecurityMarking RollUp()
    {
        SecurityMarking highest = SecurityMarking.Highest(Changes.Select(change => change.Marking));
        return highest.Classification == Classification.Unclassified && Unmarked is not null ? SecurityMarking.Unmarked : highest;
    }

    private SecurityMarking Resolve(MarkingTarget target, Func<MarkingSource, SecurityMarking> inForce)
    {
        ArgumentNullException.ThrowIfNull(target);
        SecurityMarking governing = SourcesByNearness(target)
            .Select(sources => SecurityMarking.Highest(sources.Select(inForce)))
            .FirstOrDefault(marking => marking.State != MarkingState.Unmarked, SecurityMarking.Unmarked);

        // A UMID that may be this stream's or another's can raise the answer, but never make it unclassified.
        IEnumerable<SecurityMarking> possible = Sources
            .Where(source => target.Umid.IsEmpty && CountUmidCandidates(source.Origin.Link, target) > 1)
            .Select(inForce)
            .Where(marking => marking.Classification != Classification.Unclassified);
        IEnumerable<SecurityMarking> damage = Sources.Where(source => source.Origin.IsDamage).Select(inForce);
        return SecurityMarking.Highest([governing, .. possible, .. damage]);
    }

    /// <summary>The sources that mark a target, in groups that are equally near, the nearest first.</summary>
    private IEnumerable<IEnumerable<MarkingSource>> SourcesByNearness(MarkingTarget target)
    {
        IEnumerable<MarkingSource> sources = Sources.Where(source => !source.Origin.IsDamage);
        if (target.ElementKey is { } element)
        {
            MarkingLink link = MarkingLink.ToItem(element);
            yield return sources.Where(source => source.Origin.Link == link);
        }

        if (target.SetKey is { } key)
        {
            KlvSetDescriptor? set = _catalog.Sets.FirstOrDefault(set => set.HasKey(key));
            KlvKey?[] keys = [key, set?.LocalKey, set?.UniversalKey];
            MarkingLink[] links = [.. keys.OfType<KlvKey>().Select(MarkingLink.ToItem)];
            yield return sources.Where(source => links.Contains(source.Origin.Link));
            yield return sources.Where(source => source.MarksHolderOf(set, target.StreamId));
        }

        yield return sources.Where(source => NamesStreamOf(target, source.Origin.Link));
        yield return sources.Where(source => Targets.IsWhole(source.Origin.Link));
    }

    private bool NamesStreamOf(MarkingTarget target, MarkingLink link)
    {
        if (link == Targets.LinkToStream(target.StreamId))
        {
            return true;
        }

        return target.Umid.IsEmpty ? CountUmidCandidates(link, target) == 1 : link.Id == Convert.ToHexString(target.Umid.Span);
    }

    /// <summary>How many streams a UMID link could mean, if the target's is among them.</summary>
    private int CountUmidCandidates(MarkingLink link, MarkingTarget target)
    {
        HashSet<int?> streams = Targets.StreamsWithUmid(link);
        return streams.Contains(target.StreamId) ? streams.Count : 0;
    }
}

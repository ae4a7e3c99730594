using Misb.Carriage.Checking;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage;

/// <summary>The ST 0102 markings of a file, and which of them applies to what (ST 0102.6 4.4).</summary>
/// <remarks>The nearest marking governs: a link to the element, a link to its set, a set nested in that, a link to its stream, and last the marking of the whole.</remarks>
public sealed class MediaMarkings
{
    private readonly MediaLayout _layout;
    private readonly KlvCatalog _catalog;

    internal MediaMarkings(MarkingLog log, RecordingReader recording)
    {
        (_layout, _catalog, Sources, Changes) = (recording.Layout, recording.Options.Catalog, log.Sources, log.Changes);
        IEnumerable<MarkingTarget> parts =
        [
            .. _layout.Streams.Where(stream => stream.Kind != StreamKind.Klv).Select(stream => new MarkingTarget { StreamId = stream.Id }),
            .. log.Content.Select(set => new MarkingTarget { StreamId = set.StreamId, SetKey = set.Key }),
        ];
        Unmarked = parts.FirstOrDefault(part => !Ranks(part).Any(rank => rank.Any()));
        SecurityMarking highest = SecurityMarking.Highest(Changes.Select(change => change.Marking));
        Highest = recording.Description?.GetMarking(recording.Options.DecodeOptions)
            ?? (highest.Classification == Classification.Unclassified && Unmarked is not null ? SecurityMarking.Unmarked : highest);
    }

    /// <summary>The highest marking anywhere in the input. It is unreadable if any is, and unclassified only if every stream and set has a marking.</summary>
    public SecurityMarking Highest { get; }

    /// <summary>The timeline, in the order of the input.</summary>
    public IReadOnlyList<MarkingChange> Changes { get; }

    internal IReadOnlyCollection<MarkingSource> Sources { get; }

    /// <summary>A part that no set ever marks, if there is one.</summary>
    internal MarkingTarget? Unmarked { get; }

    /// <summary>Reads any supported container to its end. The stream stays open.</summary>
    /// <param name="stream">The input.</param>
    /// <param name="options">A packet with a wrong checksum makes the markings of its stream unreadable until they are sent again, unless this says to ignore checksums.</param>
    /// <exception cref="InvalidDataException">The input is in no supported format.</exception>
    public static MediaMarkings Read(Stream stream, KlvDecodeOptions options = KlvDecodeOptions.None)
    {
        using var recording = new RecordingReader(stream, new RecordingOptions { Content = MarkingLog.Needs, DecodeOptions = options });
        var log = new MarkingLog(recording, options);
        recording.Run(log);
        return new MediaMarkings(log, recording);
    }

    /// <summary>The marking that governs something at a time. Of several that are equally near, it is the highest.</summary>
    public SecurityMarking Resolve(MarkingTarget target, MispTime time) => Resolve(target, source => source.At(time));

    /// <summary>The marking that governs something at a byte of the input, such as <see cref="CarriedPacket.Offset"/>.</summary>
    public SecurityMarking ResolveAtOffset(MarkingTarget target, long offset) => Resolve(target, source => source.At(offset));

    private SecurityMarking Resolve(MarkingTarget target, Func<MarkingSource, SecurityMarking> inForce)
    {
        ArgumentNullException.ThrowIfNull(target);
        SecurityMarking governing = Ranks(target)
            .Select(rank => SecurityMarking.Highest(rank.Select(inForce)))
            .FirstOrDefault(marking => marking.State != MarkingState.Unmarked)
            ?? SecurityMarking.Unmarked;

        // A UMID that may be this stream's or another's can raise the answer, but never make it unclassified.
        IEnumerable<SecurityMarking> possible = Sources
            .Where(source => target.Umid.IsEmpty && UmidCandidates(source.Origin.Link, target) > 1)
            .Select(inForce)
            .Where(marking => marking.Classification != Classification.Unclassified);
        return SecurityMarking.Highest([governing, .. possible, .. Sources.Where(source => source.Origin.IsDamage).Select(inForce)]);
    }

    private IEnumerable<IEnumerable<MarkingSource>> Ranks(MarkingTarget target)
    {
        IEnumerable<MarkingSource> sets = Sources.Where(source => !source.Origin.IsDamage);
        if (target.ElementKey is { } element)
        {
            MarkingLink link = MarkingLink.ToItem(element);
            yield return sets.Where(source => source.Origin.Link == link);
        }

        if (target.SetKey is { } key)
        {
            KlvSetDescriptor? set = _catalog.Sets.FirstOrDefault(set =>
                set.LocalKey?.Matches(key) == true || set.UniversalKey?.Matches(key) == true
            );
            MarkingLink[] links = [.. new[] { key, set?.LocalKey, set?.UniversalKey }.OfType<KlvKey>().Select(MarkingLink.ToItem)];
            yield return sets.Where(source => links.Contains(source.Origin.Link));
            yield return sets.Where(source =>
                source.MarksHolder && source.Origin.Holder == set && (target.StreamId is null || source.Origin.StreamId == target.StreamId)
            );
        }

        MarkingLink? streamLink =
            target.StreamId is { } id && _layout.PesIds.TryGetValue(id, out int pesId) ? MarkingLink.ToStream(pesId) : null;
        string? umid = target.Umid.IsEmpty ? null : Convert.ToHexString(target.Umid.Span);
        yield return sets.Where(source =>
            source.Origin.Link == streamLink
            || (umid is null ? UmidCandidates(source.Origin.Link, target) == 1 : source.Origin.Link.Id == umid)
        );
        yield return sets.Where(source => _layout.IsWhole(source.Origin.Link));
    }

    /// <summary>How many streams a UMID link could mean, if the target's is among them.</summary>
    private int UmidCandidates(MarkingLink link, MarkingTarget target) =>
        _layout.StreamsOf(link) is var streams && streams.Contains(target.StreamId) ? streams.Count : 0;
}

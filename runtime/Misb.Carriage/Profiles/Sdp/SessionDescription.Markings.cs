using Misb.Klv;
using Misb.St0102;
using Misb.Standards;

namespace Misb.Carriage;

// The markings that RP 1302 gives to a description and to its media sections.
public sealed partial class SessionDescription
{
    /// <summary>The marking of the whole description: the highest in any token, whether its set stands alone or is nested.</summary>
    /// <remarks>A damaged token makes it unreadable. It is unclassified only if that covers every media section.</remarks>
    /// <param name="options">A packet with a wrong checksum makes the marking unreadable, unless this says to ignore checksums.</param>
    public SecurityMarking GetMarking(KlvDecodeOptions options = KlvDecodeOptions.None) => GetMarking(StandardSets.Catalog, options);

    /// <summary>The marking of the whole description, with the sets that are nested in your own.</summary>
    /// <param name="catalog">The sets that are known.</param>
    /// <param name="options">Whether to ignore checksums, as in <see cref="GetMarking(KlvDecodeOptions)"/>.</param>
    public SecurityMarking GetMarking(KlvCatalog catalog, KlvDecodeOptions options = KlvDecodeOptions.None)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        const int Session = -1;
        Dictionary<int, SecurityMarking> sections = Tokens
            .GroupBy(token => token.MediaIndex ?? Session)
            .ToDictionary(tokens => tokens.Key, tokens => MarkingOf(tokens, catalog, options));
        SecurityMarking highest = SecurityMarking.Highest([MarkingOf([], catalog, options), .. sections.Values]);
        bool isAllMarked = IsMarked(Session) || Enumerable.Range(0, Media.Count).All(IsMarked);
        return highest.Classification == Classification.Unclassified && !isAllMarked ? SecurityMarking.Unmarked : highest;

        bool IsMarked(int section) => sections.GetValueOrDefault(section)?.State == MarkingState.Marked;
    }

    /// <summary>The marking of one media section: its own, or where it has none, the session's.</summary>
    /// <param name="mediaIndex">A media section, counted from 0.</param>
    /// <param name="options">A packet with a wrong checksum makes the marking unreadable, unless this says to ignore checksums.</param>
    public SecurityMarking GetMediaMarking(int mediaIndex, KlvDecodeOptions options = KlvDecodeOptions.None) =>
        GetMediaMarking(mediaIndex, StandardSets.Catalog, options);

    /// <summary>The marking of one media section, with the sets that are nested in your own.</summary>
    /// <param name="mediaIndex">A media section, counted from 0.</param>
    /// <param name="catalog">The sets that are known.</param>
    /// <param name="options">Whether to ignore checksums, as in <see cref="GetMarking(KlvDecodeOptions)"/>.</param>
    public SecurityMarking GetMediaMarking(int mediaIndex, KlvCatalog catalog, KlvDecodeOptions options = KlvDecodeOptions.None)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        _ = SectionAt(mediaIndex);
        SecurityMarking own = MarkingOf(Tokens.Where(token => token.MediaIndex == mediaIndex), catalog, options);
        return own.State == MarkingState.Unmarked ? MarkingOf(Tokens.Where(token => token.MediaIndex is null), catalog, options) : own;
    }

    // KLV outside any token could be the marking of any section.
    private SecurityMarking MarkingOf(IEnumerable<SdpToken> tokens, KlvCatalog catalog, KlvDecodeOptions options) =>
        SecurityMarking.Highest([
            .. tokens.Select(token =>
                token.Fault is { } fault ? SecurityMarking.Unreadable(fault) : SecurityMarking.Read(token.Klv.Span, catalog, options)
            ),
            _parsed.StrayKlvFault is { } stray ? SecurityMarking.Unreadable(stray) : SecurityMarking.Unmarked,
        ]);
}

using System.Text;
using Misb.Carriage.Reading;
using Misb.Carriage.Sdp;
using Misb.Klv;
using Misb.St0102;
using Misb.Standards;

namespace Misb.Carriage;

/// <summary>An SDP session description and the KLV in its keywords (MISB RP 1302). It never changes: an edit gives a new one, equal byte for byte outside the edit.</summary>
public sealed partial class SessionDescription
{
    private const int MaxSize = 1 << 20;

    private readonly SdpText _text;
    private readonly SdpParser _parsed;

    private SessionDescription(SdpText text) => (_text, _parsed) = (text, new SdpParser(text));

    /// <summary>The description as stored, with its encoding, byte order mark and line ends.</summary>
    public ReadOnlyMemory<byte> Bytes => _text.Bytes;

    /// <summary>Every <c>smpte336m=</c> token in order, damaged ones too.</summary>
    public IReadOnlyList<SdpToken> Tokens => _parsed.Tokens;

    /// <summary>The other keywords, in order.</summary>
    public IReadOnlyList<SdpKeyword> Keywords => _parsed.Keywords;

    /// <summary>The media sections, in order.</summary>
    public IReadOnlyList<SdpMedia> Media => _parsed.Media;

    /// <summary>What is wrong with the text and its tokens. Each message starts with the line and column.</summary>
    public IReadOnlyList<KlvFinding> Findings => _parsed.Findings;

    /// <summary>Reads a description in UTF-8, a legacy code page, UTF-16 or UTF-32. A damaged token does not throw: it is in <see cref="Findings"/>.</summary>
    /// <exception cref="InvalidDataException">It has no <c>v=0</c> line, or is larger than 1 MiB.</exception>
    public static SessionDescription Parse(ReadOnlySpan<byte> bytes)
    {
        ThrowIfTooLarge(bytes.Length);
        var text = new SdpText(bytes.ToArray());
        return SdpParser.IsDescription(text)
            ? new SessionDescription(text)
            : throw new InvalidDataException("This is not a session description: it has no 'v=0' line.");
    }

    /// <summary>Reads a description from text. Its <see cref="Bytes"/> are UTF-8.</summary>
    /// <exception cref="InvalidDataException">It has no <c>v=0</c> line, or is larger than 1 MiB.</exception>
    public static SessionDescription Parse(string text) => Parse(Encoding.UTF8.GetBytes(text));

    /// <summary>The marking of the whole description: the highest in any token, whether its set stands alone or is nested.</summary>
    /// <remarks>A damaged token makes it unreadable. It is unclassified only if that covers every media section.</remarks>
    /// <param name="options">A packet with a wrong checksum makes the marking unreadable, unless this says to ignore checksums.</param>
    public SecurityMarking GetMarking(KlvDecodeOptions options = KlvDecodeOptions.None)
    {
        Dictionary<int, SecurityMarking> sections = Tokens
            .GroupBy(token => token.MediaIndex ?? -1)
            .ToDictionary(tokens => tokens.Key, tokens => MarkingOf(tokens, options));
        SecurityMarking highest = SecurityMarking.Highest([MarkingOf([], options), .. sections.Values]);
        bool IsMarked(int section) => sections.GetValueOrDefault(section)?.State == MarkingState.Marked;
        return highest.Classification != Classification.Unclassified || IsMarked(-1) || Enumerable.Range(0, Media.Count).All(IsMarked)
            ? highest
            : SecurityMarking.Unmarked;
    }

    /// <summary>The marking of one media section: its own, or where it has none, the session's.</summary>
    /// <param name="mediaIndex">A media section, counted from 0.</param>
    /// <param name="options">A packet with a wrong checksum makes the marking unreadable, unless this says to ignore checksums.</param>
    public SecurityMarking GetMediaMarking(int mediaIndex, KlvDecodeOptions options = KlvDecodeOptions.None)
    {
        _ = SectionAt(mediaIndex);
        SecurityMarking own = MarkingOf(Tokens.Where(token => token.MediaIndex == mediaIndex), options);
        return own.State == MarkingState.Unmarked ? MarkingOf(Tokens.Where(token => token.MediaIndex is null), options) : own;
    }

    /// <summary><see cref="Findings"/>, then the rules that the packets of shipped sets break, at the offset of their token.</summary>
    public IReadOnlyList<KlvFinding> Validate() =>
        [.. Findings, .. Tokens.SelectMany(token => FaultsOf(token.Klv.Span).Select(finding => finding with { Offset = token.Offset }))];

    /// <summary>Publishes KLV, a token for each packet, on the section's last <c>a=keywds</c> line or on a new line at its end.</summary>
    /// <param name="klv">One or more whole packets.</param>
    /// <param name="mediaIndex">A media section, counted from 0, or null for the session.</param>
    /// <param name="onFinding">Told of the rules that the packets break. Without it a packet with an error is refused, as RP 1302-04 demands; with it, it is published as it is.</param>
    /// <exception cref="KlvException">A packet of a shipped set has an error, and there is no <paramref name="onFinding"/>.</exception>
    /// <exception cref="ArgumentException">The bytes are not whole packets, there is no such section, or the result would pass 1 MiB.</exception>
    public SessionDescription AddKlv(ReadOnlySpan<byte> klv, int? mediaIndex = null, Action<KlvFinding>? onFinding = null) =>
        AddWords(TokensFor(klv, onFinding), mediaIndex);

    /// <summary>Puts KLV in the place of a token, which may be a damaged one.</summary>
    /// <param name="token">One of this description's <see cref="Tokens"/>.</param>
    /// <param name="klv">One or more whole packets.</param>
    /// <param name="onFinding">Told of the rules that the packets break. Without it a packet with an error is refused, as RP 1302-04 demands; with it, it is published as it is.</param>
    /// <exception cref="KlvException">A packet of a shipped set has an error, and there is no <paramref name="onFinding"/>.</exception>
    /// <exception cref="ArgumentException">The bytes are not whole packets, the token is another description's, or the result would pass 1 MiB.</exception>
    public SessionDescription ReplaceKlv(SdpToken token, ReadOnlySpan<byte> klv, Action<KlvFinding>? onFinding = null) =>
        _parsed.Tokens.Contains(token)
            ? Splice(token.Start, token.End, TokensFor(klv, onFinding))
            : throw new ArgumentException(
                "The token belongs to another description. After an edit, take tokens from its result.",
                nameof(token)
            );

    /// <summary>Adds one ordinary keyword.</summary>
    /// <param name="keyword">A single word.</param>
    /// <param name="mediaIndex">A media section, counted from 0, or null for the session.</param>
    /// <exception cref="ArgumentException">The keyword is empty, holds white space or a control character, would be taken for KLV, or is not ASCII where the description is not Unicode; or there is no such section.</exception>
    public SessionDescription AddKeyword(string keyword, int? mediaIndex = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(keyword);
        if (keyword.Any(character => char.IsWhiteSpace(character) || char.IsControl(character)))
        {
            throw new ArgumentException(
                "A keyword cannot hold white space, a line end or a control character. Add each word by itself.",
                nameof(keyword)
            );
        }

        if (
            keyword.Contains(SdpToken.Prefix, StringComparison.OrdinalIgnoreCase)
            || keyword.Contains(SdpParser.EncodedKeyStart, StringComparison.Ordinal)
        )
        {
            throw new ArgumentException($"This keyword would be taken for KLV. Publish KLV with {nameof(AddKlv)}.", nameof(keyword));
        }

        return _parsed.IsUnicode || Ascii.IsValid(keyword)
            ? AddWords(keyword, mediaIndex)
            : throw new ArgumentException("The description is in a legacy code page, so a keyword must be ASCII.", nameof(keyword));
    }

    /// <summary>The description as text, without a byte order mark.</summary>
    public override string ToString() => _text.Decode(0, _text.Units.Length);

    internal static void ThrowIfTooLarge(long size)
    {
        if (size > MaxSize)
        {
            throw new InvalidDataException("The session description is larger than the limit of 1 MiB.");
        }
    }

    private static ArgumentException TooLarge() => new("The session description would be larger than the limit of 1 MiB.");

    private static List<KlvFinding> FaultsOf(ReadOnlySpan<byte> klv)
    {
        List<KlvFinding> findings = [];
        for (var reader = new KlvReader(klv); reader.MoveNext(); )
        {
            int offset = reader.Offset;
            if (StandardSets.Catalog.TryDecode(reader.Current, out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum))
            {
                findings.AddRange(set.Validate().Select(finding => finding with { Offset = offset + finding.Offset }));
            }
        }

        return findings;
    }

    private static string TokensFor(ReadOnlySpan<byte> klv, Action<KlvFinding>? onFinding)
    {
        if (klv.Length > MaxSize)
        {
            throw TooLarge();
        }

        WholePackets.Require(klv, nameof(klv));
        foreach (KlvFinding finding in FaultsOf(klv))
        {
            if (onFinding is null && finding.Severity == KlvSeverity.Error)
            {
                throw new KlvException(new KlvError(finding));
            }

            onFinding?.Invoke(finding);
        }

        var tokens = new List<string>();
        foreach (ReadOnlySpan<byte> packet in new KlvReader(klv))
        {
            tokens.Add(SdpToken.Prefix + Convert.ToBase64String(packet));
        }

        return string.Join(' ', tokens);
    }

    // KLV outside any token could be the marking of any section.
    private SecurityMarking MarkingOf(IEnumerable<SdpToken> tokens, KlvDecodeOptions options) =>
        SecurityMarking.Highest([
            .. tokens.Select(token =>
                token.Fault is { } fault ? SecurityMarking.Unreadable(fault) : SecurityMarking.Read(token.Klv.Span, options)
            ),
            _parsed.StrayKlvFault is { } stray ? SecurityMarking.Unreadable(stray) : SecurityMarking.Unmarked,
        ]);

    private SdpParser.SectionEnds SectionAt(int? mediaIndex) =>
        mediaIndex < 0 || mediaIndex >= Media.Count
            ? throw new ArgumentOutOfRangeException(
                nameof(mediaIndex),
                FormattableString.Invariant($"The description has {Media.Count} media sections, counted from 0.")
            )
            : _parsed.Sections[mediaIndex + 1 ?? 0];

    private SessionDescription AddWords(string words, int? mediaIndex)
    {
        SdpParser.SectionEnds section = SectionAt(mediaIndex);
        return section.KeywordsEnd is int end
            ? Splice(end, end, " " + words)
            : Splice(section.End, section.End, _text.LineEnd + SdpParser.KeywordsAttribute + words);
    }

    private SessionDescription Splice(int start, int end, string replacement) =>
        _text.Splice(start, end, replacement) is { Length: <= MaxSize } bytes
            ? new SessionDescription(new SdpText(bytes))
            : throw TooLarge();
}

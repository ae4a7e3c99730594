using System.Text;
using Misb.Carriage.Sdp;
using Misb.Klv;

namespace Misb.Carriage;

/// <summary>
/// An SDP session description and the KLV in its keywords (MISB RP 1302). It never changes: an edit gives a new one, equal byte for byte
/// outside the edit.
/// </summary>
public sealed partial class SessionDescription
{
    private const int MaxSize = 1 << 20;

    private readonly SdpText _text;
    private readonly SdpParser _parsed;

    private SessionDescription(SdpText text)
    {
        _text = text;
        _parsed = new SdpParser(text);
    }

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

    /// <summary>
    /// Reads a description in UTF-8, a legacy code page, UTF-16 or UTF-32. A damaged token does not throw: it is in <see cref="Findings"/>.
    /// </summary>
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

    /// <summary>Adds one ordinary keyword.</summary>
    /// <param name="keyword">A single word.</param>
    /// <param name="mediaIndex">A media section, counted from 0, or null for the session.</param>
    /// <exception cref="ArgumentException">
    /// The keyword is empty, holds white space or a control character, would be taken for KLV, or is not ASCII where the description is not
    /// Unicode; or there is no such section.
    /// </exception>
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

    private SdpParser.SectionEnds SectionAt(int? mediaIndex)
    {
        if (mediaIndex < 0 || mediaIndex >= Media.Count)
        {
            string message = FormattableString.Invariant($"The description has {Media.Count} media sections, counted from 0.");
            throw new ArgumentOutOfRangeException(nameof(mediaIndex), message);
        }

        return _parsed.SectionOf(mediaIndex);
    }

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

using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Sdp;

/// <summary>Walks the lines of a description, and notes its tokens, its keywords and the places where more can be added.</summary>
internal sealed class SdpParser
{
    public const string KeywordsAttribute = "a=keywds:";

    /// <summary>The start of every key, in base64.</summary>
    public const string EncodedKeyStart = "Bg4rNA";

    private const int FieldValueAt = 2;

    private readonly SdpText _text;

    // The session level, then each media section.
    private readonly List<SectionEnds> _sections = [new()];
    private string? _sessionAddress;
    private string? _charset;
    private int? _mediaIndex;
    private bool _hasVersion;

    public SdpParser(SdpText text)
    {
        _text = text;
        for (int line = 0; line < text.LineCount; line++)
        {
            (int start, int end) = text.TrimmedLine(line);
            if (start == end)
            {
                continue;
            }

            if (!IsField(text.Units.AsSpan(start..end)))
            {
                Report(SdpRules.StrayLine, start, "the line is not of the form 'x=value', and is passed over.");

                // A keywords line that was added above it would take it for a fold.
                Section.End = text.EndOfLineAt(end);
                continue;
            }

            if (TryReadAttribute(start, end, "keywds", out int value))
            {
                end = ReadKeywords(value, end, ref line);
                Section.KeywordsEnd = end;
            }
            else
            {
                ReadField(start, end);
            }

            Section.End = text.EndOfLineAt(end);
        }

        ReportKlvOutsideTokens();
        if (text.IsLegacy && !"ISO-8859-1".Equals(_charset, StringComparison.OrdinalIgnoreCase))
        {
            int first = text.Units.AsSpan().IndexOfAnyExceptInRange('\0', '\u007F');
            Report(
                SdpRules.NotUtf8,
                first,
                "the text is not UTF-8, and is read as ISO 8859-1. Keywords may be misspelt; KLV is not affected."
            );
        }
    }

    public List<SdpToken> Tokens { get; } = [];

    public List<SdpKeyword> Keywords { get; } = [];

    public List<SdpMedia> Media { get; } = [];

    public List<KlvFinding> Findings { get; } = [];

    /// <summary>The message for the first KLV that stands in no token, and so belongs to no known section.</summary>
    public string? StrayKlvFault { get; private set; }

    public bool IsUnicode => !_text.IsLegacy && _charset?.StartsWith("UTF", StringComparison.OrdinalIgnoreCase) != false;

    private SectionEnds Section => SectionOf(_mediaIndex);

    /// <summary>A media section, or for null the session level.</summary>
    public SectionEnds SectionOf(int? mediaIndex) => _sections[mediaIndex is int index ? index + 1 : 0];

    /// <summary>Whether a <c>v=0</c> line comes before any binary data. Programs print a title or protocol headers above it.</summary>
    public static bool IsDescription(SdpText text)
    {
        for (int line = 0; line < text.LineCount; line++)
        {
            (int start, int end) = text.TrimmedLine(line);
            ReadOnlySpan<char> content = text.Units.AsSpan(start..end);
            if (content.Equals("v=0", StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }

            if (content.ContainsAnyInRange('\0', '\b'))
            {
                return false;
            }
        }

        return false;
    }

    private static bool IsField(ReadOnlySpan<char> line) => line is [var type, '=', ..] && char.IsAsciiLetter(type);

    private static int? Number(string[] words, int index) =>
        int.TryParse(words.ElementAtOrDefault(index)?.Split('/')[0], NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;

    private string[] Words(int start, int end) => _text.Decode(start, end).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private void Report(KlvRule rule, int index, string message) => Findings.Add(_text.Finding(rule, index, message));

    private bool TryReadAttribute(int start, int end, string name, out int value)
    {
        ReadOnlySpan<char> line = _text.Units.AsSpan(start..end);
        int colon = line.IndexOf(':');
        value = start + colon + 1;
        return line[0] is 'a' or 'A'
            && colon >= FieldValueAt
            && line[FieldValueAt..colon].Trim().Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private void ReadField(int start, int end)
    {
        switch (char.ToLowerInvariant(_text.Units[start]))
        {
            case 'v':
                if (_hasVersion)
                {
                    Report(SdpRules.StrayLine, start, "a second description begins here. It is read as part of the first.");
                }

                _hasVersion = true;
                _mediaIndex = null;
                break;
            case 'm':
                string[] words = Words(start + FieldValueAt, end);
                _mediaIndex = Media.Count;
                Media.Add(new SdpMedia(words.FirstOrDefault() ?? "") { Port = Number(words, 1), Address = _sessionAddress });
                _sections.Add(new SectionEnds());
                break;
            case 'c':
                string? address = Words(start + FieldValueAt, end).ElementAtOrDefault(2)?.Split('/')[0];
                if (_mediaIndex is null)
                {
                    _sessionAddress = address;
                }
                else
                {
                    Media[^1] = Media[^1] with { Address = address };
                }

                break;
            case 'a' when TryReadAttribute(start, end, "charset", out int name):
                _charset = Words(name, end).FirstOrDefault();
                break;
            case 'a' when _mediaIndex is not null && TryReadAttribute(start, end, "rtpmap", out int value):
                ReadRtpMap(Words(value, end));
                break;
        }
    }

    // The words are a payload type and "encoding/clock rate".
    private void ReadRtpMap(string[] words)
    {
        string[] format = words.Length < 2 ? [""] : words[1].Split('/');
        if (format[0].Equals("smpte336m", StringComparison.OrdinalIgnoreCase))
        {
            Media[^1] = Media[^1] with { KlvPayloadType = Number(words, 0), KlvClockRate = Number(format, 1) };
        }
    }

    /// <summary>Reads the attribute's value and the lines that it is folded over, and gives where it ends.</summary>
    private int ReadKeywords(int position, int end, ref int line)
    {
        SdpTokenReader? token = null;
        while (true)
        {
            while (position < end)
            {
                int wordEnd = position;
                while (wordEnd < end && !SdpText.IsBlank(_text.Units[wordEnd]))
                {
                    wordEnd++;
                }

                if (token is not null)
                {
                    token.Append(position, wordEnd);
                }
                else if (_text.Units.AsSpan(position..wordEnd).StartsWith(SdpToken.Prefix, StringComparison.OrdinalIgnoreCase))
                {
                    token = new SdpTokenReader(_text, position, wordEnd);
                }
                else if (wordEnd > position)
                {
                    Keywords.Add(new SdpKeyword(_text.Decode(position, wordEnd), _mediaIndex));
                }

                // Only a token that reaches the end of its line can go on in the next.
                if (wordEnd < end || token is { IsClosed: true })
                {
                    Finish(ref token);
                }

                position = wordEnd + 1;
            }

            if (NextFold(line, token) is not int next)
            {
                Finish(ref token);
                return end;
            }

            line = next;
            (position, end) = _text.TrimmedLine(line);
            if (token is null)
            {
                Report(SdpRules.StrayLine, position, "the line is not of the form 'x=value', and is read as more keywords.");
            }
        }
    }

    private int? NextFold(int line, SdpTokenReader? token)
    {
        for (int next = line + 1; next < _text.LineCount; next++)
        {
            (int start, int end) = _text.TrimmedLine(next);
            ReadOnlySpan<char> content = _text.Units.AsSpan(start..end);
            if (!content.IsEmpty)
            {
                return !IsField(content) || token?.IsClosedBy(content) == true ? next : null;
            }
        }

        return null;
    }

    private void Finish(ref SdpTokenReader? token)
    {
        if (token is not null)
        {
            Tokens.Add(token.Finish(_mediaIndex, Findings));
            token = null;
        }
    }

    // A misspelt attribute, a comma for a space or a pair of quotes must not make a marking vanish in silence.
    private void ReportKlvOutsideTokens()
    {
        int next = 0;
        for (int at = 0; (at = _text.Units.IndexOf(EncodedKeyStart, at, StringComparison.Ordinal)) >= 0; at++)
        {
            while (next < Tokens.Count && Tokens[next].End <= at)
            {
                next++;
            }

            if (next == Tokens.Count || at < Tokens[next].Start)
            {
                Report(
                    SdpRules.KlvOutsideToken,
                    at,
                    $"this is KLV in base64, and is not read. It must follow '{SdpToken.Prefix}' in an '{KeywordsAttribute}' line, "
                        + "set off from other keywords by a space."
                );
                StrayKlvFault ??= Findings[^1].Message;
            }
        }
    }

    /// <summary>Where a section's last line and its last keywords attribute end.</summary>
    public sealed class SectionEnds
    {
        public int End { get; set; }

        public int? KeywordsEnd { get; set; }
    }
}

using System.Text;
using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Sdp;

/// <summary>Gathers the base64 of one token from the lines that it lies on, and decodes it.</summary>
internal sealed class SdpTokenReader
{
    // Base64 writes each three bytes as four digits.
    private const int GroupBytes = 3;
    private const int GroupDigits = 4;

    private readonly SdpText _text;
    private readonly int _start;
    private readonly List<(int Start, int End)> _pieces = [];
    private readonly StringBuilder _base64 = new();

    public SdpTokenReader(SdpText text, int start, int end)
    {
        _text = text;
        _start = start;
        Append(start + SdpToken.Prefix.Length, end);
    }

    /// <summary>Whether padding has ended the base64.</summary>
    public bool IsClosed => _base64.Length > 0 && _base64.Length % GroupDigits == 0 && _base64[^1] == '=';

    /// <summary>Whether a line that looks like a field, such as <c>g=</c>, is really the last digit and the padding.</summary>
    public bool IsClosedBy(ReadOnlySpan<char> line)
    {
        int blank = line.IndexOfAny(' ', '\t');
        ReadOnlySpan<char> word = blank < 0 ? line : line[..blank];
        return word is [_, '='] or [_, '=', '='] && (_base64.Length + word.Length) % GroupDigits == 0;
    }

    public void Append(int start, int end)
    {
        _pieces.Add((start, end));
        _base64.Append(_text.Units.AsSpan(start..end));
    }

    public SdpToken Finish(int? mediaIndex, List<KlvFinding> findings)
    {
        if (_pieces.Count > 1)
        {
            findings.Add(
                _text.Finding(
                    SdpRules.FoldedToken,
                    _pieces[0].End,
                    "the token goes on in the next line. It is read, but SDP has no folding, and other readers will lose it."
                )
            );
        }

        byte[]? klv = Decode(findings);
        return new SdpToken(_text, _start, _pieces[^1].End, mediaIndex, klv, klv is null ? findings[^1].Message : null);
    }

    private static string Describe(char unit) => unit is > ' ' and < '\u007F' ? $"'{unit}'" : "this character";

    private byte[]? Decode(List<KlvFinding> findings)
    {
        string written = _base64.ToString();
        string digits = written.TrimEnd('=');
        int groups = (digits.Length + GroupDigits - 1) / GroupDigits;
        string padded = digits.PadRight(groups * GroupDigits, '=');
        for (int i = 0; i < digits.Length; i++)
        {
            if (!char.IsAsciiLetterOrDigit(digits[i]) && digits[i] is not ('+' or '/'))
            {
                return Fail(
                    SdpRules.DamagedBase64,
                    i,
                    digits[i] == '='
                        ? "padding stands in the middle of the base64."
                        : $"{Describe(digits[i])} is not in the base64 alphabet."
                );
            }
        }

        if (digits.Length == 0)
        {
            return Fail(SdpRules.DamagedBase64, 0, "the token is empty.");
        }

        // Encoding again shows stray bits in the last digit, which decoders let through.
        byte[] klv = new byte[digits.Length * GroupBytes / GroupDigits];
        if (!Convert.TryFromBase64String(padded, klv, out _) || Convert.ToBase64String(klv) != padded || written.Length > padded.Length)
        {
            return Fail(
                SdpRules.DamagedBase64,
                digits.Length - 1,
                "the base64 cannot end like this: a character was lost, added or changed."
            );
        }

        int whole = WholePackets.LengthOf(klv);
        if (whole < klv.Length)
        {
            return Fail(
                SdpRules.TokenIsNotKlv,
                whole * GroupDigits / GroupBytes,
                "no whole KLV packet starts here: the token is cut short or damaged."
            );
        }

        if (written.Length < padded.Length)
        {
            findings.Add(_text.Finding(SdpRules.MissingPadding, _pieces[^1].End, "the base64 lacks its '=' padding."));
        }

        return klv;

        byte[]? Fail(KlvRule rule, int digit, string message)
        {
            findings.Add(_text.Finding(rule, IndexOf(digit), message));
            return null;
        }
    }

    private int IndexOf(int digit)
    {
        foreach ((int start, int end) in _pieces)
        {
            if (digit < end - start)
            {
                return start + digit;
            }

            digit -= end - start;
        }

        return _pieces[^1].End;
    }
}

using System.Text;
using System.Text.Json;

namespace Misb.Carriage.Telemetry;

/// <summary>Cuts text into its JSON objects, one to a line or not, in an array or not.</summary>
/// <param name="text">The text.</param>
/// <param name="isRelayed">Tells whether a brace that starts a line starts an object, so that a cut one does not swallow a feed.</param>
internal sealed class JsonObjects(TextLines text, Func<bool>? isRelayed = null)
{
    private const int MaxMebiCharacters = 128;
    private const int MaxObjectLength = MaxMebiCharacters << 20;

    // It grows in pieces. An array that doubles would take three times the limit before an endless object is refused.
    private readonly StringBuilder _object = new();

    /// <summary>Each object, which is valid until the next is read, and the line that it starts on.</summary>
    public IEnumerable<(JsonElement Json, string Place)> Read()
    {
        text.NoteObjects();
        int openArrays = 0;
        for (int next = text.Read(); next >= 0; next = text.Read())
        {
            if (next == '{')
            {
                string place = $"Line {text.Line}";
                using JsonDocument document = Parse(ReadRestOfObject(place), place);
                yield return (document.RootElement, place);
            }
            else if (next == '[')
            {
                openArrays++;
            }
            else if (next == ']' && openArrays > 0)
            {
                openArrays--;
            }
            else if (TextLines.StartsComment(next))
            {
                _ = text.ReadLine();
            }
            else if (next != ',' && !char.IsWhiteSpace((char)next))
            {
                throw new TelemetryException($"Line {text.Line}: expected a JSON object, but found '{(char)next}'.");
            }
        }

        if (openArrays > 0)
        {
            throw new TelemetryException($"Line {text.Line}: the text ends inside an array. Is the file cut short?");
        }
    }

    private static JsonDocument Parse(ReadOnlyMemory<char> json, string place)
    {
        TextLines.CheckDecoded(json.Span, place);
        try
        {
            return JsonDocument.Parse(json, CellText.JsonOptions);
        }
        catch (JsonException failure)
        {
            // The parser's message ends with a position of its own, counted from the object and from 0.
            string cause = failure.Message.Split(" LineNumber:")[0];
            string where =
                failure.LineNumber > 0 ? $"{failure.LineNumber} lines on" : $"at byte {failure.BytePositionInLine + 1} of the object";
            throw new TelemetryException($"{place}: not valid JSON {where}: {cause}");
        }
    }

    private static TelemetryException NotClosed(string place, bool hasEnded) =>
        hasEnded
            ? new TelemetryException($"{place}: the JSON object is not closed. Is it cut short?")
            : new TelemetryException($"{place}: the JSON object is not closed within {MaxMebiCharacters} Mi characters.");

    /// <summary>A builder that is used again has room for most objects in its first piece, which then needs no copy.</summary>
    private static ReadOnlyMemory<char> InOnePiece(StringBuilder builder)
    {
        StringBuilder.ChunkEnumerator pieces = builder.GetChunks();
        return pieces.MoveNext() && pieces.Current.Length == builder.Length ? pieces.Current : builder.ToString().AsMemory();
    }

    private ReadOnlyMemory<char> ReadRestOfObject(string place)
    {
        _object.Clear().Append('{');
        var braces = new Braces();
        while (!braces.AreClosed)
        {
            ReadOnlySpan<char> part = text.PeekInLine();
            bool startsNext = part is ['{', ..] && _object[^1] == '\n' && isRelayed?.Invoke() == true;
            if (part.IsEmpty || startsNext)
            {
                throw NotClosed(place, hasEnded: true);
            }

            part = part[..braces.Follow(part)];
            _object.Append(part);
            text.Skip(part.Length);
            bool endsInString = braces.IsInString && part[^1] == '\n';
            if (endsInString || _object.Length > MaxObjectLength + 1)
            {
                throw NotClosed(place, hasEnded: endsInString);
            }
        }

        return InOnePiece(_object);
    }

    /// <summary>Follows the text behind an object's first brace to its last.</summary>
    private struct Braces()
    {
        private int _depth = 1;
        private bool _isEscaped;

        public bool IsInString { get; private set; }

        public readonly bool AreClosed => _depth == 0;

        /// <summary>Gives the number of characters that belong to the object.</summary>
        public int Follow(ReadOnlySpan<char> part)
        {
            int count = 0;
            while (count < part.Length && _depth > 0)
            {
                if (_isEscaped)
                {
                    _isEscaped = false;
                    count++;
                    continue;
                }

                int found = IsInString ? part[count..].IndexOfAny('"', '\\') : part[count..].IndexOfAny('"', '{', '}');
                if (found < 0)
                {
                    return part.Length;
                }

                count += found;
                Take(part[count++]);
            }

            return count;
        }

        private void Take(char sign)
        {
            switch (sign)
            {
                case '"':
                    IsInString = !IsInString;
                    break;
                case '\\':
                    _isEscaped = true;
                    break;
                default:
                    _depth += sign == '{' ? 1 : -1;
                    break;
            }
        }
    }
}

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

    private static JsonDocument Parse(string json, string place)
    {
        TextLines.CheckDecoded(json, place);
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

    private string ReadRestOfObject(string place)
    {
        _object.Clear().Append('{');
        bool isInString = false;
        bool isEscaped = false;
        int depth = 1;
        while (depth > 0)
        {
            int next = text.Read();
            if (next < 0 || (isInString && next == '\n') || _object.Length > MaxObjectLength)
            {
                throw NotClosed(place, hasEnded: next is < 0 or '\n');
            }

            if (next == '{' && _object[^1] == '\n' && isRelayed?.Invoke() == true)
            {
                text.Unread("{");
                throw NotClosed(place, hasEnded: true);
            }

            _object.Append((char)next);
            if (isEscaped)
            {
                isEscaped = false;
            }
            else if (next == '"')
            {
                isInString = !isInString;
            }
            else if (isInString)
            {
                isEscaped = next == '\\';
            }
            else if (next is '{' or '}')
            {
                depth += next == '{' ? 1 : -1;
            }
        }

        return _object.ToString();
    }
}

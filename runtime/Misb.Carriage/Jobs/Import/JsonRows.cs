using System.Text;
using System.Text.Json;
using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads JSON objects, one to a line or not, in an array or not. Each is a line of a dump, or holds items directly.</summary>
internal sealed class JsonRows(TextLines text, RowEncoder encoder)
{
    private const int MaxObjectLength = 128 * 1024 * 1024;

    private readonly StringBuilder _object = new();

    public IEnumerable<Row> Read()
    {
        int openArrays = 0;
        for (int next; (next = text.Read()) >= 0; )
        {
            if (next == '{')
            {
                string place = $"Line {text.Line}";
                using JsonDocument document = Parse(ReadObject(place), place);
                yield return ToRow(document.RootElement, place);
            }
            else if (next == '[' || (next == ']' && openArrays > 0))
            {
                openArrays += next == '[' ? 1 : -1;
            }
            else if (next is '#' or '/')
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
            return JsonDocument.Parse(json, RowEncoder.JsonOptions);
        }
        catch (JsonException failure)
        {
            string where =
                failure.LineNumber > 0 ? $"{failure.LineNumber} lines on" : $"at byte {failure.BytePositionInLine + 1} of the object";
            throw new TelemetryException($"{place}: not valid JSON {where}: {failure.Message.Split(" LineNumber:")[0]}");
        }
    }

    private static long? Whole(JsonElement value, long max, string place) =>
        value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null
            ? null
            : CellText.ReadWhole(value.GetRawText().Trim('"'), max, place);

    private string ReadObject(string place)
    {
        _object.Clear().Append('{');
        bool isInString = false;
        bool isEscaped = false;
        for (int depth = 1; depth > 0; )
        {
            int next = text.Read();
            if (next < 0 || (isInString && next == '\n') || _object.Length > MaxObjectLength)
            {
                throw new TelemetryException(
                    $"{place}: the JSON object is not closed{(next < 0 || next == '\n' ? ". Is it cut short?" : " within 128 Mi characters.")}"
                );
            }

            _object.Append((char)next);
            depth +=
                isInString ? 0
                : next == '{' ? 1
                : next == '}' ? -1
                : 0;
            isInString ^= next == '"' && !isEscaped;
            isEscaped = isInString && next == '\\' && !isEscaped;
        }

        return _object.ToString();
    }

    private Row ToRow(JsonElement json, string place)
    {
        try
        {
            return ReadMembers(json, place);
        }
        catch (InvalidOperationException)
        {
            // System.Text.Json finds half a surrogate pair only when the string is read.
            throw new TelemetryException($"{place}: a string is not valid Unicode.");
        }
    }

    private Row ReadMembers(JsonElement json, string place)
    {
        Dictionary<string, JsonElement> envelope = [];
        List<JsonProperty> members = [];
        foreach (JsonProperty member in json.EnumerateObject())
        {
            if (
                ItemPath.Loose(member.Name) is not (("SET" or "PID" or "PTS" or "ITEMS" or "BYTES" or "FINDINGS") and var name)
                || encoder.IsMapped(member.Name)
            )
            {
                members.Add(member);
            }
            else if (!envelope.TryAdd(name, member.Value))
            {
                throw new TelemetryException($"{place}: \"{member.Name}\" is given twice.");
            }
        }

        JsonElement setName = envelope.GetValueOrDefault("SET");
        JsonElement items = envelope.GetValueOrDefault("ITEMS");
        bool namesSet = setName.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);
        var row = new Row(place, namesSet ? encoder.FindSet(setName.ToString(), place) : encoder.Options.Set, [])
        {
            StreamId = (int?)Whole(envelope.GetValueOrDefault("PID"), int.MaxValue, $"{place}, \"pid\""),
            Pts = Whole(envelope.GetValueOrDefault("PTS"), long.MaxValue, $"{place}, \"pts\""),
        };
        if (items.ValueKind == JsonValueKind.Object)
        {
            members.AddRange(items.EnumerateObject());
        }
        else if (envelope.TryGetValue("BYTES", out JsonElement bytes))
        {
            return row with { Bytes = ReadPacket(bytes.ToString(), namesSet, place) };
        }
        else if (items.ValueKind != JsonValueKind.Undefined)
        {
            throw new TelemetryException($"{place}: \"items\" must be an object.");
        }

        row.Fields.AddRange(members.Select(member => ToField(member, row.Set!, place)).OfType<Field>());

        // A dump's line is taken at its word, so that it encodes to the same bytes.
        if (items.ValueKind == JsonValueKind.Undefined || !namesSet)
        {
            encoder.CheckTimeUnit(row);
            row.Fields.AddRange(RowEncoder.DefaultVersion(row.Set!));
        }

        return row;
    }

    private Field? ToField(JsonProperty member, KlvSetDescriptor set, string place)
    {
        string source = $"member \"{member.Name}\"";
        bool isVerbatim =
            member.Name == "$wire" || (member.Value.ValueKind == JsonValueKind.Object && member.Value.TryGetProperty("unknown", out _));
        Field? field = isVerbatim ? new Field(source, [member.Name], null) : encoder.Resolve(set, member.Name, source, place);
        return field is null ? null : field with { Json = member.Value };
    }

    private byte[] ReadPacket(string hex, bool isOfKnownSet, string place)
    {
        byte[] packet = hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit) ? Convert.FromHexString(hex) : [];
        if (BareKlvCarrier.MeasurePacket(packet) != packet.Length)
        {
            throw new TelemetryException($"{place}: \"bytes\" is not one whole KLV packet in hex.");
        }

        return isOfKnownSet && !encoder.Options.IgnoreRules && !encoder.Options.Catalog.TryDecode(packet, out _, out KlvError error)
            ? throw new TelemetryException($"{place}: {error}", error.Rule)
            : packet;
    }
}

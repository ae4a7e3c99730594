using System.Buffers;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads JSON objects as rows. Each is a line of a dump, or holds items directly.</summary>
internal sealed class JsonRows(TextLines text, NameResolver names, TelemetryReadOptions options)
{
    private readonly TimeUnitCheck _timeUnit = new();

    public IEnumerable<Row> Read() => new JsonObjects(text).Read().Select(found => ToRow(found.Json, found.Place));

    private static bool IsGiven(JsonElement value) => value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    private static string? NumberText(JsonElement value) => IsGiven(value) ? value.GetRawText().Trim('"') : null;

    /// <summary>Whether a member names no item, and goes to <see cref="KlvJson"/> as it is.</summary>
    private static bool IsVerbatim(JsonProperty member) =>
        member.Name == "$wire" || (member.Value.ValueKind == JsonValueKind.Object && member.Value.TryGetProperty("unknown", out _));

    private static bool IsOnePacket(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(KlvKey.Prefix)
        && PacketHeader.Read(bytes, out PacketHeader header) == OperationStatus.Done
        && header.PacketSize == bytes.Length;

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
        Dictionary<string, JsonElement> envelope = ReadEnvelope(json, place, out List<JsonProperty> members);
        JsonElement setName = envelope.GetValueOrDefault(Envelope.Set);
        bool namesSet = IsGiven(setName);
        var row = new Row(place, namesSet ? names.RequireSet(setName.ToString(), place) : names.DefaultSet, [])
        {
            StreamId = Row.ParseStreamId(NumberText(envelope.GetValueOrDefault(Envelope.Pid)), $"{place}, \"pid\""),
            Pts = Row.ParsePts(NumberText(envelope.GetValueOrDefault(Envelope.Pts)), $"{place}, \"pts\""),
            Findings = envelope.GetValueOrDefault(Envelope.Findings),
        };

        bool hasItems = envelope.TryGetValue(Envelope.Items, out JsonElement items);
        if (items.ValueKind == JsonValueKind.Object)
        {
            members.AddRange(items.EnumerateObject());
        }
        else if (envelope.TryGetValue(Envelope.Bytes, out JsonElement bytes))
        {
            return row with { Bytes = ReadPacket(bytes.ToString(), mustDecode: namesSet && !options.IgnoreRules, place) };
        }
        else if (hasItems)
        {
            throw new TelemetryException($"{place}: \"items\" must be an object.");
        }

        row.Fields.AddRange(members.Select(member => ToField(member, row.Set, place)).OfType<Field>());

        // A dump's line is taken at its word, so that it encodes to the same bytes.
        bool isFromDump = hasItems && namesSet;
        if (!isFromDump)
        {
            _timeUnit.Check(row);
            row.AddDefaultVersion();
        }

        return row;
    }

    /// <summary>Sorts an object's members into those of the <see cref="Envelope"/>, by their loose names, and the others.</summary>
    private Dictionary<string, JsonElement> ReadEnvelope(JsonElement json, string place, out List<JsonProperty> others)
    {
        Dictionary<string, JsonElement> envelope = [];
        others = [];
        foreach (JsonProperty member in json.EnumerateObject())
        {
            string name = ItemPath.Loose(member.Name);
            if (!Envelope.IsJsonMember(name) || names.IsMapped(member.Name))
            {
                others.Add(member);
            }
            else if (!envelope.TryAdd(name, member.Value))
            {
                throw new TelemetryException($"{place}: \"{member.Name}\" is given twice.");
            }
        }

        return envelope;
    }

    private Field? ToField(JsonProperty member, KlvSetDescriptor set, string place)
    {
        string source = $"member \"{member.Name}\"";
        Field? field = IsVerbatim(member) ? new Field(source, [member.Name], Item: null) : names.Resolve(set, member.Name, source, place);
        if (field is null && MarkingItems.LooksLikeValue(member.Value) && !names.IsMapped(member.Name))
        {
            throw SkippedColumns.RefusalOfValue(member.Name, place);
        }

        return field is null ? null : field with { Json = member.Value };
    }

    private byte[] ReadPacket(string hex, bool mustDecode, string place)
    {
        bool isHex = hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit);
        byte[] packet = isHex ? Convert.FromHexString(hex) : [];
        if (!IsOnePacket(packet))
        {
            throw new TelemetryException($"{place}: \"bytes\" is not one whole KLV packet in hex.");
        }

        if (mustDecode && !options.Catalog.TryDecode(packet, out _, out KlvError error))
        {
            throw new TelemetryException($"{place}: {error}.", new TelemetryRemedy.IgnoreRules(), error.Rule);
        }

        return packet;
    }
}

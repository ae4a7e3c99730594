using System.Buffers;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads JSON objects as rows. Each is a line of a dump, or holds items directly.</summary>
internal sealed class JsonRows(TextLines text, NameResolver names, TelemetryReadOptions options, ImportLedger ledger)
{
    private readonly CellReader _cells = new(ledger);

    public IEnumerable<Row> Read() => new JsonObjects(text, () => options.IsRelayed).Read().Select(found => ToRow(found.Json, found.Place));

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
            // With a map, a row may have to wait for later ones.
            return ReadMembers(options.Map.Count > 0 ? json.Clone() : json, place);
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

        bool isFromDump = hasItems && namesSet;
        row = row with { IsFromDump = isFromDump, IsExact = isFromDump };
        members.ForEach(member => Add(row, member));
        if (!isFromDump)
        {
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

    private void Add(Row row, JsonProperty member)
    {
        string source = $"member \"{member.Name}\"";
        Column? column = IsVerbatim(member)
            ? new Column(new Field(source, [member.Name], Item: null))
            : names.Resolve(row.Set, member.Name, source, row.Place);
        if (column is null)
        {
            if (MarkingItems.LooksLikeValue(member.Value) && !names.IsMapped(member.Name))
            {
                throw SkippedColumns.RefusalOfValue(member.Name, row.Place);
            }

            return;
        }

        Field field = column.Field with { Json = member.Value };
        bool isCell = column.Quantity is not null || column.ConvertsTo is not null || (row.IsTime(field) && !row.IsExact);
        if (isCell && Numbers.TextOf(field) is { Length: > 0 } cell)
        {
            _cells.Add(row, column, cell);
        }
        else if (column.Quantity is null)
        {
            row.Fields.Add(field);
        }
        else if (IsGiven(member.Value))
        {
            _cells.Add(row, column, member.Value.GetRawText());
        }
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

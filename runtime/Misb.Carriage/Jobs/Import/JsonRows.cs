using System.Buffers;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads JSON objects as rows. Each is a line of a dump, or holds items directly.</summary>
internal sealed class JsonRows(TextLines text, NameResolver names, TelemetryReadOptions options, ImportLedger ledger)
{
    private readonly CellReader _cells = new(ledger);
    private readonly JsonNames _names = new(names);

    public IEnumerable<Row> Read() => new JsonObjects(text, () => options.IsRelayed).Read().Select(found => ToRow(found.Json, found.Place));

    private static bool IsGiven(JsonElement value) => value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    private static string? TextOfNumber(JsonElement value) => IsGiven(value) ? value.GetRawText().Trim('"') : null;

    /// <summary>Whether a member names no item, and goes to <see cref="KlvJson"/> as it is.</summary>
    private static bool IsVerbatim(JsonName name, JsonElement value) =>
        name.Text == WireDetails.Member || (value.ValueKind == JsonValueKind.Object && value.TryGetProperty("unknown"u8, out _));

    private static bool SaysNoValue(Column column, JsonElement value) =>
        column.IsMeasured && value.ValueKind == JsonValueKind.String && CellReader.SaysNoValue(column, value.GetString()!);

    /// <summary>A value that repeats gives the same field again, which needs JSON that outlives the row.</summary>
    private static Field FieldOf(Column column, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Number && column.Field.Item is { IsNumber: true })
        {
            return column.Field with { Value = ((GivenValue)value).Parsed() };
        }

        string text = value.GetRawText();
        if (text != column.LastJson.Text)
        {
            column.LastJson = (text, null);
            return column.Field with { Value = value };
        }

        Field shared = column.LastJson.Field ?? column.Field with { Value = value.Clone() };
        column.LastJson = (text, shared);
        return shared;
    }

    private static string? TakeFile(List<(JsonName Name, JsonElement Value)> members)
    {
        int index = members.FindIndex(member => member.Name.MayNameFile);
        if (index < 0)
        {
            return null;
        }

        JsonElement file = members[index].Value;
        members.RemoveAt(index);
        return IsGiven(file) ? file.ToString() : null;
    }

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
        Dictionary<string, JsonElement> envelope = ReadEnvelope(json, place, out List<(JsonName Name, JsonElement Value)> members);
        JsonElement setName = envelope.GetValueOrDefault(Envelope.Set);
        bool namesSet = IsGiven(setName);
        var row = new Row(place, namesSet ? names.RequireSet(setName.ToString(), place) : names.DefaultSet, [])
        {
            StreamId = Row.ParseStreamId(TextOfNumber(envelope.GetValueOrDefault(Envelope.Pid)), new CellPlace(place, "\"pid\"")),
            Pts = Row.ParsePts(TextOfNumber(envelope.GetValueOrDefault(Envelope.Pts)), new CellPlace(place, "\"pts\"")),
            Findings = envelope.GetValueOrDefault(Envelope.Findings),
            File = envelope.ContainsKey(Envelope.Items) || envelope.ContainsKey(Envelope.Bytes) ? TakeFile(members) : null,
        };

        bool hasItems = envelope.TryGetValue(Envelope.Items, out JsonElement items);
        bool givesItems = items.ValueKind == JsonValueKind.Object;
        if (!givesItems && envelope.TryGetValue(Envelope.Bytes, out JsonElement bytes))
        {
            return row with { Bytes = ReadPacket(bytes.ToString(), mustDecode: namesSet && !options.IgnoreRules, place) };
        }

        if (hasItems && !givesItems)
        {
            throw new TelemetryException($"{place}: \"items\" must be an object.");
        }

        bool isFromDump = hasItems && namesSet;
        row = row with { IsFromDump = isFromDump, IsExact = isFromDump };
        members.ForEach(member => Add(row, member.Name, member.Value));
        if (givesItems)
        {
            foreach (JsonProperty member in items.EnumerateObject())
            {
                Add(row, _names.NameOf(member), member.Value);
            }
        }

        if (!isFromDump)
        {
            _cells.AddDefaultVersion(row);
        }

        return row;
    }

    /// <summary>Sorts an object's members into those of the <see cref="Envelope"/>, by their loose names, and the others.</summary>
    private Dictionary<string, JsonElement> ReadEnvelope(JsonElement json, string place, out List<(JsonName, JsonElement)> others)
    {
        Dictionary<string, JsonElement> envelope = [];
        others = [];
        foreach (JsonProperty member in json.EnumerateObject())
        {
            JsonName name = _names.NameOf(member);
            if (name.InEnvelope is null)
            {
                others.Add((name, member.Value));
            }
            else if (!envelope.TryAdd(name.InEnvelope, member.Value))
            {
                throw new TelemetryException($"{place}: \"{member.Name}\" is given twice.");
            }
        }

        return envelope;
    }

    private void Add(Row row, JsonName name, JsonElement value)
    {
        Column? column = IsVerbatim(name, value) ? name.Verbatim : name.ColumnIn(row);
        if (column is null)
        {
            if (MarkingItems.LooksLikeValue(value) && !names.IsMapped(name.Text))
            {
                throw SkippedColumns.RefusalOfValue(name.Text, row.Place);
            }

            return;
        }

        if (!row.IsExact && SaysNoValue(column, value))
        {
            return;
        }

        bool isCell = column.Quantity is not null || column.ConvertsTo is not null || (row.IsTime(column.Field) && !row.IsExact);
        if (isCell && ((GivenValue)value).Scalar is { Length: > 0 } cell)
        {
            _cells.Add(row, column, cell);
        }
        else if (column.Quantity is null)
        {
            row.Fields.Add(FieldOf(column, value));
        }
        else if (IsGiven(value))
        {
            _cells.Add(row, column, value.GetRawText());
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

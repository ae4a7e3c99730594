using System.Buffers;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Resolves headers, and turns rows into the JSON that <see cref="KlvJson"/> encodes, with the constant items filled in.</summary>
internal sealed class RowEncoder
{
    public static readonly JsonDocumentOptions JsonOptions = new() { MaxDepth = 128, AllowTrailingCommas = true };

    private readonly ArrayBufferWriter<byte> _json = new();
    private readonly ArrayBufferWriter<byte> _packet = new();
    private readonly Dictionary<string, string> _map = [];
    private readonly List<Field> _constants = [];
    private bool _hasCheckedTime;

    public RowEncoder(TelemetryReadOptions options)
    {
        Options = options;
        foreach ((string header, string item) in options.Map)
        {
            _map[MapKey(header)] = item;
        }

        foreach ((string name, string value) in options.Constants)
        {
            string place = $"Constant \"{name}\"";
            var field = new Field(
                $"constant \"{name}\"",
                ItemPath.Find(options.Set, name) ?? throw NoSuchItem(place, options.Set, name, "")
            )
            {
                IsConstant = true,
            };
            _constants.Add(CellText.Read(field, value, place));
        }
    }

    public TelemetryReadOptions Options { get; }

    public static TelemetryException NoSuchItem(string place, KlvSetDescriptor set, string name, string advice) =>
        new(
            $"{place}: {set.Name} has no item \"{name}\".{(ItemPath.Suggest(set, name).ToList() is [_, ..] near ? $" Did you mean {string.Join(" or ", near)}?" : "")}{advice}"
        );

    /// <summary>The latest version that the definition covers, for rows that state none: "ST 0601.19" gives 19.</summary>
    public static IEnumerable<Field> DefaultVersion(KlvSetDescriptor set) =>
        set.VersionItem is { } item
        && set != ShippedSets.Security
        && set.Standard?.Split('.') is [_, var revision]
        && revision.All(char.IsAsciiDigit)
            ? [new Field("the default version", [item]) { Text = revision, IsConstant = true }]
            : [];

    public bool IsMapped(string header) => _map.ContainsKey(MapKey(header));

    public KlvSetDescriptor FindSet(string name, string place) =>
        Options.Catalog.Find(name) ?? throw new TelemetryException($"{place}: there is no set \"{name}\".");

    /// <summary>The field that a header stands for, as yet without a value; null if it is to be left out.</summary>
    public Field? Resolve(KlvSetDescriptor set, string header, string source, string place)
    {
        if (_map.TryGetValue(MapKey(header), out string? mapped))
        {
            return mapped.Trim().Length == 0
                ? null
                : new Field(source, ItemPath.Find(set, mapped) ?? throw NoSuchItem($"{place}, {source}", set, mapped, ""));
        }

        if (ItemPath.Find(set, header) is { } path)
        {
            return ItemPath.CheckUnit(set, header) is { } fault
                ? throw new TelemetryException($"{place}, {source}: {fault}.")
                : new Field(source, path);
        }

        return Options.SkipUnmapped
            ? null
            : throw NoSuchItem(
                $"{place}, {source}",
                set,
                header,
                $" Map it to an item (--map \"{header}=ITEM\"), or leave it out (--map \"{header}=\" or --skip-unmapped)."
            );
    }

    public CarriedPacket Encode(Row row) => new(row.Bytes ?? EncodeItems(row, row.Set!)) { StreamId = row.StreamId, Pts = row.Pts };

    /// <summary>A count of seconds or milliseconds would pass for a time in January 1970. The first row tells.</summary>
    public void CheckTimeUnit(Row row)
    {
        KlvItemDescriptor? stamp = PacketTime.ItemOf(row.Set!);
        if (_hasCheckedTime || stamp is null || row.Fields.Find(field => field.Item == stamp) is not { } field)
        {
            return;
        }

        _hasCheckedTime = true;
        string text = field.Text ?? field.Json.GetRawText().Trim('"');
        if (
            text.All(char.IsAsciiDigit)
            && text is ['1' or '2', ..]
            && text.Length switch
            {
                10 => "seconds",
                13 => "milliseconds",
                19 => "nanoseconds",
                _ => null,
            }
                is { } unit
        )
        {
            throw new TelemetryException(
                $"{row.Place}, {field.Source}: {text} looks like {unit} since 1970. Give microseconds, or an ISO 8601 time.",
                KlvRules.InvalidValue
            );
        }
    }

    private static string MapKey(string header) => ItemPath.Loose(header) is { Length: > 0 } loose ? loose : header.Trim();

    // Fields that share the start of their paths go into one object. A row's own value hides a constant.
    private static void WriteObject(Utf8JsonWriter json, IEnumerable<Field> fields, int depth)
    {
        json.WriteStartObject();
        foreach (IGrouping<string, Field> member in fields.GroupBy(field => field.Path[depth]))
        {
            List<Field> parts = member.Count() > 1 ? [.. member.SelectMany(field => Open(field, depth))] : [.. member];
            bool hasOwn = parts.Exists(field => !field.IsConstant);
            List<Field> whole =
            [
                .. parts.Where((field, index) => field.Path.Length == depth + 1 && (hasOwn ? !field.IsConstant : index == 0)),
            ];
            foreach (Field field in whole)
            {
                json.WritePropertyName(member.Key);
                if (field.Text is not null)
                {
                    json.WriteStringValue(field.Text);
                }
                else
                {
                    json.WriteRawValue(field.Json.GetRawText(), skipInputValidation: true);
                }
            }

            // A member that is written twice is refused by name when it is encoded.
            if (parts.Exists(field => field.Path.Length > depth + 1 && (whole.Count == 0 || !field.IsConstant)))
            {
                json.WritePropertyName(member.Key);
                WriteObject(json, parts.Where(field => field.Path.Length > depth + 1), depth + 1);
            }
        }

        json.WriteEndObject();
    }

    private static IEnumerable<Field> Open(Field field, int depth) =>
        field is { Item.Nested: { } nested, Json.ValueKind: JsonValueKind.Object }
        && field.Path.Length == depth + 1
        && !field.Json.TryGetProperty("malformed", out _)
            ? field
                .Json.EnumerateObject()
                .Select(member =>
                    ItemPath.Find(nested, member.Name) is [var item]
                        ? field with
                        {
                            Path = [.. field.Path, item.Name],
                            Item = item,
                            Json = member.Value,
                        }
                        : field with
                        {
                            Path = [.. field.Path, member.Name],
                            Item = null,
                            Json = member.Value,
                        }
                )
            : [field];

    private byte[] EncodeItems(Row row, KlvSetDescriptor set)
    {
        // The default version comes last, so that a constant one hides it.
        Field[] fields =
        [
            .. row.Fields.Where(field => !field.IsConstant),
            .. set == Options.Set ? _constants : [],
            .. row.Fields.Where(field => field.IsConstant),
        ];
        _json.ResetWrittenCount();
        _packet.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json))
        {
            WriteObject(writer, fields, depth: 0);
        }

        using var document = JsonDocument.Parse(_json.WrittenMemory, JsonOptions with { MaxDepth = 2 * JsonOptions.MaxDepth });
        if (KlvJson.TryEncode(set, document.RootElement, _packet, out KlvError error, checkRules: !Options.IgnoreRules))
        {
            return _packet.WrittenSpan.ToArray();
        }

        KlvFinding finding = error.Finding;
        Field? culprit = Array.Find(fields, field =>
            finding.Item is { } item && field.Item?.Owner == item.Owner && field.Item.Name == item.Name
        ) ?? Array.Find(fields, field => field.Item?.Nested is { } nested && nested == finding.Set);
        throw new TelemetryException($"{row.Place}{(culprit is null ? "" : $", {culprit.Source}")}: {error}", error.Rule);
    }
}

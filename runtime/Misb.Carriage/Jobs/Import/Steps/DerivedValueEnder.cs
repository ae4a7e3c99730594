using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Sends a derived item as unknown in the rows that cannot derive it, since readers would keep its last value in force.</summary>
/// <remarks>Every such row says so, and not only the first, whose packet may be lost.</remarks>
internal sealed class DerivedValueEnder
{
    private const string Source = "the end of a derived value";

    private static readonly JsonElement ZeroLength = ParseNull();

    private readonly Dictionary<(KlvSetDescriptor Set, int? StreamId), List<KlvItemDescriptor>> _derived = [];

    public Row End(Row row)
    {
        if (row.Bytes is not null)
        {
            return row;
        }

        if (_derived.TryGetValue((row.Set, row.StreamId), out List<KlvItemDescriptor>? earlier))
        {
            earlier.RemoveAll(item => RowValues.Find(row.Fields, item) is not null);
            row.Fields.AddRange(earlier.Select(item => new Field(Source, [item]) { Value = ZeroLength }));
        }

        // A value that the log itself gave is not remembered, and stays in force as the log means it to.
        foreach (Field field in row.Fields)
        {
            if (field.IsDerived)
            {
                earlier ??= _derived[(row.Set, row.StreamId)] = [];
                earlier.Add(field.Item!);
            }
        }

        return row;
    }

    private static JsonElement ParseNull()
    {
        using var json = JsonDocument.Parse("null");
        return json.RootElement.Clone();
    }
}

using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads and adds the values of rows by role. A constant counts as the row's own, so nothing that is added hides one.</summary>
internal sealed class RowValues(ConstantItems constants)
{
    private static readonly int RoleCount = (int)Enum.GetValues<KlvRole>()[^1] + 1;

    private readonly Dictionary<KlvSetDescriptor, KlvItemDescriptor[]?[]> _itemsOfSets = [];
    private readonly Dictionary<(KlvItemDescriptor Item, string Special), bool> _specials = [];
    private (KlvSetDescriptor? Set, KlvItemDescriptor[]?[] ByRole) _items = (null, []);

    public bool Has(Row row, params ReadOnlySpan<KlvRole> roles)
    {
        foreach (KlvRole role in roles)
        {
            foreach (KlvItemDescriptor item in ItemsOf(row.Set, role))
            {
                if (FieldOf(row, item) is not null)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The value of the best item that has a number.</summary>
    public double? Get(Row row, KlvRole role)
    {
        foreach (KlvItemDescriptor item in ItemsOf(row.Set, role))
        {
            if (FieldOf(row, item)?.Value.Number is { } number)
            {
                return number;
            }
        }

        return null;
    }

    /// <summary>Adds a value, unless the row has one or its set has no item for it.</summary>
    /// <returns>Whether it was added.</returns>
    public bool Add(Row row, KlvRole role, double value, string source) => Add(row, role, GivenValue.Of(value), source);

    /// <summary>Adds a special value such as <c>off-earth</c>, if the item has it.</summary>
    public void AddSpecial(Row row, KlvRole role, string special, string source)
    {
        if (ItemsOf(row.Set, role) is [.., var item] && HasSpecial(item, special))
        {
            _ = Add(row, role, GivenValue.Of(special), source);
        }
    }

    public void Remove(Row row, KlvRole role) => row.Fields.RemoveAll(field => ItemsOf(row.Set, role).Any(item => Holds(field, item)));

    /// <summary>Whether an item has a code for a special value, which shows in whether the encoder takes its name.</summary>
    public bool HasSpecial(KlvItemDescriptor item, string special)
    {
        if (!_specials.TryGetValue((item, special), out bool has))
        {
            using var json = JsonDocument.Parse($$"""{"{{item.Name}}":"{{special}}"}""");
            has = KlvJson.TryEncodeValue(item.Owner, json.RootElement, new ArrayBufferWriter<byte>(), out KlvError error);
            _specials[(item, special)] = has = has || error.Finding.Item != item;
        }

        return has;
    }

    public static bool Holds(Field field, KlvItemDescriptor item) => field.Item == item && field.Path.Length == 1;

    /// <summary>The first field that <see cref="Holds"/> an item.</summary>
    public static Field? Find(List<Field> fields, KlvItemDescriptor item)
    {
        foreach (Field field in CollectionsMarshal.AsSpan(fields))
        {
            if (Holds(field, item))
            {
                return field;
            }
        }

        return null;
    }

    private bool Add(Row row, KlvRole role, GivenValue value, string source)
    {
        if (Has(row, role) || ItemsOf(row.Set, role) is not [.., var oldest])
        {
            return false;
        }

        row.Fields.Add(new Field(source, [oldest]) { Value = value, IsDerived = true });
        return true;
    }

    private Field? FieldOf(Row row, KlvItemDescriptor item) => Find(row.Fields, item) ?? constants.Find(row, item);

    private KlvItemDescriptor[] ItemsOf(KlvSetDescriptor set, KlvRole role)
    {
        if (_items.Set != set)
        {
            if (!_itemsOfSets.TryGetValue(set, out KlvItemDescriptor[]?[]? byRole))
            {
                _itemsOfSets[set] = byRole = new KlvItemDescriptor[RoleCount][];
            }

            _items = (set, byRole);
        }

        return _items.ByRole[(int)role] ??= set.ItemsWith(role);
    }
}

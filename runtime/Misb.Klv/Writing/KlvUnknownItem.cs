namespace Misb.Klv;

/// <summary>An item that the definition does not have, for an encoder to write as it is.</summary>
public readonly struct KlvUnknownItem
{
    /// <summary>An item of a local set.</summary>
    public KlvUnknownItem(uint tag, ReadOnlyMemory<byte> value)
    {
        Tag = tag;
        Value = value;
    }

    /// <summary>An item of a universal set.</summary>
    public KlvUnknownItem(KlvKey key, ReadOnlyMemory<byte> value)
    {
        Key = key;
        Value = value;
    }

    /// <summary>Its local tag.</summary>
    public uint? Tag { get; }

    /// <summary>Its UL.</summary>
    public KlvKey? Key { get; }

    /// <summary>Its value bytes.</summary>
    public ReadOnlyMemory<byte> Value { get; }

    /// <summary>Its tag or key, and its bytes.</summary>
    public override string ToString() => FormattableString.Invariant($"{(object?)Key ?? Tag} = {SetText.Raw("unknown", Value.Span)}");

    /// <summary>Copies those of a set.</summary>
    internal static KlvUnknownItem[] AllOf(scoped in KlvSet set)
    {
        List<KlvUnknownItem> unknown = [];
        foreach (KlvItem item in set)
        {
            if (item.Descriptor is null)
            {
                byte[] value = item.Bytes.ToArray();
                unknown.Add(item.Key is { } key ? new KlvUnknownItem(key, value) : new KlvUnknownItem(item.Tag!.Value, value));
            }
        }

        return [.. unknown];
    }
}

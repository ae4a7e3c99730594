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
}

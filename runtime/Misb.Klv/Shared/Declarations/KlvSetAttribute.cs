using System.ComponentModel;

namespace Misb.Klv.CompilerServices;

/// <summary>What a definition says of a set or pack. Analyzers read it from the encoder; descriptors are built from it.</summary>
[AttributeUsage(AttributeTargets.Struct)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KlvSetAttribute(string name) : Attribute
{
    /// <summary>The name, with its namespace.</summary>
    public string Name { get; } = name;

    /// <summary>The generated decoder, whose assembly carries the definition. Null for a loaded set, and one from version 0.1.</summary>
    public Type? Decoder { get; set; }

    /// <summary>Whether values lie in a fixed order, without tags.</summary>
    public bool IsPack { get; set; }

    /// <summary>The document that defines it.</summary>
    public string? Standard { get; set; }

    /// <summary>What it is for.</summary>
    public string? Doc { get; set; }

    /// <summary>The full names of the sets that it extends, the nearest first.</summary>
    public string[] Extends { get; set; } = [];

    /// <summary>The key of the local form, or of the pack.</summary>
    public string? LocalKey { get; set; }

    /// <summary>The key of the universal form.</summary>
    public string? UniversalKey { get; set; }

    /// <summary>Keys of the local form that are read but never written.</summary>
    public string[] FormerKeys { get; set; } = [];

    /// <summary>Whether its items may stand in a stream under their ULs, with no set around them.</summary>
    public bool MayBeLoose { get; set; }

    /// <summary>Bytes in a tag; 0 for BER-OID.</summary>
    public int TagSize { get; set; }

    /// <summary>Bytes in the length of an item or a prefixed field; 0 for BER.</summary>
    public int LengthSize { get; set; }

    /// <summary>The checksum of a packet's key and length, which stands behind them.</summary>
    public KlvChecksumKind HeaderChecksum { get; set; }

    /// <summary>The checksum that stands behind the items, with no tag or length.</summary>
    public KlvChecksumKind TrailingChecksum { get; set; }

    /// <summary>Whether its checksums have their lowest byte first.</summary>
    public bool ChecksumsAreLittleEndian { get; set; }

    /// <summary>Whether the checksum of the items, with a tag or without, leaves out the packet's key.</summary>
    public bool ChecksumOmitsKey { get; set; }

    /// <summary>Whether the checksum of the items leaves out the packet's length and <see cref="HeaderChecksum"/>.</summary>
    public bool ChecksumOmitsLength { get; set; }

    /// <summary>The item that states the version.</summary>
    public string? VersionItem { get; set; }

    /// <summary>The version of a set that states none.</summary>
    public int AbsentVersion { get; set; } = int.MaxValue;

    /// <summary>Whether items are sent only when they change.</summary>
    public bool ReportsOnChange { get; set; }

    /// <summary>A tag and a length that tell it from another set with the same key.</summary>
    public int[] IdentifiedBy { get; set; } = [];

    /// <summary>Rules on the set as a whole.</summary>
    public KlvRuleAttribute[] Rules { get; set; } = [];
}

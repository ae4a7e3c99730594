using System.ComponentModel;

namespace Misb.Klv.CompilerServices;

/// <summary>What a definition says of one value of an enum.</summary>
[AttributeUsage(AttributeTargets.Field)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KlvMemberAttribute(string name, ulong value) : Attribute
{
    /// <summary>The member's name.</summary>
    public string Name { get; } = name;

    /// <summary>Its number, a negative one as its two's complement.</summary>
    public ulong Value { get; } = value;

    /// <summary>Its spelling in the universal form.</summary>
    public string? Text { get; set; }

    /// <summary>The first version that has it.</summary>
    public int Since { get; set; }

    /// <summary>The last version that has it.</summary>
    public int Until { get; set; } = int.MaxValue;

    /// <summary>Why new data should not use it.</summary>
    public string? Deprecated { get; set; }

    /// <summary>The shapes of the codes of this method; none means free text.</summary>
    public string[] Shapes { get; set; } = [];

    /// <summary>Columns of a code table: codes of one width, a space between, dashes where a row has none.</summary>
    public string[] Codes { get; set; } = [];
}

namespace Misb.Generators.Model;

/// <summary>What <c>enums</c> or <c>flags</c> declares under one name.</summary>
internal sealed record EnumModel(TypeName Name, bool IsFlags, EquatableArray<MemberModel> Members)
{
    /// <summary>Whether its values do not all fit an <see cref="int"/>.</summary>
    public bool IsWide => Members.Any(member => member.Number is < int.MinValue or > int.MaxValue);

    public bool IsSigned => Members.Any(member => member.IsNegative);

    public KlvEnumDescriptor ToDescriptor() => new(Name.Name, IsFlags, [.. Members.Select(member => member.ToAttribute())]);
}

/// <summary>One value of an enum. <see cref="KlvMemberAttribute"/> documents the properties.</summary>
internal sealed record MemberModel(string Name, ulong Value)
{
    /// <summary>Whether <see cref="Value"/> is a two's complement.</summary>
    public bool IsNegative { get; init; }

    public decimal Number => IsNegative ? unchecked((long)Value) : (decimal)Value;

    public string? Doc { get; init; }

    public string? Text { get; init; }

    public int Since { get; init; }

    public int Until { get; init; } = int.MaxValue;

    public string? Deprecated { get; init; }

    public EquatableArray<string> Shapes { get; init; }

    public EquatableArray<string> Codes { get; init; }

    /// <summary>Whether every version has it.</summary>
    public bool IsInEveryVersion => Since == 0 && Until == int.MaxValue;

    public KlvMemberAttribute ToAttribute() =>
        new(Name, Value)
        {
            Text = Text,
            Since = Since,
            Until = Until,
            Deprecated = Deprecated,
            Shapes = [.. Shapes],
            Codes = [.. Codes],
        };
}

/// <summary>What <c>bits</c> declares under one name.</summary>
internal sealed record BitsModel(TypeName Name, EquatableArray<BitFieldModel> Fields);

internal sealed record BitFieldModel(string Name, int Shift, int Width, EnumModel? Enum, string? Doc)
{
    public ulong Largest => ulong.MaxValue >> (64 - Width);

    /// <summary>Its bits within the whole integer.</summary>
    public ulong Mask => Largest << Shift;

    public KlvBitFieldDescriptor ToDescriptor() => new(Name, Shift, Width, Enum?.ToDescriptor());
}

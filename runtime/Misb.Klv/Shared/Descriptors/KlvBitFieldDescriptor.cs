namespace Misb.Klv;

/// <summary>A run of bits within an integer.</summary>
/// <param name="name">The field's name.</param>
/// <param name="shift">Its lowest bit; bit 0 is the least significant.</param>
/// <param name="width">How many bits it has.</param>
/// <param name="values">The names of its values.</param>
public sealed class KlvBitFieldDescriptor(string name, int shift, int width, KlvEnumDescriptor? values = null)
{
    /// <summary>The field's name.</summary>
    public string Name { get; } = name;

    /// <summary>Its lowest bit; bit 0 is the least significant.</summary>
    public int Shift { get; } = shift;

    /// <summary>How many bits it has.</summary>
    public int Width { get; } = width;

    /// <summary>The names of its values.</summary>
    public KlvEnumDescriptor? Enum { get; } = values;

    internal ulong Largest => ulong.MaxValue >> (64 - Width);

    /// <summary>Its bits within the whole integer.</summary>
    internal ulong Mask => Largest << Shift;

    /// <summary>Whether it can hold a value that its enum does not name.</summary>
    internal bool HasGaps => Enum is { } names && (names.IsFlags || (ulong)names.Declared.Length <= Largest);

    /// <summary>Takes the field out of the whole integer.</summary>
    public ulong Extract(ulong whole) => (whole >> Shift) & Largest;
}

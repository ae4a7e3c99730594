namespace Misb.Carriage.Isobmff;

/// <summary>What a specification that builds on ISOBMFF adds to reading. Damage that it throws becomes a fault like any other.</summary>
internal class BoxExtensions
{
    public static BoxExtensions None { get; } = new();

    /// <summary>
    /// The types of sample auxiliary information to locate. Each costs memory for every sample, so others are passed over.
    /// </summary>
    public virtual IReadOnlyList<string> AuxiliaryTypes => [];

    /// <summary>Gives the <see cref="ItemProperty.Value"/> of a property that the container does not know.</summary>
    public virtual object? ReadProperty(BoxSource source, Box property) => null;

    /// <summary>Gives the <see cref="SampleEntry.Extension"/> of an entry whose boxes have been found.</summary>
    public virtual object? ReadSampleEntry(BoxSource source, SampleEntry entry) => null;
}

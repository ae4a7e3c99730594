namespace Misb.Generators.Model;

/// <summary>All that is generated from one YAML document.</summary>
/// <param name="Name">The name of its set, pack or code table.</param>
/// <param name="Set">Null for a code table, which generates no type.</param>
/// <param name="Enums">The enums and flags that it declares.</param>
/// <param name="Bits">The bit fields that it declares.</param>
/// <param name="Source">The document without comments and in a fixed layout, to be kept in the assembly.</param>
internal sealed record DefinitionModel(
    TypeName Name,
    SetModel? Set,
    EquatableArray<EnumModel> Enums,
    EquatableArray<BitsModel> Bits,
    string Source
)
{
    /// <summary>The full names of all that it declares.</summary>
    public IEnumerable<string> DeclaredNames =>
        [Name.Full, .. Enums.Select(values => values.Name.Full), .. Bits.Select(bits => bits.Name.Full)];
}

namespace Misb.Generators.Emit;

/// <summary>Writes the class that holds a catalogue of all the project's sets.</summary>
internal static class CatalogEmitter
{
    public static string Emit(TypeName name, IEnumerable<TypeName> sets, bool isInternal)
    {
        var code = new SourceWriter();
        code.Namespace(name.Namespace);
        code.Doc("The sets and packs that this assembly defines.");
        code.Line(Known.GeneratedCode);
        using (code.Block($"{Known.Access(isInternal)} static partial class {name.Name}"))
        {
            IEnumerable<Code> descriptors = sets.Select(set => (Code)$"{set.Decoder.Global}.Descriptor");
            Code array = Code.Initializer($"new {Known.Klv}.KlvSetDescriptor[]", descriptors);
            code.Doc("Finds each of them by key or by name.");
            code.Statement(Code.Call($"public static {Known.Klv}.KlvCatalog Catalog {{ get; }} = new", array));
        }

        return code.ToString();
    }
}

namespace Misb.Generators.Emit;

/// <summary>The names that generated code takes for itself. Its private members all hold an underscore, which the names in a definition cannot.</summary>
internal static class GeneratedNames
{
    private static readonly HashSet<string> Members =
    [
        "Descriptor",
        "HasValue",
        "AsSet",
        "GetItem",
        "GetState",
        "Validate",
        "TryDecode",
        "TryDecodeValue",
        "AllowPartial",
        "ItemLengths",
        "UnknownItems",
        "TryEncode",
        "TryEncodeValue",
        "TryEncodeUniversal",
        "TryUpdate",
        "GetEncodedSize",
        "GetValueSize",
        "GetUniversalSize",
        "ToArray",
        "Equals",
        "GetHashCode",
        "GetType",
        "ToString",
        "MemberwiseClone",
        "ReferenceEquals",
        "Finalize",
    ];

    public static string[] TypesOf(TypeName set) => [set.Full + "Decoder", set.Full + "Encoder", set.Full + "Item"];

    public static bool IsTaken(TypeName set, string member) =>
        Members.Contains(member) || member == set.Name + "Decoder" || member == set.Name + "Encoder";

    public static string Enumerator(ItemModel item) => item.Name + "Enumerator";

    public static string Field(ItemModel item) => "_" + char.ToLowerInvariant(item.Name[0]) + item.Name.Substring(1);
}

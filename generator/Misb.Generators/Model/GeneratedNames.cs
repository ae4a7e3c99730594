namespace Misb.Generators.Model;

/// <summary>The names that generated code takes for itself, and that a definition therefore cannot give.</summary>
/// <remarks>Private members need no entry. Each holds an underscore, which the names in a definition cannot.</remarks>
internal static class GeneratedNames
{
    public const string ToRecord = "ToRecord";
    public const string ToEncoder = "ToEncoder";

    private static readonly string[] ObjectMembers =
    [
        "Equals",
        "GetHashCode",
        "GetType",
        "ToString",
        "MemberwiseClone",
        "ReferenceEquals",
        "Finalize",
    ];

    private static readonly string[] DecoderMembers =
    [
        "Descriptor",
        "HasValue",
        "AsSet",
        "GetItem",
        "GetState",
        "Validate",
        "TryDecode",
        "TryDecodeValue",
    ];

    private static readonly string[] EncoderMembers =
    [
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
    ];

    private static readonly HashSet<string> SetMembers = [.. ObjectMembers, .. DecoderMembers, .. EncoderMembers];

    /// <summary>Bit fields become a record struct around a <c>Value</c>.</summary>
    private static readonly HashSet<string> BitsMembers = [.. ObjectMembers, "Value", "Deconstruct", "PrintMembers", "Clone"];

    public static bool IsTakenInSet(TypeName set, string member) =>
        SetMembers.Contains(member) || member == set.Decoder.Name || member == set.Encoder.Name;

    /// <summary>Whether a member is left out where an item or a user's own member has its name.</summary>
    public static bool GivesWay(string member) => member is ToRecord or ToEncoder or nameof(ToString);

    public static bool IsTakenInBits(TypeName bits, string member) => BitsMembers.Contains(member) || member == bits.Name;

    /// <summary>The struct within a decoder that walks the values of a list or a repeated item.</summary>
    public static string Enumerator(ItemModel item) => item.Name + "Enumerator";
}

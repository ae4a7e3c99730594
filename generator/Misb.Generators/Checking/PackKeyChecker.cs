using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Holds the fields of a pack against what byte 6 of its key tells every other reader of SMPTE 336.</summary>
internal static class PackKeyChecker
{
    /// <summary>The pack with the form of lengths that its key names.</summary>
    public static SetModel Check(Fields fields, SetModel pack)
    {
        if (pack.LocalKey is null || UniversalLabel.Parse(pack.LocalKey) is not { } key)
        {
            return pack;
        }

        if (Contradiction(key, pack) is { } message)
        {
            fields["key"]!.Report(MistakeKind.Doubtful, message);
        }

        return key.IsVariableLengthPack && pack.Items.Any(IsPrefixed) ? pack with { LengthSize = key.LengthSize } : pack;
    }

    private static bool IsPrefixed(ItemModel field) => field.Placement == KlvPlacement.Prefixed;

    private static string? Contradiction(UniversalLabel key, SetModel pack)
    {
        ItemModel? bare = pack.Items.FirstOrDefault(field => !IsPrefixed(field));
        if (key.IsVariableLengthPack && bare is not null)
        {
            return $"Byte 6 of the key says that each field has a length before it, but {bare.Name} has none; "
                + "expected 'framing: prefixed' on every field, or 05 in byte 6";
        }

        // A defined-length pack may have a field that tells its own length. If all do, it is the other kind.
        if (key.IsDefinedLengthPack && bare is null && pack.Items.Count > 1)
        {
            return "Byte 6 of the key says that fields have no length before them, but all of these do; expected 04 in byte 6";
        }

        string form = bare is null ? "04" : "05";
        return key.IsLocalSet || key.IsUniversalSet
            ? $"Byte 6 of the key says that this is a set, whose items have tags or keys; expected {form} in byte 6, or 'set:'"
            : null;
    }
}

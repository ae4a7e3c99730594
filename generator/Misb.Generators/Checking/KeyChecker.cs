using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks the keys of a set or pack against what SMPTE 336 says their bytes 5 and 6 mean.</summary>
internal static class KeyChecker
{
    private const string UniversalSetKey = "a universal set's key, whose bytes 5 and 6 are 02.01, or 02.02 for a global set";

    private const string LocalSetKey =
        "a local set's key, whose bytes 5 and 6 are 02.0B for BER-OID tags, 02.03 for one-byte tags, or another local form "
        + "(any other key needs 'tag-form:' beside it)";

    /// <summary>The set with the keys that its document gives, in place of any that it has inherited.</summary>
    public static SetModel Check(Fields fields, SetModel set)
    {
        if (set.IsPack)
        {
            // Any key will do: some structured values are registered as single items.
            return set with { LocalKey = fields["key"]?.Key()?.ToString() };
        }

        if (ReadKey(fields["universal-key"], key => key.IsUniversalSet || key.Global is not null, UniversalSetKey) is { } universal)
        {
            set = set with { UniversalKey = universal.ToString() };
        }

        set = set with { MayBeLoose = fields["loose"]?.Flag() ?? set.MayBeLoose };
        CheckGlobal(fields, set);

        // Inherited former keys belong to the inherited local key.
        if (fields.Has("former-keys") || fields.Has("local-key"))
        {
            set = set with { FormerKeys = fields["former-keys"]?.Keys() ?? [] };
        }

        Value? tagForm = fields["tag-form"];
        bool IsUsable(UniversalLabel key) => key.IsLocalSet || (tagForm is not null && !key.IsUniversalSet && key.Global is null);
        if (ReadKey(fields["local-key"], IsUsable, LocalSetKey) is { } local)
        {
            (int tagSize, int lengthSize) = local.IsLocalSet ? (local.TagSize, local.LengthSize) : (0, 0);
            set = set with { LocalKey = local.ToString(), TagSize = tagSize, LengthSize = lengthSize };
        }

        return tagForm is null ? set : WithTagForm(set, tagForm);
    }

    /// <summary>The form of the set's items, if its universal key is that of a global set.</summary>
    public static GlobalSet? GlobalFormOf(SetModel set) => set.UniversalKey is { } key ? UniversalLabel.Parse(key)!.Global : null;

    private static void CheckGlobal(Fields fields, SetModel set)
    {
        if (GlobalFormOf(set) is not { } global)
        {
            return;
        }

        if (global.Root is not [0x06, _, ..])
        {
            string message =
                "Expected bytes 9 to 16 of a global set's key to be the start of its items' ULs, such as 06.0E.2B.34.00.00.00.00";
            fields["universal-key"]?.Report(MistakeKind.MalformedKey, message);
        }

        if (set.MayBeLoose)
        {
            const string Message = "The tags of a global set mean nothing outside it; expected 'loose: false'";
            (fields["loose"] ?? fields["universal-key"])?.Report(MistakeKind.DoesNotApply, Message);
        }
    }

    private static SetModel WithTagForm(SetModel set, Value tagForm)
    {
        if (set.LocalKey is { } key && UniversalLabel.Parse(key)!.IsLocalSet)
        {
            const string Message = "Byte 6 of the local key gives the form of tags; expected 'tag-form' to be left out";
            tagForm.Report(MistakeKind.DoesNotApply, Message);
        }

        return set with
        {
            TagSize = tagForm.Choice(("oid", 0), ("u8", 1), ("u16", 2), ("u32", 4)) ?? 0,
        };
    }

    private static UniversalLabel? ReadKey(Value? value, Func<UniversalLabel, bool> hasRightForm, string expectation)
    {
        UniversalLabel? key = value?.Key();
        if (key is null || hasRightForm(key))
        {
            return key;
        }

        value!.Report(MistakeKind.MalformedKey, $"Expected {expectation}, but found {key}");
        return null;
    }
}

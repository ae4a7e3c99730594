using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks the keys of a set or pack against what SMPTE 336 says their bytes 5 and 6 mean.</summary>
internal static class KeyChecker
{
    private const string UniversalSetKey = "a universal set's key, whose bytes 5 and 6 are 02.01";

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

        if (ReadKey(fields["universal-key"], key => key.IsUniversalSet, UniversalSetKey) is { } universal)
        {
            set = set with { UniversalKey = universal.ToString() };
        }

        set = set with { MayBeLoose = fields["loose"]?.Flag() ?? set.MayBeLoose };

        // Inherited former keys belong to the inherited local key.
        if (fields.Has("former-keys") || fields.Has("local-key"))
        {
            set = set with { FormerKeys = fields["former-keys"]?.Keys() ?? [] };
        }

        Value? tagForm = fields["tag-form"];
        bool IsUsable(UniversalLabel key) => key.IsLocalSet || (tagForm is not null && !key.IsUniversalSet);
        if (ReadKey(fields["local-key"], IsUsable, LocalSetKey) is { } local)
        {
            (int tagSize, int lengthSize) = local.IsLocalSet ? (local.TagSize, local.LengthSize) : (0, 0);
            set = set with { LocalKey = local.ToString(), TagSize = tagSize, LengthSize = lengthSize };
        }

        return tagForm is null ? set : WithTagForm(set, tagForm);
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

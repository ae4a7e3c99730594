namespace Misb.Generators.Checking;

/// <summary>Checks the keys of a set or pack against what SMPTE 336 says their bytes 5 and 6 mean.</summary>
internal static class KeyChecker
{
    private static readonly int[] TagSizes = [1, 0, 2, 4];
    private static readonly int[] LengthSizes = [0, 1, 2, 4];

    public static SetModel Check(Fields fields, SetModel set)
    {
        if (set.IsPack)
        {
            // Any key will do: some structured values are registered as single items.
            return set with { LocalKey = fields["key"]?.Key() };
        }

        set = set with
        {
            UniversalKey = GroupKey(fields["universal-key"], form => form == 0x01, "a universal set's key, whose bytes 5 and 6 are 02.01")
                ?? set.UniversalKey,
            FormerKeys =
                fields["former-keys"] is { } former ? [.. former.List().Select(key => key.Key()).OfType<string>()]
                : fields.Has("local-key") ? []
                : set.FormerKeys,
        };
        if (fields["tag-form"] is { } tagForm)
        {
            set = set with { TagSize = tagForm.Choice(("oid", 0), ("u8", 1), ("u16", 2), ("u32", 4)) ?? 0 };
            if (set.LocalKey is not null || fields.Has("local-key"))
            {
                tagForm.Report(
                    DefinitionDiagnostics.DoesNotApply,
                    "Byte 6 of the local key gives the form of tags; expected 'tag-form' to be left out"
                );
            }
        }

        return
            GroupKey(
                fields["local-key"],
                form => (form & 0x87) == 0x03,
                "a local set's key, whose bytes 5 and 6 are 02.0B for BER-OID tags, 02.03 for one-byte tags, or another local form"
            )
                is { } key
            ? set with
            {
                LocalKey = key,
                TagSize = TagSizes[(FormOf(key) >> 3) & 3],
                LengthSize = LengthSizes[(FormOf(key) >> 5) & 3],
            }
            : set;
    }

    private static int FormOf(string key) => Convert.ToInt32(key.Substring(15, 2), 16);

    private static string? GroupKey(Value? value, Func<int, bool> isRightForm, string expectation)
    {
        if (value?.Key() is not { } key)
        {
            return null;
        }

        if (key.StartsWith("06.0E.2B.34.02.", StringComparison.Ordinal) && isRightForm(FormOf(key)))
        {
            return key;
        }

        value.Report(DefinitionDiagnostics.MalformedKey, $"Expected {expectation}, but found {key}");
        return null;
    }
}

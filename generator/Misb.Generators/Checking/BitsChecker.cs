using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks what <c>bits</c> declares.</summary>
internal static class BitsChecker
{
    private const int HighestBit = 63;

    public static BitsModel? Check(Declaration declaration, Library library)
    {
        List<BitFieldModel> fields = [];
        foreach ((Value key, Value body) in declaration.Body!.Entries("names with their bits, such as { Station: 7..4 }"))
        {
            // A field is its bits alone, or a mapping that has them under 'at'.
            Fields? details = body.Node is YamlMapping ? body.Fields("a bit field", Keys.BitField) : null;
            Value? at = details is null ? body : details.Needed("at");
            if (key.Name() is not { } name || at is null || !TryReadBits(at, out int shift, out int width))
            {
                continue;
            }

            EnumModel? values = details?["enum"] is { } reference ? EnumChecker.Resolve(reference, width, library) : null;
            var field = new BitFieldModel(name, shift, width, values, details?["doc"]?.Text());
            if (GeneratedNames.IsTakenInBits(declaration.Name, name))
            {
                key.Expected("a name that the generated struct does not have already");
            }
            else if (fields.Find(other => (other.Mask & field.Mask) != 0) is { } overlapped)
            {
                at.Report(MistakeKind.Duplicate, $"These bits are already used by {overlapped.Name}; expected each only once");
            }

            fields.Add(field);
        }

        if (declaration.Body.Node is YamlMapping { Entries.Count: 0 })
        {
            declaration.Document.Report(MistakeKind.InvalidValue, declaration.At, "Expected at least one bit field");
        }

        return fields.Count == 0 ? null : new BitsModel(declaration.Name, [.. fields]);
    }

    /// <summary>The bit fields that a value names, which must fit in so many bits.</summary>
    public static BitsModel? Resolve(Value reference, int width, Library library)
    {
        BitsModel? bits = library.ResolveModel<BitsModel>(reference, "bit fields", [Kinds.Bits]);
        if (bits?.Fields.FirstOrDefault(field => field.Shift + field.Width > width) is { } wide)
        {
            string message = $"{bits.Name.Name}.{wide.Name} does not fit in {width} bits; expected lower bits, or a wider type";
            reference.Report(MistakeKind.ValueTooWide, message);
        }

        return bits;
    }

    /// <summary>Reads one bit, or a range with its ends in either order.</summary>
    private static bool TryReadBits(Value value, out int shift, out int width)
    {
        ulong?[] ends = [.. value.RangeEnds().Select(Value.ParseWhole)];
        if (ends.Length > 2 || !ends.All(end => end <= HighestBit))
        {
            value.Expected($"a bit from 0 to {HighestBit}, or a range such as 7..4");
            shift = width = 0;
            return false;
        }

        shift = (int)ends.Min()!.Value;
        width = (int)ends.Max()!.Value - shift + 1;
        return true;
    }
}

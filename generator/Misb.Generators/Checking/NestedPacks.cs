using Misb.Generators.Parsing;
using static System.FormattableString;

namespace Misb.Generators.Checking;

/// <summary>What an item learns from the pack that it holds: its size, if that is always the same.</summary>
internal static class NestedPacks
{
    /// <summary>Stands in for the size of a pack that has mistakes, so that those are all that is reported.</summary>
    private const int StandInSize = 1;

    public static EncodingModel EncodingOf(Declaration nested, Fields fields, Library library)
    {
        var encoding = new EncodingModel(KlvType.Nested) { Target = nested.Name };
        if (nested.Kind != Kinds.Pack)
        {
            return encoding;
        }

        // A pack that is still being checked leads back to this item, and so has no fixed size.
        if (library.ModelOf<SetModel>(nested) is not { } pack)
        {
            return nested.Document.HasErrors
                ? encoding with
                {
                    Length = fields["length"]?.Integer(1, int.MaxValue) ?? StandInSize,
                }
                : encoding;
        }

        WarnOfOtherByteOrder(fields["type"]!, nested.Document, pack);
        if (SizeOf(pack) is not { } size)
        {
            return encoding;
        }

        if (fields["length"] is { } length && Value.ParseWhole(length.Raw) != (ulong)size)
        {
            length.Expected(Invariant($"{size}, which is the size of one {pack.Name.Name}, or no 'length:'"));
        }

        return encoding with
        {
            Length = size,
        };
    }

    private static int? SizeOf(SetModel pack)
    {
        // The checksum of a pack with a key belongs to its packet, and not to its value.
        long size = pack.LocalKey is null ? pack.TrailingChecksum.Size() : 0;
        foreach (ItemModel field in pack.Items)
        {
            bool isAlwaysThere = field is { Placement: KlvPlacement.Plain, Optional: false, Condition: null };
            bool isFixed = field is { Encoding.Length: > 0 } and ({ List: KlvListKind.None } or { List: KlvListKind.Packed, Count: > 0 });
            size += (long)field.Encoding.Length * Math.Max(1, field.Count);
            if (!isAlwaysThere || !isFixed || size > EncodingChecker.MaxLength)
            {
                return null;
            }
        }

        return (int)size;
    }

    /// <summary>In C, a struct within a struct has the same byte order. Here each document has its own.</summary>
    private static void WarnOfOtherByteOrder(Value type, Document inner, SetModel pack)
    {
        bool isSilent = !inner.IsImported && !inner.Fields!.Has("byte-order");
        bool hasBigEndianNumber = pack.Items.Any(field => field.Encoding is { HasByteOrder: true, IsLittleEndian: false });
        if (isSilent && hasBigEndianNumber && EncodingChecker.ReadByteOrder(type.Document.Fields) == true)
        {
            string name = pack.Name.Name;
            string message =
                $"{name} is big-endian, since 'byte-order' does not reach into it; expected 'byte-order: little' or 'big' on {name}";
            type.Report(MistakeKind.Doubtful, message);
        }
    }
}

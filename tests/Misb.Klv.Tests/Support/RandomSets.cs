using System.Text;
using Misb.Klv.CompilerServices;

namespace Misb.Klv.Tests;

/// <summary>
/// Makes random values for any set from its descriptor, at every legal width, without the library's writer. They are well formed, but
/// break rules freely.
/// </summary>
internal sealed class RandomSets(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>Each item and width that has been made.</summary>
    public HashSet<(KlvItemDescriptor Item, int Width)> Covered { get; } = [];

    public static IEnumerable<int> WidthsOf(KlvItemDescriptor item)
    {
        KlvItemAttribute declared = item.Declared;
        bool isInPlace = item.IsList
            ? declared.List == KlvListKind.Packed
            : item.Owner.IsPack && declared.Placement is KlvPlacement.Plain or KlvPlacement.Shared;
        if (isInPlace && declared.Length > 0)
        {
            return [declared.Length];
        }

        if (declared.MaxLength == 0)
        {
            return [0];
        }

        IEnumerable<int> widths = Enumerable.Range(declared.MinLength, declared.MaxLength - declared.MinLength + 1);
        return widths.Where(width => item.Type != KlvType.Ieee || width is 2 or 4 or 8);
    }

    public byte[] Value(KlvSetDescriptor set, int depth = 0)
    {
        if (set.IsPack)
        {
            return Pack(set, depth);
        }

        return [.. set.Items.Where(IsChosen).SelectMany(Occurrences)];

        // The deeper a set lies, the fewer items it gets.
        bool IsChosen(KlvItemDescriptor item) =>
            item == set.IdItem || (!item.IsChecksum && _random.Next(depth + 1) == 0 && (depth < 3 || item.Nested is null));

        IEnumerable<byte> Occurrences(KlvItemDescriptor item) =>
            Enumerable.Range(0, item.Repeats ? _random.Next(1, 3) : 1).SelectMany(_ => Item(item, depth));
    }

    private static byte[] Prefixed(byte[] value) => [.. Hex.Bytes(Packets.Length(value.Length)), .. value];

    private static byte[] OfSize(int size, int number) => Hex.Bytes($"{number:X8}")[^size..];

    private static byte[] Oid(ulong value) =>
        value < 128 ? [(byte)value] : [.. Oid(value >> 7).Select(part => (byte)(part | 0x80)), (byte)(value & 0x7F)];

    private byte[] Item(KlvItemDescriptor item, int depth)
    {
        byte[] value = Whole(item, depth);
        byte[] key = new byte[KlvKey.Size];
        item.KeyArray.FirstOrDefault().CopyTo(key);
        if (item.Tag is not { } tag)
        {
            return item == item.Owner.IdItem ? value : [.. key, .. Prefixed(value)];
        }

        KlvSetAttribute form = item.Owner.Declared;
        byte[] name = form.TagSize > 0 ? OfSize(form.TagSize, tag) : Oid((ulong)tag);
        return form.LengthSize > 0 ? [.. name, .. OfSize(form.LengthSize, value.Length), .. value] : [.. name, .. Prefixed(value)];
    }

    private byte[] Pack(KlvSetDescriptor pack, int depth)
    {
        List<byte> bytes = [];
        Dictionary<string, long> facts = [];
        foreach (KlvItemDescriptor field in pack.Items.TakeWhile(field => !field.Declared.Optional || _random.Next(6) > 0))
        {
            if ((field.Condition?.Terms ?? []).All(term => term.Holds(facts.GetValueOrDefault(term.Item, RuleContext.AbsentFact)) == true))
            {
                // Zero is what some conditions wait for.
                byte[] value =
                    pack.FactItems.Contains(field) && field.Type == KlvType.Oid && _random.Next(2) == 0 ? [0] : Whole(field, depth);
                facts[field.Name] = value.Length == 1 ? value[0] : -1;
                bytes.AddRange(field.Declared.Placement == KlvPlacement.Prefixed ? Prefixed(value) : value);
            }
        }

        return [.. bytes];
    }

    private byte[] Whole(KlvItemDescriptor item, int depth)
    {
        if (!item.IsList)
        {
            return One(item, depth);
        }

        IEnumerable<byte[]> elements = Enumerable.Range(0, _random.Next(1, 4)).Select(_ => One(item, depth));
        return [.. elements.SelectMany(element => item.Declared.List == KlvListKind.Prefixed ? Prefixed(element) : element)];
    }

    private byte[] One(KlvItemDescriptor item, int depth)
    {
        int width = _random.GetItems(WidthsOf(item).ToArray(), 1)[0];
        Covered.Add((item, width));
        int size = width > 0 ? width : item.Declared.Length;
        byte[] bytes = new byte[size > 0 ? size : _random.Next(1, 9)];
        _random.NextBytes(bytes);
        ulong number = BigEndian.Read(bytes.AsSpan(0, Math.Min(8, bytes.Length)));
        return item.Type switch
        {
            KlvType.Nested => Value(item.Nested!, depth + 1),
            KlvType.Codec => CodecValue(item),
            KlvType.Oid when item.Enum is not null && _random.Next(2) == 0 => [(byte)item.Enum.Declared[0].Value],
            KlvType.Oid => Oid((1UL << (7 * (width - 1))) | (number & ((1UL << (7 * (width - 1))) - 1))),
            KlvType.Ber => width == 1 ? [(byte)(number & 0x7F)] : [(byte)(0x7F + width), (byte)(width == 2 ? 0xC8 : 0x01), .. bytes[2..]],
            KlvType.Utf8 => Encoding.UTF8.GetBytes(
                _random.GetItems(["A", "é", "\"", "€", "😀", " "], bytes.Length).Aggregate(string.Concat)
            ),
            KlvType.Ascii => [.. bytes.Select(next => (byte)(0x20 + (next % 0x5F)))],
            KlvType.Utf16 => Encoding.BigEndianUnicode.GetBytes(_random.GetItems("US;é".AsSpan(), bytes.Length)),
            KlvType.Imap when _random.Next(4) > 0 => [(byte)(bytes[0] & 0x3F), .. bytes[1..]],
            _ when item.Enum is { IsFlags: false } names => [.. new byte[width - 1], (byte)_random.GetItems(names.Declared, 1)[0].Value],
            _ => bytes,
        };
    }

    private byte[] CodecValue(KlvItemDescriptor item)
    {
        byte[] elements = new byte[24];
        _random.NextBytes(elements);
        if (item.Codec is St1010.SdccCodec)
        {
            // Two members, in mode 2, with 4-byte deviations and a 3-byte correlation.
            return [2, 0x93, 0x04, .. elements[..11]];
        }

        // The rank, two dimensions, the size of an element and the algorithm, then any bias and the elements.
        return item.GetOption("element") switch
        {
            "imapb" => [2, 3, 4, 2, 1, .. elements],
            "uint" => [2, 2, 3, 1, 4, 9, .. elements[..6].Select(next => (byte)(next & 0x7F))],
            _ => [2, 2, 3, 4, 1, .. elements],
        };
    }
}

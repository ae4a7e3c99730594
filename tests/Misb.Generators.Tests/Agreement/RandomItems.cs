using static System.FormattableString;

namespace Misb.Generators.Tests.Agreement;

/// <summary>Writes the keys of items and fields at random.</summary>
internal sealed class RandomItems(Random random)
{
    /// <summary>The tags of a set stay below this, so that they fit every form and leave room for those of an extension.</summary>
    private const int LargestTagStep = 9;

    private static readonly string[] Integers = ["u8", "u16", "u24", "u32", "u64", "i8", "i16", "i24", "i32", "i64"];

    private static readonly string[] Conditions =
    [
        "Kind is Near",
        "Kind is Near or Far",
        "Kind is not Off",
        "Kind is present",
        "Kind >= Near",
        "Kind is not Off and Kind < Odd",
    ];

    public IEnumerable<string> FixedFields() =>
        Enumerable.Range(0, random.Next(1, 4)).Select(index => Invariant($"name: Field{index}, {FixedType()}"));

    public IEnumerable<string> Fields()
    {
        yield return "name: Kind, type: u8, enum: Mode";
        yield return "name: Tally, type: u8";
        int count = random.Next(1, 5);
        for (int index = 0; index < count; index++)
        {
            string layout = random.Next(11) switch
            {
                0 => $"{AnyType()}, framing: prefixed",
                1 => $"{FixedType()}, if: {random.OneOf(Conditions)}",
                2 => $"{FixedType()}, optional: true",
                3 => random.OneOf("type: oid", "type: ber", "type: Point, framing: prefixed"),
                4 => $"{random.OneOf(FixedType(), "type: Point")}, count: {random.OneOf("2", "Tally")}",
                5 => random.OneOf("type: Point", "type: utf8, length: Tally", "type: bytes, length: Tally"),
                _ => FixedType(),
            };
            yield return Invariant($"name: Field{index}, {layout}");
        }

        if (random.OneIn(3))
        {
            yield return $"name: Rest, {random.OneOf(AnyType(), $"{FixedType()}, list: packed", "type: Point, list: prefixed")}";
        }
    }

    /// <param name="firstTag">The lowest tag. A set that starts at 2 also gets the items that others refer to.</param>
    /// <param name="nested">The sets and packs that items may hold.</param>
    /// <param name="hasKeys">Whether the set has a universal form.</param>
    public IEnumerable<string> Items(int firstTag, string[] nested, bool hasKeys)
    {
        bool isRoot = firstTag == 2;
        List<string> items = isRoot ? ["name: Version, type: u8, range: [1, 3]", "name: Kind, type: u8, enum: Mode"] : [];
        int count = random.Next(2, 8);
        for (int index = 0; index < count; index++)
        {
            string value = random.Next(8) switch
            {
                0 or 1 => $"type: {random.OneOf(nested)}{random.OneOf("", "", ", repeat: true", ", list: prefixed")}",
                2 => $"{FixedType()}, list: packed{random.OneOf("", ", max-count: 2", ", count: 2")}",
                3 => $"{AnyType()}, {random.OneOf("repeat: true", "list: prefixed")}",
                _ => AnyType(),
            };
            items.Add(Invariant($"name: Item{firstTag + index}, {value}{Presence(isRoot)}"));
        }

        int tag = firstTag;
        foreach (string item in items)
        {
            string key = hasKeys ? Invariant($"ul: 06.0E.2B.34.01.01.01.01.0E.01.01.7F.{tag:X2}.00.00.00, ") : "";
            yield return Invariant($"tag: {tag}, {key}{item}");
            tag += random.Next(1, LargestTagStep);
        }
    }

    private string Presence(bool mayHaveCondition) =>
        random.Next(16) switch
        {
            0 => ", required: true",
            1 => ", since: 2",
            2 => ", until: 2",
            3 => ", deprecated: true",
            4 or 5 when mayHaveCondition =>
                $", rules: [{{ {random.OneOf("required", "forbid")}: true, when: {random.OneOf(Conditions)} }}]",
            _ => "",
        };

    /// <summary>A type whose size the definition gives.</summary>
    private string FixedType() =>
        random.Next(14) switch
        {
            0 or 1 => $"type: {random.OneOf(Integers)}{random.OneOf("", "", ", range: [0, 100]")}{ByteOrder()}",
            2 => $"type: {random.OneOf("u8", "u16", "u24", "u32")}, map: {Range()}",
            3 => $"type: {random.OneOf("i8", "i16", "i24", "i32")}, map: {SignedRange()}{Special("out-of-range", "error")}",
            4 => Invariant($"type: imapb, length: {random.Next(1, 9)}, map: {Range()}{Special("out-of-range", "invalid")}"),
            5 => $"type: {random.OneOf("u8", "u16", "u32")}, {random.OneOf("enum: Mode", "enum: Faults", "bits: Mount")}",
            6 => $"type: {random.OneOf("f32", "f64", "float, length: 2")}",
            7 => $"type: {random.OneOf("timestamp", "uuid", "uuid, byte-order: little", "ul")}",
            8 => $"type: {random.OneOf("ascii", "utf8", "bytes")}, length: 3",
            9 => $"type: {random.OneOf("u8", "i8", "u16", "i16", "i24", "i32")}, scale: {random.OneOf("0.01", "-0.5", "3")}, offset: -40",
            10 => $"type: bool{random.OneOf("", ", length: 4")}",
            11 => $"type: {random.OneOf("ascii", "utf8", "utf16", "bytes")}, length: 6, pad: {random.OneOf("0x00", "0x20")}",
            12 => $"type: {random.OneOf("i8", "i16", "i32")}, enum: Gear",
            _ => Invariant($"type: {random.OneOf("uint", "int")}, length: {random.Next(1, 9)}"),
        };

    private string AnyType() =>
        random.Next(10) switch
        {
            0 => Invariant($"type: {random.OneOf("uint", "int", "oid", "ber")}, max-length: {random.Next(1, 9)}"),
            1 => $"type: {random.OneOf("float", "bytes", "bitset", "timestamp, min-length: 1")}",
            2 => $"type: {random.OneOf("utf8", "ascii", "utf16")}",
            3 => $"type: ascii, {random.OneOf("max-length: 4", "charset: [A..Z]", "prefix: A", "separator: \";\", unique: true")}",
            4 => "type: imapb, length: 2, map: [1, 40], before: { version: 2, type: u16, map: [1, 40] }",
            _ => FixedType(),
        };

    private string ByteOrder() => random.OneIn(6) ? $", byte-order: {random.OneOf("little", "big")}" : "";

    private string Range() => Invariant($"[{random.Next(-1000, 1) / 8.0}, {random.Next(1, 20000) / 10.0}]");

    private string SignedRange() => random.OneOf("[-90, 90]", Range());

    private string Special(params string[] meanings) => random.OneIn(2) ? $", special: {random.OneOf(meanings)}" : "";
}

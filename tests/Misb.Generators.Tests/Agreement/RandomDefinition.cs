using System.Text;
using static System.FormattableString;

namespace Misb.Generators.Tests.Agreement;

/// <summary>Writes a file of a few sets and packs, the last of which is called Root and has a key. Some files have mistakes.</summary>
internal sealed class RandomDefinition(Random random, string inNamespace)
{
    public const string Root = "Root";

    private const string LittleEndian = "byte-order: little";
    private const string KeyTail = "01.01.0E.01.03.7F.01.00.00.00";

    private const string NamedValues = """
        enums:
          Mode: { Off: 0, Near: 1, Far: { value: 2, since: 2 }, Odd: 200 }
          Lens: { Wide: 0, Narrow: 2 }
          Gear: { Reverse: -1, Neutral: 0, Forward: 1 }
        flags:
          Faults: { Hot: 0, Iced: 1, Wet: 6 }
        bits:
          Mount: { Station: 7..4, Mode: { at: 2..1, enum: Lens }, Locked: 0 }
        """;

    private static readonly string[] LocalForms = ["0B", "0B", "0B", "03", "13", "1B", "23", "2B", "4B", "53", "7B"];
    private static readonly string[] ChecksumKinds = ["sum16", "crc8", "crc16", "crc32"];

    private readonly StringBuilder _yaml = new();
    private readonly RandomItems _items = new(random);

    public string Write()
    {
        _yaml.AppendLine(Invariant($"pack: Point\nnamespace: {inNamespace}"));
        _yaml.AppendLine(NamedValues);
        Maybe(3, LittleEndian);
        AddList("fields", _items.FixedFields());

        StartDocument("pack: Record");
        AddList("fields", _items.Fields());

        StartDocument("set: Part");
        Maybe(3, $"tag-form: {random.OneOf("oid", "u8", "u16", "u32")}");
        Maybe(4, "id: { name: Id, type: oid }");
        AddList("items", _items.Items(firstTag: 100, nested: ["Point", "Record"], hasKeys: false));

        if (random.OneIn(4))
        {
            AddRootPack();
        }
        else
        {
            AddRootSet();
        }

        return _yaml.ToString();
    }

    private void AddRootPack()
    {
        StartDocument($"pack: {Root}");
        string form = random.OneOf("05", "05", "05", "05", "04", "24", "44", "64");
        _yaml.AppendLine(Invariant($"key: 06.0E.2B.34.02.{form}.{KeyTail}"));
        Maybe(2, $"checksum: {{ kind: {random.OneOf(ChecksumKinds)} }}");
        AddList("fields", form == "05" ? _items.Fields() : _items.FixedFields().Select(field => $"{field}, framing: prefixed"));
    }

    private void AddRootSet()
    {
        StartDocument($"set: {Root}");
        Maybe(5, "visibility: internal");
        _yaml.AppendLine(Invariant($"local-key: 06.0E.2B.34.02.{random.OneOf(LocalForms)}.{KeyTail}"));
        bool isExtension = random.OneIn(4);
        bool hasKeys = !isExtension && random.OneIn(3);
        if (isExtension)
        {
            _yaml.AppendLine("extends: Part");
        }
        else if (hasKeys)
        {
            string global = $"{random.OneOf("02", "22", "42", "62")}.08.01.06.0E.2B.34.01.01.01.00";
            _yaml.AppendLine(Invariant($"universal-key: 06.0E.2B.34.02.{random.OneOf($"01.{KeyTail}", global)}"));
            Maybe(2, "loose: true");
        }

        string place = random.OneOf("tag: 1", "covers: [key, length, items]", "covers: [key, items]", "covers: [items]");
        Maybe(2, $"checksum: {{ kind: {random.OneOf(ChecksumKinds)}, {place} }}");
        Maybe(5, "header-checksum: crc8");
        Maybe(2, "version: { item: Version, absent: 1 }");
        Maybe(5, "partial-when: Kind is Off");
        string[] nested = ["Point", "Record", "Part", "Misb.St0102.Security"];
        AddList("items", _items.Items(firstTag: 2, nested, hasKeys));
    }

    private void StartDocument(string header)
    {
        _yaml.AppendLine("---").AppendLine(header);
        Maybe(3, LittleEndian);
    }

    private void Maybe(int oneIn, string line)
    {
        if (random.OneIn(oneIn))
        {
            _yaml.AppendLine(line);
        }
    }

    private void AddList(string key, IEnumerable<string> entries)
    {
        _yaml.AppendLine(Invariant($"{key}:"));
        foreach (string entry in entries)
        {
            _yaml.AppendLine(Invariant($"  - {{ {entry} }}"));
        }
    }
}

using System.Text.Json;
using Misb.Tool.Tests.Markings;
using static Misb.Tool.Tests.Sortie;

namespace Misb.Tool.Tests;

public sealed class ParquetColumnTests : IDisposable
{
    private const string Gimbal = """
        set: Gimbal
        namespace: Acme.Klv
        standard: ACME 1
        local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00
        enums:
          Mode: { Stowed: 0, Tracking: 1 }
        items:
          - { tag: 2, name: Time, type: timestamp }
          - { tag: 3, name: Mode, type: u8, enum: Mode }
          - { tag: 4, name: Azimuth, type: u16, scale: 0.25, unit: deg }
          - { tag: 5, name: IsLocked, type: bool }
          - { tag: 6, name: Serial, type: u64 }
          - { tag: 7, name: Trim, type: i16 }
          - { tag: 8, name: File, type: utf8 }
          - { tag: 9, name: Geometry, type: u8 }
          - { tag: 10, name: Version, type: utf8 }
          - { tag: 11, name: MissionId, type: utf8 }
          - { tag: 12, name: Missionid, type: utf8 }
          - { tag: 13, name: Fault, type: u8, repeat: true }
          - { tag: 14, name: North, type: f32, unit: deg, role: sensor-latitude }
          - { tag: 15, name: East, type: f32, unit: deg, role: sensor-longitude }
        """;

    private readonly Duck _duck = new();

    private static byte[] FullGimbalPacket =>
        GimbalPacket(
            (2, Packets.BigEndian(Packets.Epoch + 1, 8)),
            (3, [1]),
            (4, [1, 1]),
            (5, [1]),
            (6, Packets.BigEndian(long.MaxValue, 8)),
            (7, [0xFF, 0xFE]),
            (8, [.. "=1+1"u8]),
            (9, [3]),
            (10, [.. "2.1b"u8]),
            (11, [.. "A"u8]),
            (12, [.. "B"u8]),
            (13, [4]),
            (13, [5]),
            (14, [0x41, 0x20, 0, 0]),
            (15, [0xC1, 0xA0, 0, 0]),
            (99, [0xAB])
        );

    private string[] WithGimbal => ["--definition", _duck.Folder.Write("gimbal.misb.yaml", Gimbal)];

    public void Dispose() => _duck.Dispose();

    [Fact]
    public void A_vendors_items_have_their_own_types_and_take_no_name_from_the_table_or_another_set()
    {
        _duck.Dump(FullGimbalPacket, WithGimbal).Ends(0);

        Assert.Equal(
            [
                "file|VARCHAR",
                "set|VARCHAR",
                "pid|BIGINT",
                "pts|BIGINT",
                "time|TIMESTAMP WITH TIME ZONE",
                "marking|VARCHAR",
                "Time:Gimbal|TIMESTAMP WITH TIME ZONE",
                "Mode|VARCHAR",
                "Azimuth|DOUBLE",
                "IsLocked|BOOLEAN",
                "Serial|BIGINT",
                "Trim|BIGINT",
                "File:Gimbal|VARCHAR",
                "Geometry:Gimbal|BIGINT",
                "Version:Gimbal|VARCHAR",
                "MissionId|VARCHAR",
                "Missionid:Gimbal|VARCHAR",
                "Fault|VARCHAR",
                "North|DOUBLE",
                "East|DOUBLE",
                "unknown:99|VARCHAR",
                "geometry|GEOMETRY('OGC:CRS84')",
                "bbox|STRUCT(xmin DOUBLE, ymin DOUBLE, xmax DOUBLE, ymax DOUBLE)",
            ],
            _duck.Schema()
        );
        Assert.Equal(
            "Gimbal|NULL|NULL|2023-11-14 22:13:20.000001+00|2023-11-14 22:13:20.000001+00|Tracking|64.25|true|9223372036854775807|-2|"
                + """=1+1|3|2.1b|A|B|[4,5]|10.0|-20.0|{"unknown":"AB"}|POINT (-20 10)""",
            _duck.Line("SELECT * EXCLUDE (file, marking, bbox) FROM 't.parquet'")
        );
        Assert.Equal(
            """[{"item":"Gimbal.Azimuth","standard":"ACME 1","unit":"deg"}]""",
            JsonElement.Parse(_duck.Metadata("items")).GetProperty("Azimuth").GetRawText()
        );
    }

    [Theory]
    [InlineData]
    [InlineData("--numeric")]
    public void Files_that_hold_different_sets_agree_on_the_type_and_the_case_of_every_name(params string[] options)
    {
        string vendors = _duck.Folder.Write("a.klv", FullGimbalPacket);
        string shipped = _duck.Folder.Write("b.klv", Of(At(0).Over(1, 2) with { MissionId = "C", PlatformHeadingAngle = 0 }));
        _duck.DumpTo("a.parquet", [vendors, .. WithGimbal, .. options]).Ends(0);
        _duck.DumpTo("b.parquet", [shipped, .. options]).Ends(0);
        _duck.DumpTo("both.parquet", [shipped, vendors, .. WithGimbal, .. options]).Ends(0);

        string[] apart = [.. _duck.Schema("a.parquet").Union(_duck.Schema("b.parquet"))];
        Assert.Distinct(apart.Select(column => column.Split('|')[0].ToUpperInvariant()));
        Assert.Equal(apart.Order(StringComparer.Ordinal), _duck.Schema("both.parquet").Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Numeric_names_items_by_tag_and_gives_integers()
    {
        _duck.Dump(FullGimbalPacket, [.. WithGimbal, "--numeric"]).Ends(0);

        Assert.Equal("1700000000000001|1|1", _duck.Line("""SELECT "2", "3:Gimbal", "5:Gimbal" FROM 't.parquet'"""));
    }

    [Fact]
    public void What_does_not_fit_its_column_is_kept_as_the_manual_shows()
    {
        byte[] odd = Raw((6, [0x80, 0]), (13, [1, 2, 3, 4, 5, 6, 7, 8, 9]), (3, []));
        _duck.Dump([.. odd, .. Raw((6, [0x7F, 0xFF]))]).Ends(0);

        Assert.Equal(
            [$"NULL|NULL|NULL|{Repository.Examples("docs/parquet.md", "json").Single().Trim()}", "20.0|NULL|NULL|NULL"],
            _duck.Lines("SELECT PlatformPitchAngle, SensorLatitude, MissionId, irregular FROM 't.parquet'")
        );
    }

    [Fact]
    public void A_number_past_its_type_is_irregular_and_an_enum_without_a_name_is_its_number()
    {
        byte[] largest = Packets.BigEndian(-1, 8);
        _duck.Dump(GimbalPacket((2, largest), (3, [7]), (6, largest)), WithGimbal).Ends(0);

        Assert.Equal(
            """NULL|NULL|7|NULL|{"Time:Gimbal":18446744073709551615,"Serial":18446744073709551615}""",
            _duck.Line("""SELECT time, "Time:Gimbal", Mode, Serial, irregular FROM 't.parquet'""")
        );
    }

    [Fact]
    public void Values_that_come_and_go_stay_in_their_rows()
    {
        const int Count = 1000;
        IEnumerable<byte[]> packets = Enumerable
            .Range(0, Count)
            .Select(i =>
                i % 7 == 0
                    ? GimbalPacket((7, Packets.BigEndian(i, 2)))
                    : GimbalPacket((7, Packets.BigEndian(i, 2)), (5, [i % 3 == 0 ? (byte)1 : (byte)0]), (11, [(byte)('A' + (i / 10 % 5))]))
            );
        _duck.Dump([.. packets.SelectMany(packet => packet)], WithGimbal).Ends(0);

        const string AsSent = """
            CASE WHEN "Trim" % 7 = 0 THEN IsLocked IS NULL AND MissionId IS NULL
            ELSE IsLocked = ("Trim" % 3 = 0) AND ascii(MissionId) = 65 + "Trim" // 10 % 5 END
            """;
        Assert.Equal(Count, _duck.Count($"FROM 't.parquet' WHERE {AsSent}"));
    }

    [Fact]
    public void A_repeat_that_the_row_leaves_out_is_named()
    {
        _duck.Dump(Raw((3, [.. "A"u8]), (3, [.. "B"u8]))).Ends(0, "the repeats of UasDatalink.MissionId");

        Assert.Equal("A", _duck.Line("SELECT MissionId FROM 't.parquet'"));
    }

    [Fact]
    public void Too_many_columns_are_refused_and_leave_no_file()
    {
        const int FirstTagOfThreeBytes = 1 << 14;
        IEnumerable<byte> packets = Enumerable
            .Range(FirstTagOfThreeBytes, 16_384)
            .Select(tag => Markings.Klv.Triplet([(byte)(0x80 | (tag >> 14)), (byte)(0x80 | (tag >> 7)), (byte)(tag & 0x7F)], [1]))
            .SelectMany(item => Markings.Klv.Triplet(Convert.FromHexString(Keys.Vendor), item));

        _duck.Dump([.. packets], WithGimbal).Ends(2, "too many for Parquet");
        Assert.False(File.Exists(_duck.Folder.PathOf("t.parquet")));
    }

    private static byte[] GimbalPacket(params (byte Tag, byte[] Value)[] items) =>
        Markings.Klv.Triplet(
            Convert.FromHexString(Keys.Vendor),
            [.. items.SelectMany(item => Markings.Klv.Triplet([item.Tag], item.Value))]
        );
}

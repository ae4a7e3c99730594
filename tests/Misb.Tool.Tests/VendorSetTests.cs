using System.Text;
using Misb.Tool.Tests.Markings;

namespace Misb.Tool.Tests;

/// <summary>Values and markings stay where they belong in loose sets, packs and extensions that a user defines.</summary>
public sealed class VendorSetTests : IDisposable
{
    private const string Definitions = """
        set: Buoy
        namespace: Acme
        loose: true
        items:
          - { ul: 060E2B34010101010E01037F10000000, name: Count, type: u8 }
          - { ul: 060E2B34010101010E01037F11000000, name: Swell, type: u8 }
          - { ul: 060E2B34010101010E01037F12000000, name: Sampled, type: timestamp }
          - { ul: 060E2B34010101010E01037F13000000, name: Sec, type: Misb.St0102.Security }
        ---
        set: Pod
        local-key: 060E2B34020B01010E01037F40000000
        items:
          - { tag: 1, name: Sec, type: Misb.St0102.Security }
          - { tag: 2, name: Wrap, type: Wrap }
          - { tag: 3, name: Wraps, type: Wrap, list: prefixed }
          - { tag: 4, name: Plain, type: Plain }
        ---
        pack: Wrap
        fields:
          - { name: Has, type: u8 }
          - { name: Sec, type: Misb.St0102.Security, framing: prefixed, if: Has is 1 }
        ---
        pack: Plain
        fields: [{ name: Level, type: u8 }]
        ---
        pack: Beat
        key: 060E2B34020501010E01037F42000000
        fields:
          - { name: C, type: i8 }
          - { name: V, type: u16, count: C }
          - { name: Rest, type: bytes, optional: true }
        ---
        set: DeskSecurity
        extends: Misb.St0102.Security
        local-key: 060E2B34020301010E01037F41000000
        items:
          - { tag: 100, name: Desk, type: ascii, length: 4, pad: 0x20 }
        """;

    private const string Count = "060E2B34010101010E01037F10000000 01";
    private const string Swell = "060E2B34010101010E01037F11000000 01";
    private const string PodKey = "060E2B34020B01010E01037F40000000";
    private const string BeatKey = "060E2B34020501010E01037F42000000";
    private const string DeskKey = "060E2B34020301010E01037F41000000";
    private const string SecurityKey = "060E2B34020301010E01030302000000";
    private const string Unclassified = "010101 020101 03042F2F5A5A 0C0101 0D04005A005A 1602000C";

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public void A_row_of_loose_elements_starts_with_the_first_item_whatever_the_order_of_its_columns()
    {
        ToolRun encoded = Encode("Swell,Count\n7,1\n8,2\n9,\n", "Buoy").Ends(0);

        Assert.Equal(Hex.Bytes($"{Count}01 {Swell}07 {Count}02 {Swell}08 {Swell}09"), encoded.Bytes);
    }

    [Theory]
    [InlineData("Count,Swell\n1,\n,8\n", "needs a Count, which starts a group of Buoy")]
    [InlineData("""{"Count":1,"060E2B34010101010E01037F77000000":{"unknown":"01"},"Swell":2}""", "a reader would end the group before it")]
    public void Loose_elements_that_would_be_read_as_other_groups_are_refused(string rows, string message) =>
        Assert.Contains(message, Refusal(Encode(rows, "Buoy")));

    [Fact]
    public void Injected_rows_of_loose_elements_keep_their_values_and_markings()
    {
        const string Rows = """
            Sec.Classification,Sampled,Count
            Unclassified,2023-11-14T22:13:20,1
            Secret,2023-11-14T22:13:20.4,2
            Unclassified,2023-11-14T22:13:20.8,3
            """;
        byte[] video = Recordings.Video(new Dice(seed: 1), Recordings.FirstFrame, frames: 6).Bytes;
        string[] arguments = ["inject", "-", _folder.Write("rows.csv", Rows), "--set", "Buoy", "--ignore-rules", "-o", "-"];

        string[] lines = Run(Run(video, arguments).Bytes, "dump", "-", "--format", "jsonl").Text.Trim().Split('\n');

        Assert.Collection(
            lines,
            line => Assert.Matches("\"Count\":1,.*Unclassified.*20.000000", line),
            line => Assert.Matches("\"Count\":2,.*Secret.*20.400000", line),
            line => Assert.Matches("\"Count\":3,.*Unclassified.*20.800000", line)
        );
    }

    [Theory]
    [InlineData("0205 00 03010104", "MARKING UNREADABLE")]
    [InlineData("0305 09 01020101", "MARKING UNREADABLE")]
    [InlineData("0405 00 03010104", "UNCLASSIFIED")]
    public void Unread_bytes_hide_a_marking_only_where_there_is_a_place_for_one(string item, string banner)
    {
        string shown = Run(Hex.Bytes($"{PodKey} 22 0119 {Unclassified} {item}"), "info", "-").Text;

        Assert.Contains(banner, shown);
        Assert.Equal(banner != "UNCLASSIFIED", shown.Contains("UNREADABLE", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n  - { tag: 101, ul: 060E2B34010101010E01037F20000000, name: Room, type: u8 }")]
    public void A_plain_Security_set_converts_to_the_standard_key_beside_an_extension(string addedItem)
    {
        byte[] local = Hex.Bytes($"{SecurityKey} 19 {Unclassified}");
        byte[] universal = ToolRun.Piping(local, "convert", "-", "--to", "universal", "-o", "-").Ends(0).Bytes;
        string definition = _folder.Write("added.misb.yaml", Definitions + addedItem);

        Assert.Equal(
            local,
            ToolRun.Piping(universal, "convert", "-", "--to", "local", "-o", "-", "--definition", definition).Ends(0).Bytes
        );
    }

    [Fact]
    public void A_plain_Security_set_comes_back_from_CSV_under_the_standard_key()
    {
        byte[] local = Hex.Bytes($"{SecurityKey} 19 {Unclassified}");
        byte[] universal = Run(local, "convert", "-", "--to", "universal", "-o", "-").Bytes;

        Assert.Equal(local, Run(Run(universal, "dump", "-", "--format", "csv").Bytes, "encode", "-", "-o", "-").Ends(0).Bytes);
    }

    [Fact]
    public void The_banner_names_the_item_of_an_extension()
    {
        const string Items = $"1F {Unclassified} 6404 41422020";

        Assert.Contains("Desk (AB)", Run(Hex.Bytes(DeskKey + Items), "info", "-").Text);
        Assert.Contains("UNKNOWN ELEMENT (41422020)", Run(Hex.Bytes(SecurityKey + Items), "info", "-").Text);
    }

    [Theory]
    [InlineData("64", "The last 4 bytes of Beat cannot be read: C is 100, and so many elements of V do not fit")]
    [InlineData("FF", "The last 4 bytes of Beat cannot be read: C is -1, and V cannot have a negative number of elements")]
    public void A_count_that_does_not_fit_is_named(string count, string message)
    {
        string findings = Run(Hex.Bytes($"{BeatKey} 05 {count} 00010002"), "check", "-").Ends(1).Text;

        Assert.Contains(message, findings);
        Assert.DoesNotContain("lacks the required V", findings);
    }

    [Fact]
    public void The_tail_of_a_pack_is_not_written_where_an_edit_would_make_a_field_of_it()
    {
        byte[] packet = Hex.Bytes($"{BeatKey} 05 64 00010002");
        string dump = Run(packet, "dump", "-", "--format", "jsonl").Text;
        string edited = dump.Replace("\"C\":100", "\"C\":2,\"V\":[1,2]", StringComparison.Ordinal);

        Assert.Equal(packet, Encode(dump, "Beat", "--ignore-rules").Ends(0).Bytes);
        Assert.Contains("$wire.tail that would now be read as Rest", Refusal(Encode(edited, "Beat")));
        Assert.Contains("$wire.tail that would now be read as Rest", Refusal(Encode(edited, "Beat", "--ignore-rules")));
    }

    public void Dispose() => _folder.Dispose();

    private static string Refusal(ToolRun run)
    {
        Assert.NotEqual(0, run.ExitCode);
        return run.Messages;
    }

    private ToolRun Encode(string rows, string set, params string[] options) =>
        Run(Encoding.UTF8.GetBytes(rows), ["encode", "-", "--set", set, "-o", "-", .. options]);

    private ToolRun Run(byte[] input, params string[] arguments) =>
        ToolRun.Piping(input, [.. arguments, "--definition", _folder.Write("vendor.misb.yaml", Definitions)]);
}

using System.Text.Json;

namespace Misb.Tool.Tests;

/// <summary>What <c>dump</c> shows of a set that no definition describes.</summary>
public class UnknownSetTests
{
    [Theory]
    [InlineData("0B", "8148 02 2000", """[{"tag":200,"bytes":"2000"}]""")]
    [InlineData("03", "C8 8102 2000  05 00", """[{"tag":200,"bytes":"2000"},{"tag":5,"bytes":""}]""")]
    [InlineData("13", "0102 01 AA", """[{"tag":258,"bytes":"AA"}]""")]
    [InlineData("53", "0102 0001 AA", """[{"tag":258,"bytes":"AA"}]""")]
    [InlineData("7B", "FFFFFFFE 00000001 AA", """[{"tag":4294967294,"bytes":"AA"}]""")]
    [InlineData("0B", "04 00  05 09 01", """[{"tag":4,"bytes":""},{"tag":null,"bytes":"050901"}]""")]
    [InlineData("0B", "", "[]")]
    [InlineData("05", "04 02 2000", null)]
    public void Json_has_its_tags_by_the_form_of_its_key_and_encodes_to_the_same_bytes(string form, string value, string? tags)
    {
        byte[] packet = Packet(form, value);

        ToolRun dump = ToolRun.Piping(packet, "dump", "-", "--format", "jsonl").Ends(0, "--definition");

        var line = JsonElement.Parse(dump.Bytes);
        Assert.Equal(tags, line.TryGetProperty("tags", out JsonElement found) ? found.GetRawText() : null);
        Assert.Equal(JsonValueKind.Null, line.GetProperty("items").ValueKind);
        Assert.Equal(Hex.Of(packet), line.GetProperty("bytes").GetString());
        Assert.Equal(packet, ToolRun.Piping(dump.Bytes, "encode", "-", "-o", "-").Ends(0).Bytes);
    }

    [Fact]
    public void The_table_has_its_tags_and_what_follows_them()
    {
        ToolRun dump = ToolRun.Piping(Packet("0B", "04 02 2000  05 00  06 09"), "dump", "-").Ends(0, "--definition");

        Assert.Matches(@"at 0\n +4  \(unknown\) +2000\n +5  \(unknown\) +\(zero length\)\n +\(no whole item\) +0609\n$", dump.Text);
    }

    private static byte[] Packet(string form, string value) =>
        [.. Hex.Bytes($"06.0E.2B.34.02.{form}.01.01.0E.01.03.7F.02.00.00.00"), (byte)Hex.Bytes(value).Length, .. Hex.Bytes(value)];
}

using System.Text.Json;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests.Markings;

/// <summary>What the options of <c>encode</c> and <c>sdp</c> do to a marking, and what they say of it.</summary>
public class ImportMarkingTests
{
    private const string Required = """ "2":2,"3":"//USA","12":2,"13":"ATA","22":12 """;
    private const string ReleasedDefault = $$"""Security={"1":"Unclassified","6":"USA CAN","14":"FICTITIOUS",{{Required}}}""";
    private const string SecretLine =
        $$$"""{"set":"UasDatalink","items":{"2":1700000000000000,"65":19,"13":1,"14":2,"48":{"1":4,"5":"NOFORN",{{{Required}}} } } }""";

    [Theory]
    [InlineData("2,Security.Classification\n1700000000000000,\n1700000001000000,Secret")]
    [InlineData("2,48\n1700000000000000,\n1700000001000000,\"{\"\"1\"\":4}\"")]
    [InlineData("{\"2\":1700000000000000}\n{\"2\":1700000001000000,\"Security\":{\"classification\":\"Secret\"}}")]
    public void A_row_with_its_own_marking_takes_only_the_required_items_of_the_default(string rows)
    {
        ToolRun run = Encode(rows, "--item", ReleasedDefault).Ends(0, "does not take the default marking's ReleasingInstructions");

        JsonElement[] sets = [.. ItemsOf(run).Select(items => items.GetProperty("Security"))];
        Assert.Equal("USA CAN", sets[0].GetProperty("ReleasingInstructions").GetString());
        Assert.Equal("Secret", sets[1].GetProperty("Classification").GetString());
        Assert.Equal(
            ["Classification", "CountryCodingMethod", "ClassifyingCountry", "ObjectCountryCodingMethod", "ObjectCountryCodes", "Version"],
            NamesOf(sets[1])
        );
    }

    [Fact]
    public void A_default_that_ends_the_marking_of_an_earlier_row_is_warned_of() =>
        Encode($"{SecretLine}\n{{\"2\":1700000001000000}}", "--item", ReleasedDefault).Ends(0, "marking [SECRET//NOFORN] of line 2");

    [Fact]
    public void An_item_that_widens_a_marking_is_given_with_a_warning()
    {
        string secret = SecretLine.Replace("\"5\":\"NOFORN\",", "", StringComparison.Ordinal);

        ToolRun run = Encode(secret, "--item", "Security.ReleasingInstructions=USA GBR").Ends(0, "marking [SECRET] of line 1");

        Assert.Contains("ReleasingInstructions", NamesOf(ItemsOf(run).Single().GetProperty("Security")));
    }

    [Theory]
    [InlineData("2,48.13\n1700000000000000,NOR", "--item", ReleasedDefault)]
    [InlineData(SecretLine, "--item", "Security.SciShi=TK//")]
    [InlineData(SecretLine, "--map", "14=")]
    public void Options_that_lose_nothing_are_silent(string rows, string option, string value) =>
        Assert.Empty(Encode(rows, option, value).Ends(0).Messages);

    [Theory]
    [InlineData(SecretLine, "--item", "Security.Classification=TopSecret", "No row took constant \"Security.Classification\"")]
    [InlineData("""{"set":"PredatorUav","items":{"DeviceLatitude":1}}""", "--item", ReleasedDefault, "No row took constant \"Security\"")]
    [InlineData(SecretLine, "--map", "Security.SciShi=", "The map names \"Security.SciShi\", but no row has it")]
    public void An_option_that_changes_nothing_is_warned_of(string rows, string option, string value, string warning) =>
        Assert.Equal(Encode(rows).Bytes, Encode(rows, option, value).Ends(0, warning).Bytes);

    [Theory]
    [InlineData("jsonl", "Security.Caveats")]
    [InlineData("jsonl", "48/5")]
    [InlineData("csv", "Security.Caveats")]
    [InlineData("csv", "48/5")]
    public void The_map_removes_an_item_however_it_is_spelt_and_names_the_marking_that_is_lost(string format, string item)
    {
        string dump = Piping(Encode(SecretLine).Bytes, "dump", "-", "--format", format).Text;

        ToolRun run = Encode(dump, "--map", $"{item}=", "--map", "14=").Ends(0, "marking [SECRET//NOFORN]");

        string without = SecretLine
            .Replace("\"5\":\"NOFORN\",", "", StringComparison.Ordinal)
            .Replace("\"14\":2,", "", StringComparison.Ordinal);
        Assert.Equal(Encode(without).Bytes, run.Bytes);
    }

    [Theory]
    [InlineData("jsonl")]
    [InlineData("csv")]
    public void The_map_removes_a_whole_marking_with_a_warning(string format)
    {
        string dump = Piping(Encode(SecretLine).Bytes, "dump", "-", "--format", format).Text;

        ToolRun run = Encode(dump, "--map", "Security=").Ends(0, "marking [SECRET//NOFORN]");

        Assert.DoesNotContain("Security", NamesOf(ItemsOf(run).Single()));
    }

    [Theory]
    [InlineData("2,battery,Country,stream_id,comments\n1700000000000000,1,NOR,2,no secret\n1700000001000000,1,NOR,2,")]
    [InlineData(
        """{"2":1700000000000000,"battery":1,"Country":"NOR","stream_id":2,"comments":"no secret"} {"2":1700000001000000,"battery":1}"""
    )]
    public void Skipped_columns_are_listed_once_each(string rows) =>
        Assert.Equal(
            ["battery", "Country", "stream_id", "comments"],
            Encode(rows, "--skip-unmapped").Ends(0).Messages.TrimEnd().Split('\n').Select(line => line.Split('"')[1])
        );

    [Theory]
    [InlineData("Classification", "4")]
    [InlineData("Security.Caveat", "NOFORN")]
    [InlineData("SECURITY_LEVEL", "S")]
    [InlineData("caveat", "NOFORN")]
    [InlineData("Releasing", "USA")]
    [InlineData("sci/shi", "TK")]
    [InlineData("Clasification", "Secret")]
    [InlineData("Banner", "TOP SECRET//SI")]
    public void A_column_that_looks_like_a_marking_is_skipped_only_by_name(string header, string value)
    {
        foreach (
            string rows in (string[])[$"2,{header}\n1700000000000000,{value}", $$"""{"2":1700000000000000,"{{header}}":"{{value}}"}"""]
        )
        {
            Assert.Empty(Encode(rows, "--skip-unmapped").Ends(1, "looks like a marking").Bytes);
            Assert.NotEmpty(Encode(rows, "--skip-unmapped", "--map", $"{header}=").Ends(0).Bytes);
        }
    }

    [Fact]
    public void An_invalid_set_is_published_only_when_the_rules_are_waived()
    {
        using var folder = new TemporaryFolder();
        string klv = folder.Write("in.klv", Packets.Security(new SecuritySet(Label.Of((Level)9), default, Version: 12)));
        string[] command = ["sdp", "-", "--add", klv, "-o", folder.PathOf("out.sdp")];

        Piping(Samples.Description, command).Ends(1, "RP 1302-04");
        Assert.False(File.Exists(folder.PathOf("out.sdp")));

        Piping(Samples.Description, [.. command, "--ignore-rules"]).Ends(0, "error MISB2002");
        Assert.Contains("smpte336m=", File.ReadAllText(folder.PathOf("out.sdp")));
    }

    [Fact]
    public void A_lower_marking_for_a_media_section_is_published_with_a_warning()
    {
        using var folder = new TemporaryFolder();
        string Set(Label label) => folder.Write("in.klv", Packets.Security(new SecuritySet(label, default, Version: 12)));

        ToolRun secret = Piping(Samples.Description, "sdp", "-", "--add", Set(Label.Of(Level.Secret, Controls.Noforn))).Ends(0);

        Assert.Empty(secret.Messages);
        Piping(secret.Bytes, "sdp", "-", "--add", Set(Label.Of(Level.Secret)), "--media", "0")
            .Ends(0, "marking [SECRET//NOFORN] of media section 0");
    }

    private static ToolRun Encode(string rows, params string[] options) => Piping(rows, ["encode", "-", "-o", "-", .. options]);

    private static IEnumerable<JsonElement> ItemsOf(ToolRun encoded) =>
        Piping(encoded.Bytes, "dump", "-", "--format", "jsonl")
            .Text.TrimEnd()
            .Split('\n')
            .Select(line => JsonElement.Parse(line).GetProperty("items"));

    private static IEnumerable<string> NamesOf(JsonElement set) => set.EnumerateObject().Select(member => member.Name);
}

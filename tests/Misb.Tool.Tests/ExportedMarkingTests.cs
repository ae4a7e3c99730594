using System.Text;
using System.Text.Json;
using Misb.Carriage.Gimi;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;

namespace Misb.Tool.Tests;

public class ExportedMarkingTests
{
    private static readonly byte[] Open = Samples.Packet(Classification.Unclassified);

    /// <summary>Unclassified KLV under Security XML with a made-up higher marking.</summary>
    internal static byte[] XmlAboveKlv()
    {
        IsmMarking marking = new IsmMarking("S", "USA").With("disseminationControls", "NF").With("classifiedBy", "FICTITIOUS");
        var file = new MemoryStream();
        using var writer = new GimiWriter(file, new GimiWriterOptions { Marking = marking });
        writer.AddKlv(Open);
        writer.Complete();
        return file.ToArray();
    }

    private static JsonElement GeoJsonOf(byte[] input) =>
        JsonDocument.Parse(ToolRun.Piping(input, "dump", "-", "--format", "geojson").Text).RootElement;

    [Theory]
    [InlineData("table")]
    [InlineData("jsonl")]
    [InlineData("csv")]
    public void A_dump_warns_of_a_marking_that_only_the_Security_XML_has(string format)
    {
        ToolRun.Piping(XmlAboveKlv(), "dump", "-", "--format", format, "--count", "1").Ends(0, "marking [SECRET//NOFORN]");
        Assert.Equal("", ToolRun.Piping(Open, "dump", "-", "--format", format).Ends(0).Messages);
    }

    [Fact]
    public void Every_command_that_reads_shows_the_same_banner()
    {
        byte[] input = XmlAboveKlv();

        Assert.Contains("Marking of the whole: SECRET//NOFORN\n", ToolRun.Piping(input, "info", "-").Text);
        Assert.Contains("marking of the whole: SECRET//NOFORN", ToolRun.Piping(input, "check", "-").Messages);
        Assert.Contains("\"marking\": \"SECRET//NOFORN\"", ToolRun.Piping(input, "check", "-", "--format", "json").Text);
        Assert.Contains(">SECRET//NOFORN</header>", ToolRun.Piping(input, "report", "-", "-o", "-").Text);
        Assert.Equal("SECRET//NOFORN", GeoJsonOf(input).GetProperty("marking").GetString());
        Assert.Contains("SECRET//NOFORN", GeoJsonOf(input).GetProperty("markings").ToString());
    }

    [Fact]
    public void GeoJSON_says_that_a_marking_is_unreadable()
    {
        JsonElement collection = GeoJsonOf([.. Open, .. Open[..^1], (byte)~Open[^1]]);

        Assert.StartsWith("MARKING UNREADABLE", collection.GetProperty("marking").GetString());
        Assert.Contains("unreadable marking", collection.GetProperty("markings").ToString());
    }

    [Fact]
    public void CSV_warns_of_rows_whose_marking_stands_in_another_row()
    {
        byte[] input = [.. Samples.Packet(Classification.Secret), .. Samples.Packet(null)];

        ToolRun.Piping(input, "dump", "-", "--format", "csv").Ends(0, "marking [SECRET//FICTITIOUS]");
        Assert.Equal("", ToolRun.Piping(input, "dump", "-", "--format", "jsonl").Ends(0).Messages);
    }

    [Theory]
    [InlineData(true, @"A\u001B[2J\u000D\u000AB")]
    [InlineData(false, "\"A\u001B[2J\r\nB\"")]
    public void CSV_escapes_control_characters_only_on_a_terminal(bool isTerminal, string cell)
    {
        byte[] input = new UasDatalinkEncoder
        {
            PrecisionTimeStamp = new MispTime(1),
            Version = 19,
            MissionId = "AxxxxxxB",
        }.ToArray();
        "\u001B[2J\r\n"u8.CopyTo(input.AsSpan(input.AsSpan().IndexOf("xxxxxx"u8)));
        var output = new MemoryStream();
        using var session = new Session(() => new MemoryStream(input), output, new StringWriter()) { IsOutputTerminal = isTerminal };

        Assert.Equal(0, MisbCommand.Run(["dump", "-", "--format", "csv", "--ignore-checksum"], session));
        Assert.Contains(cell, Encoding.UTF8.GetString(output.ToArray()));
    }
}

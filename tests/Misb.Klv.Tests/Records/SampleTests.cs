using Misb.St0601;

namespace Misb.Klv.Tests;

/// <summary>Runs the samples that show records, which are built beside the tests.</summary>
public sealed class SampleTests : IDisposable
{
    private const string Position = "0D045595B66D 0E045B5360C4 0F02C221";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Visual_basic_reads_a_record()
    {
        string[] printed = Run("VisualBasicReader", WriteFlight());

        Assert.Equal(["A at 60.1768, 128.4268: Unclassified", "A at 60.1768, 128.4268: Unclassified"], printed);
    }

    [Fact]
    public void The_query_sample_sums_a_flight_up_and_renames_it()
    {
        string output = _folder.PathOf("out.klv");

        string[] printed = Run("FlightQuery", WriteFlight(), output);

        Assert.Equal("A: 2 packets, up to 14191 m", printed[0]);
        Assert.StartsWith("Security { Classification = Unclassified,", Assert.Single(printed[1..]), StringComparison.Ordinal);
        using FileStream file = File.OpenRead(output);
        UasDatalinkRecord expected = UasDatalinkRecord.Decode(Packet("EXAMPLE 2"));
        Assert.Equal([expected, expected], KlvStreamReader.ReadPackets(file).Select(packet => UasDatalinkRecord.Decode(packet.Bytes)));
    }

    private static byte[] Packet(string mission) =>
        Packets.Uas(Packets.Item("03", Packets.Text(mission)) + Position + Packets.Item("30", Packets.Marking) + "8F7F02ABCD");

    private static string[] Run(string sample, params string[] arguments) =>
        Command
            .Run("dotnet", [Path.Combine(AppContext.BaseDirectory, sample + ".dll"), .. arguments])
            .EnsureSuccess()
            .Output.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    private string WriteFlight()
    {
        string path = _folder.PathOf("in.klv");
        File.WriteAllBytes(path, [.. Packet("A"), .. Packet("A")]);
        return path;
    }
}

using Misb.Tool.Tests.Markings;
using Triplets = Misb.Tool.Tests.Markings.Klv;

namespace Misb.Tool.Tests;

/// <summary>What a user's definition changes in the writing, reading and checking of a GIMI file.</summary>
public sealed class GimiDefinitionTests : IDisposable
{
    private const string Key = "06.0E.2B.34.02.0B.01.01.0F.01.03.7F.02.00.00.00";

    private const string Winch = $$"""
        set: WinchStatus
        namespace: Example.Klv
        local-key: {{Key}}
        checksum: { tag: 1, kind: sum16 }
        items:
          - { tag: 2, name: Time, type: timestamp, role: time }
        """;

    private readonly TemporaryFolder _folder = new();
    private readonly string[] _option;

    public GimiDefinitionTests() => _option = ["--definition", _folder.Write("winch.misb.yaml", Winch)];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_padded_length_comes_back_by_the_checksum_of_the_users_set()
    {
        byte[] padded = Packet(length: "82 00 0E");

        ToolRun gimi = Run(Stream(padded), "convert", "--to", "gimi", "--no-security", "-o", "-").Ends(0);
        ToolRun back = Run(gimi.Bytes, "convert", "--to", "ts", "-o", "-").Ends(0);

        Assert.DoesNotContain("padding", gimi.Messages);
        Assert.Equal(padded, Run(gimi.Bytes, "extract", "-o", "-").Ends(0).Bytes);
        Assert.Equal(padded, Run(back.Bytes, "extract", "-o", "-").Ends(0).Bytes);
    }

    [Fact]
    public void The_time_in_the_users_set_is_held_against_its_sample_and_its_key_is_still_not_one_of_MISBs()
    {
        // Without the definition the packet has no time, so its sample takes one that is a minute late.
        string[] command = ["convert", "-", "--to", "gimi", "--no-security", "--start", $"{Packets.TimeOf(60_000)}", "-o", "-"];
        byte[] gimi = ToolRun.Piping(Stream(Packet(length: "0E")), command).Ends(0).Bytes;

        string findings = Run(gimi, "check").Text;

        Assert.DoesNotContain("MISB6105", ToolRun.Piping(gimi, "check", "-").Text);
        Assert.Contains("MISB6105", findings);
        Assert.Contains("not one of MISB's", findings);
    }

    private static byte[] Packet(string length)
    {
        byte[] covered = [.. Hex.Bytes($"{Key} {length} 02 08"), .. Packets.BigEndian(Packets.TimeOf(0), 8), 1, 2];
        return [.. covered, .. Packets.BigEndian(Triplets.Checksum(covered), 2)];
    }

    private static byte[] Stream(byte[] packet)
    {
        var video = new ElementaryStream(Program: 1, Pid: 256, Keys.VideoStreamId);
        var sensor = new ElementaryStream(Program: 1, Pid: 257, Keys.SynchronousStreamId);
        var writer = new TransportWriter(id: 1, [video, sensor]);
        writer.WriteKlv(sensor, milliseconds: 0, packet);
        writer.WriteFrame(video, new Identity(IsFrame: true, video.Pid, Milliseconds: 0), isKey: true);
        return writer.ToRecording().Bytes;
    }

    private ToolRun Run(byte[] input, string command, params string[] options) =>
        ToolRun.Piping(input, [command, "-", .. options, .. _option]);
}

using System.Net;
using System.Net.Sockets;
using System.Text;
using Misb.Carriage.Gimi;
using Misb.St0102;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

public class ContainerCommandTests
{
    private const string PackAndMap = "000001BA 440004000401 0189C3 F8 000001BC 0014 E0FF 0000 000A 06BD0006 05044B4C5641 AB483BC6";

    private static readonly byte[] Packet = Samples.Packet(Classification.Unclassified);

    private static byte[] Rtp(int sequence) => [0x80, 0xE0, 0, (byte)sequence, 0, 0, 0, (byte)sequence, 1, 2, 3, 4, .. Packet];

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] Wrap(string container)
    {
        byte[] udp = [.. Word(5000), .. Word(5004), .. Word(8 + Rtp(1).Length), 0, 0, .. Rtp(1)];
        byte[] ip = [0x45, 0, .. Word(20 + udp.Length), .. Hex.Bytes("0001 0000 40 11 0000 7F000001 7F000001"), .. udp];
        byte[] Partition(int kind) =>
            [
                .. Hex.Bytes($"060E2B34020501010D010201010{kind}0400 58 00010003"),
                .. new byte[60],
                .. Hex.Bytes("060E2B34040101010D01020101010900 00000000 00000010"),
            ];
        return container switch
        {
            "SDP" => Encoding.ASCII.GetBytes($"{Samples.Description}a=keywds:smpte336m={Convert.ToBase64String(Packet)}\r\n"),
            "pcap" =>
            [
                .. Hex.Bytes("A1B2C3D4 0002 0004 00000000 00000000 0000FFFF 00000065"),
                .. new byte[10],
                .. Word(ip.Length),
                0,
                0,
                .. Word(ip.Length),
                .. ip,
            ],
            "program stream" =>
            [
                .. Hex.Bytes($"{PackAndMap} 000001BD"),
                .. Word(3 + Packet.Length),
                0x84,
                0,
                0,
                .. Packet,
                .. Hex.Bytes("000001B9"),
            ],
            "MXF" =>
            [
                .. Partition(2),
                .. Hex.Bytes("060E2B34010201010D01030117010501 82"),
                .. Word(Packet.Length),
                .. Packet,
                .. Partition(4),
            ],
            _ => Gimi(),
        };
    }

    private static byte[] Gimi()
    {
        var file = new MemoryStream();
        using (var writer = new GimiWriter(file, new GimiWriterOptions { Marking = new IsmMarking("U", "USA") }))
        {
            writer.AddKlv(Packet);
            writer.Complete();
        }

        return file.ToArray();
    }

    private static string Clip(TemporaryFolder folder, Classification? level)
    {
        _ = Command
            .Run(
                "ffmpeg",
                "-v",
                "error",
                "-y",
                "-f",
                "lavfi",
                "-i",
                "color=d=0.2:s=64x64:r=25",
                "-f",
                "lavfi",
                "-i",
                "sine=d=0.2",
                "-c:v",
                "libx264",
                folder.PathOf("video.ts")
            )
            .EnsureSuccess();
        Piping(Samples.Packet(level), "inject", folder.PathOf("video.ts"), "-", "-o", folder.PathOf("clip.ts")).Ends(0);
        return folder.PathOf("clip.ts");
    }

    [Theory]
    [InlineData("SDP")]
    [InlineData("pcap")]
    [InlineData("program stream")]
    [InlineData("MXF")]
    [InlineData("GIMI")]
    public void Info_dump_and_extract_take_each_container(string container)
    {
        byte[] input = Wrap(container);

        Assert.Equal(Packet, Piping(input, "extract", "-", "-o", "-").Ends(0).Bytes);
        Assert.Contains("\"MissionId\":\"EXAMPLE\"", Piping(input, "dump", "-", "--format", "jsonl").Ends(0).Text);
        Assert.Matches(
            $"(?s)^standard input: [^\n]*{container}.*UasDatalink.*Unclassified; by //USA",
            Piping(input, "info", "-").Ends(0).Text
        );
    }

    [Fact]
    public async Task An_rtp_feed_is_read()
    {
        var output = new MemoryStream();
        var messages = new Announcement();
        using var session = new Session(() => Stream.Null, output, messages);
        Task<int> run = Task.Run(() =>
            MisbCommand.Run(["extract", "rtp://127.0.0.1:0", "-o", "-", "--count", "2", "--duration", "120"], session)
        );
        IPEndPoint port = await messages.Port.Task;
        using var sender = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));

        foreach (int sequence in (int[])[1, 2, 3])
        {
            await sender.SendAsync(Rtp(sequence), port);
        }

        Assert.Equal(0, await run);
        Assert.Equal([.. Packet, .. Packet], output.ToArray());
    }

    [Fact]
    public void Sdp_adds_a_token_to_the_session_or_a_section_and_refuses_what_is_not_KLV()
    {
        using var folder = new TemporaryFolder();
        string klv = folder.Write("in.klv", Packet);
        string line = $"a=keywds:smpte336m={Convert.ToBase64String(Packet)}\r\n";

        Assert.Equal(
            Samples.Description.Replace("m=video", line + "m=video"),
            Piping(Samples.Description, "sdp", "-", "--add", klv).Ends(0).Text
        );
        Piping(Samples.Description, "sdp", "-", "--add", klv, "--media", "0", "-o", folder.PathOf("out.sdp")).Ends(0);
        Assert.Equal(Samples.Description + line, File.ReadAllText(folder.PathOf("out.sdp")));
        Piping(Samples.Description, "sdp", "-", "--add", klv, "--media", "1").Ends(2, "There is no media section 1");
        Assert.DoesNotContain(
            "Parameter",
            Piping(Samples.Description, "sdp", "-", "--add", folder.Write("cut.klv", Packet[..^3])).Ends(2, "cut.klv").Messages
        );
        Piping("plain text", "sdp", "-", "--add", klv).Ends(2, "standard input");
    }

    [FactNeeding(SharedFiles.Folder)]
    public void Sdp_adds_the_faulty_example_of_the_RP_if_told_to_and_tells_its_errors() =>
        Assert.Contains(
            File.ReadAllText(Corpus("rp1302-example.b64")).Trim(),
            Piping(Samples.Description, "sdp", "-", "--add", Corpus("rp1302-example.klv"), "--ignore-rules").Ends(0, "error MISB3008").Text
        );

    [FactNeeding("ffmpeg")]
    public void A_stream_goes_to_GIMI_and_back_and_what_is_left_behind_is_named()
    {
        using var folder = new TemporaryFolder();
        string clip = Clip(folder, Classification.Unclassified);

        Assert.Matches(
            "Left behind: .*MPEG audio",
            Of("convert", clip, "-o", folder.PathOf("clip.mp4")).Ends(0, "Wrote 5 frames and 1 packet").Messages
        );
        byte[] back = Of("convert", folder.PathOf("clip.mp4"), "--to", "ts", "-o", "-").Ends(0).Bytes;

        Assert.EndsWith(": no findings\n", Of("check", folder.PathOf("clip.mp4"), "--profile", "gimi-nsg").Ends(0).Text);
        Assert.Equal("-: no findings\n", Piping(back, "check", "-").Ends(0).Text);
        Assert.Equal(Packet, Piping(back, "extract", "-", "-o", "-").Ends(0).Bytes);
        Of("convert", clip, "--to", "gimi", "-o", "-", "--no-security").Ends(1, "would drop that");
    }

    [FactNeeding("ffmpeg")]
    public void Unmarked_input_needs_a_choice_and_a_marking_is_not_lost_on_the_way_back()
    {
        using var folder = new TemporaryFolder();
        string clip = Clip(folder, null);
        string[] convert = ["convert", clip, "--to", "gimi", "-o", folder.PathOf("clip.mp4")];
        GimiFile Written() => GimiFile.Open(new MemoryStream(File.ReadAllBytes(folder.PathOf("clip.mp4"))));

        Of(convert).Ends(1, "See --marking and --no-security");
        Assert.False(File.Exists(folder.PathOf("clip.mp4")));
        Of([.. convert, "--no-security"]).Ends(0);
        Assert.DoesNotContain("sm01", Written().CompatibleBrands);
        Of([.. convert, "--marking", "classification=C; ownerProducer=USA; classifiedBy=FICTITIOUS"]).Ends(0);
        Assert.Equal("C", Written().Security?.FileMarking?.Classification);
        Of("convert", folder.PathOf("clip.mp4"), "-o", folder.PathOf("back.ts")).Ends(1, "--allow-marking-loss");
        Of("convert", folder.PathOf("clip.mp4"), "-o", folder.PathOf("back.ts"), "--allow-marking-loss").Ends(0);
    }

    [Theory]
    [InlineData("Give --to")]
    [InlineData("--marking does not apply with --to local", "--to", "local", "--marking", "x")]
    [InlineData("--pid does not apply with --to gimi", "--to", "gimi", "--pid", "1")]
    [InlineData("is not an attribute", "--to", "gimi", "--marking", "x")]
    [InlineData("not both", "--to", "gimi", "--marking", "classification=U; ownerProducer=USA", "--no-security")]
    [InlineData("standard input", "--to", "gimi", "--no-security")]
    [InlineData("standard input", "--to", "ts")]
    public void Convert_refuses_what_does_not_fit(string message, params string[] options) =>
        Piping("plain text", ["convert", "-", "-o", "-", .. options]).Ends(2, message);

    private sealed class Announcement : StringWriter
    {
        public TaskCompletionSource<IPEndPoint> Port { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        // "misb: Listening on 127.0.0.1:1234. Ctrl-C stops."
        public override void WriteLine(string? value) =>
            _ = value?.Split(' ') is [_, "Listening", _, var address, ..]
                ? Port.TrySetResult(IPEndPoint.Parse(address.TrimEnd('.')))
                : Port.TrySetException(new InvalidOperationException(value));
    }
}

using Misb.Klv;
using Misb.Mimd;
using Misb.St0102;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests.Markings;

/// <summary>The security classes of MIMD are not understood, so an UNCLASSIFIED ST 0102 set must never speak for them.</summary>
public sealed class MimdMarkingTests : IDisposable
{
    private const string Unreadable = "MARKING UNREADABLE";

    private static readonly byte[] Unclassified = Samples.Packet(Classification.Unclassified);
    private static readonly MimdSecurityEncoder Option = new() { ClassifyingMethod = "EXAMPLE", Classification = "FICTITIOUS SECRET" };

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<byte[]> Marked =>
        [
            new MimdEncoder { SecurityOptions = [Option] }.ToArray(),
            new MimdV1Encoder { SecurityOptions = [Option] }.ToArray(),
            new MimdEncoder { CompositeMotionImagerySecurity = new MimdIdEncoder { SerialNumber = 1 } }.ToArray(),
            new MimdEncoder { Platforms = [new() { Stages = [new() { Security = new MimdIdEncoder { SerialNumber = 1 } }] }] }.ToArray(),
        ];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Marked))]
    public void Every_command_shows_the_marking_as_unreadable(byte[] mimd)
    {
        string path = Between(mimd);

        Assert.All([Shown.ByInfo(path), Shown.ByCheck(path), Shown.ByReport(path), Shown.ByGeoJson(path)], banner =>
            Assert.StartsWith(Unreadable, banner)
        );
        Assert.Contains("a marking that is not ST 0102", Of("info", path).Text);
        Assert.Contains("a marking that is not ST 0102", Of("check", path).Ends(1).Text);
        Of("dump", path, "--format", "csv").Ends(0, Unreadable);
    }

    [Fact]
    public void Mimd_without_security_classes_is_marked_by_ST_0102()
    {
        string path = Between(new MimdEncoder { Platforms = [new() { Name = "Kite" }, new()] }.ToArray());

        Assert.StartsWith("UNCLASSIFIED", Shown.ByInfo(path));
        Assert.Contains("Kite", Of("dump", path, "--format", "jsonl").Ends(0).Text);
    }

    [Theory]
    [InlineData("03 2605 00")]
    [InlineData("03 2601 05")]
    [InlineData("05 0501 01")]
    public void A_broken_class_or_list_may_hide_a_marking(string platforms)
    {
        byte[] mimd = new St1902.MimdEnvelopeEncoder { Platforms = Hex.Bytes(platforms) }.ToArray();

        Assert.StartsWith(Unreadable, Shown.ByInfo(Between(mimd)));
    }

    [Fact]
    public void Json_lines_keep_the_marking_and_need_no_warning()
    {
        string path = Between(new MimdEncoder { SecurityOptions = [Option] }.ToArray());

        ToolRun dump = Of("dump", path, "--format", "jsonl").Ends(0);

        Assert.Equal("", dump.Messages);
        Assert.Equal(File.ReadAllBytes(path), Piping(dump.Bytes, "encode", "-", "-o", "-").Ends(0).Bytes);
    }

    [Fact]
    public void It_is_not_converted_under_the_marking_beside_it()
    {
        string path = Between(new MimdEncoder { SecurityOptions = [Option] }.ToArray());
        string stream = _folder.PathOf("in.ts");
        string output = _folder.PathOf("out.mp4");
        Piping(Recordings.Video(new Dice(seed: 1), firstFrame: 0, frames: 4).Bytes, "inject", "-", path, "-o", stream).Ends(0);

        Of("convert", stream, "--to", "gimi", "-o", output).Ends(1, "not ST 0102");

        Assert.False(File.Exists(output));
    }

    [Fact]
    public void It_is_named_when_its_stream_is_left_out_though_packets_without_it_came_first()
    {
        var video = new ElementaryStream(Program: 1, Pid: 0x100, Keys.VideoStreamId);
        var chosen = new ElementaryStream(Program: 1, Pid: 0x101, Keys.AsynchronousStreamId);
        var other = chosen with { Pid = 0x102 };
        byte[] plain = new MimdEncoder { Version = 2 }.ToArray();
        byte[] marked = new MimdEncoder { Version = 2, SecurityOptions = [Option] }.ToArray();
        var writer = new TransportWriter(id: 1, [video, chosen, other]);
        foreach (byte[] mimd in (byte[][])[plain, plain, marked])
        {
            writer.WriteKlv(other, milliseconds: 0, mimd);
            writer.WriteKlv(chosen, milliseconds: 0, Unclassified);
        }

        Piping(writer.ToRecording().Bytes, "extract", "-", "--pid", $"{chosen.Pid}", "-o", "-").Ends(0, Unreadable);
    }

    private string Between(byte[] mimd)
    {
        string path = _folder.PathOf("in.klv");
        File.WriteAllBytes(path, [.. Unclassified, .. mimd, .. Unclassified]);
        return path;
    }
}

using System.IO.Compression;
using System.Text;
using Misb.Carriage;
using Misb.Carriage.Gimi;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests;
using Misb.Carriage.Tests.Gimi;
using Misb.Carriage.Tests.Mxf;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using Misb.Klv.Tests;
using static Misb.Carriage.Tests.Capture.CaptureFiles;
using static Misb.Fuzz.Repeated;

namespace Misb.Fuzz;

/// <summary>An input past each limit, and words that its refusal must have. Run it under <c>DOTNET_GCHeapHardLimit</c>.</summary>
internal static class Refusals
{
    private const int Endless = 1 << 30;

    private static readonly byte[] Key = Hex.Bytes(Carried.VendorKey);

    private static readonly (string Name, string Expected, Func<IEnumerable<string>> Run)[] Cases =
    [
        ("Packet size", "16777215", () => Read(new Repeated([.. Key, 0x84, 0x40, 0, 0, 0], new byte[4096], Endless))),
        ("Packet in endless PES", "16777215", () => Read(EndlessPes(StreamBuilder.KlvPid, 0xBD, [.. Key, 0x84, 0x40, 0, 0, 0]))),
        ("Picture in endless PES", "64 MiB", () => Read(EndlessPes(StreamBuilder.VideoPid, 0xE0, Hex.Bytes("0000000109F0 000001658880")))),
        ("Nesting", "deep", () =>
            Packets
                .Decode(Packets.Uas(Enumerable.Range(0, 1000).Aggregate("", (inner, _) => Packets.Item("64", "810F0101" + inner))))
                .Validate()
                .Select(finding => finding.Message)
        ),
        ("Junk", "is none of", () => Read(new Repeated([], new byte[4096], Endless))),
        ("RTP unit", "16 MiB", () =>
            Read(
                new MemoryStream(
                    Carried.Join(
                        Enumerable
                            .Range(0, 300)
                            .Select(i => (byte[])[.. Big16(60_028), 0x80, 97, .. Big16(i), .. new byte[8], .. Key, .. new byte[60_000]])
                    )
                )
            )
        ),
        ("Streams in a capture", "256", () =>
            Read(new MemoryStream(Pcap(Enumerable.Range(1, 10_000).Select(port => Frame(Carried.Packet(1), port)))))
        ),
        ("Captured frame", "MISB5201", () =>
            Read(new Repeated([.. Pcap([]), .. Hex.Bytes("00000000 00000000 00000040 00000040")], new byte[4096], 2 << 20))
        ),
        ("MXF element", "MISB5403", () =>
            Read(new Repeated([.. MxfFiles.Header(), .. Hex.Bytes(MxfFiles.AncillaryKey), 0x84, 0x40, 0, 0, 0], new byte[4096], Endless))
        ),
        ("SDP size", "MiB", () => Read(new Repeated("v=0\ns=-\n"u8.ToArray(), "a=x\n"u8.ToArray(), Endless))),
        ("GIMI box size", "268435456", () => Sparse("20000000 66747970 67656F31")),
        ("GIMI children", "1048576", () => Gimi(file => file["moov"].Fields = Times(Hex.Bytes("00000008 66726565"), (1 << 20) + 1))),
        ("GIMI samples", "16777216", () => Gimi(file => file["stsz"].Fields = Hex.Bytes("00000000 00000001 FFFFFFFF"))),
        ("GIMI decompressed size", "67108864", () => Gimi(file => file["meta"].SetData(Samples.Turtle, Bomb()))),
        ("GIMI XML depth", "deeper", () => Gimi(file => file["meta"].SetData(Samples.Security, Times("<a>"u8.ToArray(), 1 << 20)))),
        ("CSV line", "1048576", () => Encode("", "xxxxxxxx")),
        ("CSV row", "16777216", () => Encode("2,3\n1224807209913000,\"", "xxxxxxx\n")),
        ("JSON object", "128 Mi", () => Encode("{\"3\":\"", "xxxxxxxx")),
        ("JSON depth", "depth", () => Encode($"{{\"3\":{new string('[', 100_000)}}}", " ")),
        ("YAML size", "1048576", () => Yaml(new string('x', 16 << 20))),
        ("YAML depth", "32 levels", () => Yaml("doc: " + new string('[', 1_000_000))),
        ("YAML aliases", "500000", () =>
            Yaml(
                "a0: &a0 [x, x]\n"
                    + string.Concat(Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"))
            )
        ),
        ("Items of a set", "1024", () =>
            Yaml(
                "set: A\nnamespace: N\nitems:\n"
                    + string.Concat(Enumerable.Range(1, 10_000).Select(tag => $"  - {{ tag: {tag}, name: X{tag}, type: u8 }}\n"))
            )
        ),
    ];

    /// <summary>False unless every input was refused as expected.</summary>
    public static bool Print()
    {
        bool areAllRefused = true;
        foreach ((string name, string expected, Func<IEnumerable<string>> run) in Cases)
        {
            TimeSpan start = Environment.CpuUsage.TotalTime;
            string? message;
            try
            {
                message = run().FirstOrDefault(text => text.Contains(expected, StringComparison.Ordinal));
            }
            catch (Exception refusal) when (refusal is InvalidDataException or TelemetryException)
            {
                message = refusal.Message;
            }

            bool isRefused = message?.Contains(expected, StringComparison.Ordinal) == true;
            areAllRefused &= isRefused;
            Console.WriteLine(
                FormattableString.Invariant(
                    $"{(isRefused ? "ok" : "FAILED")} {name}, {(Environment.CpuUsage.TotalTime - start).TotalSeconds:F2} s: {message}"
                )
            );
        }

        return areAllRefused;
    }

    private static List<string> Read(Stream input)
    {
        List<string> messages = [];
        using var reader = new KlvMediaReader(
            input,
            new MediaReadOptions
            {
                OnFinding = finding => messages.Add($"{finding.Rule.Id} {finding.Message}"),
                OnVideoTimeStamp = _ => { },
            }
        );
        while (reader.Read()) { }

        return messages;
    }

    private static Repeated EndlessPes(int pid, byte streamId, byte[] start) =>
        new(
            StreamBuilder.Asynchronous().Pes(pid, streamId, start, length: 0).ToBytes(),
            Carried.Join(
                Enumerable
                    .Range(1, 16)
                    .Select(counter => (byte[])[0x47, .. Big16(pid), (byte)(0x10 | (counter & 15)), .. Times([0xAA], 184)])
            ),
            Endless
        );

    private static IEnumerable<string> Encode(string head, string unit) =>
        TelemetryReader.ReadPackets(new Repeated(Encoding.UTF8.GetBytes(head), Encoding.UTF8.GetBytes(unit), Endless)).Select(_ => "");

    private static IEnumerable<string> Yaml(string text) =>
        DefinitionTarget.Run(text).Diagnostics.Select(diagnostic => diagnostic.ToString());

    private static IEnumerable<string> Gimi(Action<BoxNode> change)
    {
        var file = BoxNode.Parse(Samples.Everything());
        change(file);
        return GimiChecker.Check(new MemoryStream(file.ToBytes())).Select(finding => finding.Message);
    }

    private static IEnumerable<string> Sparse(string head)
    {
        using var folder = new TemporaryFolder();
        using FileStream file = File.Open(folder.Write("large.mp4", Hex.Bytes(head)), FileMode.Open);
        file.SetLength(Endless);
        return GimiChecker.Check(file).Select(finding => finding.Message);
    }

    private static byte[] Bomb()
    {
        var bomb = new MemoryStream();
        using (var brotli = new BrotliStream(bomb, CompressionLevel.Fastest))
        {
            new Repeated([], new byte[1 << 16], Endless / 2).CopyTo(brotli);
        }

        return bomb.ToArray();
    }
}

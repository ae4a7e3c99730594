using System.Buffers;
using System.Text;
using System.Text.Json;
using Misb.Carriage;
using Misb.Carriage.Checking;
using Misb.Carriage.Gimi;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests;
using Misb.Carriage.Tests.Gimi;
using Misb.Carriage.Tests.Mxf;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using Misb.Klv.Tests;
using Misb.St0903;
using static Misb.Carriage.Tests.Capture.CaptureFiles;
using static Misb.Fuzz.CodecSeeds;
using static Misb.Fuzz.Repeated;

namespace Misb.Fuzz;

/// <summary>CPU time and allocation for an input, and for one ten times as large.</summary>
internal static class Growth
{
    private const int Mebibyte = 1 << 20;
    private const int ProgramsPerSection = 253;

    private static readonly byte[] Key = Hex.Bytes(Carried.VendorKey);

    // Each builder takes the scale, 1 or 10.
    private static readonly (string Name, Func<int, byte[]> Build, Action<byte[]> Run)[] Cases =
    [
        ("Bare KLV", n => Fill([], Uas(0), n), Read),
        ("Transport stream", n => Fill(StreamBuilder.Asynchronous().ToBytes(), Sixteen(), n), Read),
        ("Transport stream, checked", n => Fill(StreamBuilder.Asynchronous().ToBytes(), Sixteen(), n), Check),
        ("Program stream", n => Fill([], CarrierSeeds.Program().First(), n), Read),
        ("MXF", n => Fill(MxfFiles.Header(), Carried.Item(MxfFiles.DataKey, Uas(0)), n), Read),
        ("pcap", n => Fill(Pcap([]), Pcap([Frame(Uas(0))])[24..], n), Read),
        ("GIMI samples, checked", n => Samples.Write(writer => AddSamples(writer.AddKlvTrack(Samples.Key, 10), 5000 * n)), Check),
        ("GIMI items, checked", n => Samples.Write(writer => Array.ForEach(new int[500 * n], _ => writer.AddKlv(Samples.Packet))), Check),
        ("SDP tokens, checked", n => Text("v=0\ns=-\n", 500 * n, _ => $"a=keywds:smpte336m={Convert.ToBase64String(Uas(0))}\n"), Check),
        ("CSV rows", n => Text("2,3,13\n", 5000 * n, _ => "1224807209913000,EXAMPLE,60.5\n"), Encode),
        ("JSON rows", n => Text("", 5000 * n, _ => "{\"2\":1224807209913000,\"13\":60.5}\n"), Encode),
        ("One packet of targets, to JSON and back", n => Targets(1000 * n), ThroughJson),
        (
            "One packet of unknown tags, to JSON and back",
            n => Packets.Uas(string.Concat(Enumerable.Range(0, 1500 * n).Select(i => $"{0x82 + (i / 128):X2}{i % 128:X2}0100"))),
            ThroughJson
        ),
        (
            "One packet of one tag repeated, to JSON and back",
            n => Packets.Uas(string.Concat(Enumerable.Repeat("0D045595B66D 71020001", 1000 * n))),
            ThroughJson
        ),
        (
            "Definitions in one file",
            n => Text("", 20 * n, i => $"---\n{{ set: S{i}, namespace: N, items: [{{ tag: 1, name: X, type: u8 }}] }}\n"),
            DefinitionTarget.Generate
        ),
        (
            "Values of one enum",
            n =>
                Text("set: A\nnamespace: N\nitems: [{ tag: 1, name: X, type: u32, enum: E }]\nenums:\n  E:\n", 1000 * n, i =>
                    $"    V{i}: {i}\n"
                ),
            DefinitionTarget.Generate
        ),
        ("Only key prefixes", n => Fill([], Key[..5], n), Read),
        ("Only keys with false lengths", n => Fill([], [.. Key, 0x83, 0x08, 0x00, 0x07], n), Read),
        ("Only keys with lengths past the limit", n => Fill([], [.. Key, 0x84, 0x7F, 0, 0, 0], n), Read),
        ("Keys inside a false packet", Swallowing, Split),
        ("Only sync bytes", n => Fill(Sixteen(), [0x47], n), Read),
        (
            "Sync bytes that never repeat in step",
            n => Fill(StreamBuilder.Asynchronous().Async(Uas(0)).Async(Uas(0)).ToBytes(), [.. Times([0x47], 90), .. new byte[287]], n),
            Read
        ),
        ("Only start codes", n => Fill(CarrierSeeds.Program().First(), [0, 0, 1], n), Read),
        ("Only key prefixes in MXF", n => Fill(MxfFiles.Header(), Key[..5], n), Read),
        ("Cells of every service on every PID", n => Services(40 * n), Read),
        ("A huge PAT that keeps changing", n => Tables(300 * n), Read),
    ];

    public static void Print(string filter)
    {
        Console.WriteLine("| Input | Size, KiB | CPU, ms | CPU at ten times | Allocated, KiB | Allocated at ten times |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach ((string name, Func<int, byte[]> build, Action<byte[]> run) in Cases)
        {
            if (!name.Contains(filter, StringComparison.Ordinal))
            {
                continue;
            }

            byte[] input = build(1);
            Cost small = Measure(input, run, rounds: 5);
            Cost large = Measure(build(10), run, rounds: 2);
            string time = FormattableString.Invariant($"{small.Milliseconds:F1} | {large.Milliseconds / small.Milliseconds:F1}×");
            string memory = FormattableString.Invariant($"{small.Bytes / 1024:N0} | {large.Bytes / small.Bytes:F1}×");
            Console.WriteLine(FormattableString.Invariant($"| {name} | {input.Length / 1024:N0} | {time} | {memory} |"));
        }
    }

    /// <summary>Sixteen transport packets, after which the continuity counter is back at its start.</summary>
    private static byte[] Sixteen() =>
        Enumerable.Range(0, 16).Aggregate(new StreamBuilder(), (stream, _) => stream.Async(Uas(0))).ToBytes();

    /// <summary>The cost of the quickest round.</summary>
    private static Cost Measure(byte[] input, Action<byte[]> run, int rounds) =>
        Enumerable.Range(0, rounds).Select(_ => MeasureOnce(input, run)).MinBy(cost => (cost.Milliseconds, cost.Bytes));

    private static Cost MeasureOnce(byte[] input, Action<byte[]> run)
    {
        GC.Collect();
        TimeSpan timeBefore = Environment.CpuUsage.TotalTime;
        long bytesBefore = GC.GetAllocatedBytesForCurrentThread();
        run(input);
        TimeSpan time = Environment.CpuUsage.TotalTime - timeBefore;
        return new Cost(time.TotalMilliseconds, GC.GetAllocatedBytesForCurrentThread() - bytesBefore);
    }

    private static byte[] Fill(byte[] head, byte[] unit, int mebibytes) => [.. head, .. Times(unit, mebibytes * Mebibyte / unit.Length)];

    private static byte[] Text(string head, int count, Func<int, string> line) =>
        Encoding.UTF8.GetBytes(head + string.Concat(Enumerable.Range(0, count).Select(line)));

    private static byte[] Targets(int count) =>
        new VmtiEncoder
        {
            PrecisionTimeStamp = new MispTime(1),
            Version = 6,
            NumTargetsReported = (uint)count,
            VTargetSeries = Enumerable
                .Range(1, count)
                .Select(id => new VTargetEncoder { TargetId = (ulong)id, TargetCentroid = 409600 })
                .ToArray(),
        }.ToArray();

    /// <summary>A packet full of empty packets, the last of which claims as much again.</summary>
    private static byte[] Swallowing(int n) =>
        [.. Carried.Item(Carried.VendorKey, [.. Times([.. Key, 0], 10_000 * n), .. Key, 0x83, (byte)(2 * n), 0, 0]), .. new byte[n << 17]];

    private static byte[] Services(int pids) =>
        Enumerable
            .Range(0x100, pids)
            .Aggregate(new StreamBuilder(), (stream, pid) =>
                stream.Pes(
                    pid,
                    0xFC,
                    [
                        .. StreamBuilder.Cell(0, Uas(1)),
                        .. Enumerable.Range(1, 255).SelectMany(id => StreamBuilder.Cell(id, [6], service: (byte)id)),
                    ],
                    9000
                )
            )
            .ToBytes();

    private static byte[] Tables(int changes)
    {
        var stream = new StreamBuilder();
        for (int i = 0; i < changes; i++)
        {
            // Each version of the table has 256 sections, each full of programs.
            byte version = (byte)(0xC1 | (i / 256 % 32 * 2));
            byte sectionNumber = (byte)i;
            IEnumerable<int> programs = Enumerable.Range(sectionNumber * ProgramsPerSection, ProgramsPerSection);
            IEnumerable<byte> entries = programs.SelectMany(program => (byte[])[.. Big16(program), 0xE0, 0x20]);
            stream.Section(0, 0, [0, 7, version, sectionNumber, byte.MaxValue, .. entries]);
        }

        return stream.ToBytes();
    }

    private static void AddSamples(GimiTrackWriter track, int count)
    {
        for (int i = 0; i < count; i++)
        {
            track.Write(Samples.Packet, i * 10, Samples.At(i));
        }
    }

    private static void Read(byte[] input) =>
        Target.MayRefuse<InvalidDataException>(() =>
        {
            using var reader = new KlvMediaReader(new MemoryStream(input), new MediaReadOptions { OnFinding = _ => { } });
            while (reader.Read()) { }
        });

    private static void Split(byte[] input)
    {
        var splitter = new KlvSplitter();
        for (int at = 0; at < input.Length; at += 184)
        {
            splitter.Append(input.AsSpan(at, Math.Min(184, input.Length - at)));
            while (splitter.TryRead(out _)) { }
        }
    }

    private static void Check(byte[] input) => MediaChecker.Check(new MemoryStream(input));

    private static void Encode(byte[] input) => _ = TelemetryReader.ReadPackets(new MemoryStream(input)).Last();

    private static void ThroughJson(byte[] input)
    {
        KlvSet set = Packets.Decode(input);
        _ = set.Validate();
        var json = JsonElement.Parse(KlvJson.ToJson(set));
        Assert.True(KlvJson.TryEncode(set.Descriptor, json, new ArrayBufferWriter<byte>(), out _, checkRules: false));
    }

    private readonly record struct Cost(double Milliseconds, double Bytes);
}

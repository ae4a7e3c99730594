using BenchmarkDotNet.Attributes;
using Misb.Carriage;
using Misb.St0601;
using Misb.Testing;

namespace Misb.Benchmarks;

/// <summary>Every sound ST 0601 packet of the corpus, shuffled, so that the branch predictor cannot learn one layout.</summary>
public class MixBenchmarks
{
    private readonly byte[][] _packets =
    [
        .. Directory
            .GetFiles(SharedFiles.PathOf("corpus"))
            .Where(path => Path.GetExtension(path) is ".ts" or ".m2ts" or ".klv" or ".pcap")
            .Order(StringComparer.Ordinal)
            .SelectMany(path => KlvMedia.ReadPackets(new MemoryStream(File.ReadAllBytes(path))))
            .Select(packet => packet.Bytes.ToArray())
            .Where(packet => UasDatalinkDecoder.TryDecode(packet, out _, out _)),
    ];

    public MixBenchmarks() => new Random(902).Shuffle(_packets);

    [Benchmark(Baseline = true)]
    public double SumAndWalk()
    {
        double sum = 0;
        foreach (byte[] packet in _packets)
        {
            sum += Baseline.SumAndWalk(packet);
        }

        return sum;
    }

    [Benchmark]
    public double ReadTheSameValues()
    {
        double sum = 0;
        foreach (byte[] packet in _packets)
        {
            sum += Reads.EveryValue(packet);
        }

        return sum;
    }

    [Benchmark]
    public double ReadTimeAndPosition()
    {
        double sum = 0;
        foreach (byte[] packet in _packets)
        {
            sum += Reads.TimeAndPosition(packet);
        }

        return sum;
    }
}

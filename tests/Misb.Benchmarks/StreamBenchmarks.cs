using BenchmarkDotNet.Attributes;
using Misb.Klv;
using Misb.St0601;

namespace Misb.Benchmarks;

/// <summary>What is timed on every kind of stream. Each time is that of one packet.</summary>
public abstract class StreamBenchmarks
{
    /// <summary>More than a branch predictor learns by heart, and few enough to stay in the processor's cache.</summary>
    protected const int Count = 2048;

    /// <summary>The key and the two bytes of the length, in every packet here.</summary>
    private const int ValueStart = 18;

    protected byte[][] Packets { get; set; } = [];

    protected KlvLayoutCache Layouts { get; } = new();

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public int Unit()
    {
        int sum = 0;
        foreach (byte[] packet in Packets)
        {
            sum += Reads.Unit(packet, ValueStart);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double ThreeValues()
    {
        double sum = 0;
        foreach (byte[] packet in Packets)
        {
            sum += UasDatalinkDecoder.TryDecode(packet, out var uas, out KlvError error)
                ? Reads.ThreeValues(uas)
                : throw new KlvException(error);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double ThreeValuesWithCache()
    {
        double sum = 0;
        foreach (byte[] packet in Packets)
        {
            sum += UasDatalinkDecoder.TryDecode(packet, Layouts, out var uas, out KlvError error)
                ? Reads.ThreeValues(uas)
                : throw new KlvException(error);
        }

        return sum;
    }
}

using BenchmarkDotNet.Attributes;
using Misb.Klv;
using Misb.St0601;

namespace Misb.Benchmarks;

/// <summary>The packets of <see cref="SampleFlight"/>, with a layout that changes from each to the next.</summary>
public class LayoutBenchmarks : StreamBenchmarks
{
    private const int LongestText = 24;

    public enum Change
    {
        /// <summary>Two layouts take turns.</summary>
        Alternating,

        /// <summary>Texts have random lengths, so that hardly a layout comes twice.</summary>
        AnySize,

        /// <summary>Texts have random lengths with one sum, so that only comparing tells hundreds of layouts apart.</summary>
        SameSize,

        /// <summary>24 layouts of one size take turns, which is more than the cache holds.</summary>
        Cycle,
    }

    [ParamsAllValues]
    public Change Layout { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var random = new Random(902);
        Packets = [.. Enumerable.Range(0, Count).Select(number => PacketWith(number, TextLengths(number, random)))];
    }

    private (int, int, int) TextLengths(int number, Random random)
    {
        int AnyLength() => random.Next(1, LongestText + 1);
        static (int, int, int) WithOneSum(int first, int second) => (first, second, (2 * LongestText) + 1 - first - second);

        return Layout switch
        {
            Change.Alternating => (10, 8, 7 + (number % 2)),
            Change.AnySize => (AnyLength(), AnyLength(), AnyLength()),
            Change.SameSize => WithOneSum(AnyLength(), AnyLength()),
            _ => WithOneSum(10, 1 + (number % LongestText)),
        };
    }

    private static byte[] PacketWith(int number, (int Mission, int Sensor, int System) lengths)
    {
        byte[] packet = SampleFlight.PacketAt(number);
        UasDatalinkEncoder uas = UasDatalinkDecoder.TryDecode(packet, out var decoded, out KlvError error)
            ? decoded.ToEncoder()
            : throw new KlvException(error);
        uas.MissionId = new string('M', lengths.Mission);
        uas.ImageSourceSensor = new string('S', lengths.Sensor);
        uas.ImageCoordinateSystem = new string('C', lengths.System);
        return uas.ToArray();
    }
}

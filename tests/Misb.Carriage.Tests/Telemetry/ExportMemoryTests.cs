using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0601;

namespace Misb.Carriage.Tests.Telemetry;

/// <summary>These weigh the whole heap, so nothing runs beside them.</summary>
[CollectionDefinition(nameof(ExportMemoryTests), DisableParallelization = true)]
[Collection(nameof(ExportMemoryTests))]
public class ExportMemoryTests
{
    private const int WarmUpPackets = 3_000;
    private const int Packets = 30_000;

    // Half of what it takes to keep no more than the place of each packet.
    private const long Tolerance = Packets * sizeof(double);

    [Theory]
    [InlineData(TelemetryFormat.GeoJson)]
    [InlineData(TelemetryFormat.Csv)]
    [InlineData(TelemetryFormat.JsonLines)]
    public void A_longer_flight_keeps_no_more_in_memory(TelemetryFormat format)
    {
        using var writer = TelemetryWriter.Create(Stream.Null, format, new() { OnFinding = _ => { } });
        long early = RetainedAfter(writer, 0, WarmUpPackets);

        long late = RetainedAfter(writer, WarmUpPackets, Packets);

        writer.Complete();
        Assert.True(late - early < Tolerance, $"{late - early} more bytes are kept.");
    }

    private static long RetainedAfter(TelemetryWriter writer, int first, int count)
    {
        byte[] packet = new byte[256];
        for (int number = first; number < first + count; number++)
        {
            var values = new UasDatalinkEncoder
            {
                PrecisionTimeStamp = new MispTime(1_700_000_000_000_000 + (33_333 * (ulong)number)),
                SensorLatitude = 50 + (number * 1e-5),
                Version = 19,
                SensorLongitude = 10,
                SensorTrueAltitude = 1500,
                FrameCenterLatitude = 50.01 + (number * 1e-5),
                FrameCenterLongitude = 10,
            };
            Assert.True(values.TryEncode(packet, out int size, out KlvError error), error.Message);
            Assert.True(writer.Write(new CarriedPacket(packet.AsMemory(0, size)), out _));
        }

        return GC.GetTotalMemory(forceFullCollection: true);
    }
}

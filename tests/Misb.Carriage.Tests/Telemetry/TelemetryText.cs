using System.Text;
using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Tests.Telemetry;

internal static class TelemetryText
{
    public static CarriedPacket[] Encode(string text, TelemetryReadOptions? options = null) =>
        Encode(Encoding.UTF8.GetBytes(text), options);

    public static CarriedPacket[] Encode(byte[] bytes, TelemetryReadOptions? options = null) =>
        [.. TelemetryReader.ReadPackets(new TrickleStream(bytes, 7), options)];

    public static string[] Hexes(IEnumerable<CarriedPacket> packets) => [.. packets.Select(packet => Hex.Of(packet.Bytes.Span))];

    public static string Dump(IEnumerable<CarriedPacket> packets, TelemetryFormat format, TelemetryWriteOptions? options = null)
    {
        var output = new MemoryStream();
        using TelemetryWriter writer = TelemetryWriter.Create(output, format, options);
        foreach (CarriedPacket packet in packets)
        {
            writer.Write(packet, out _);
        }

        writer.Complete();
        return Encoding.UTF8.GetString(output.ToArray());
    }
}

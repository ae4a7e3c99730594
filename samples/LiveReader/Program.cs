// Prints where the sensor is, from a live feed or a file. Ctrl-C stops it.
//   dotnet run --project samples/LiveReader -- udp://127.0.0.1:5000
//   ffmpeg -re -i demo/flight.ts -map 0 -c copy -f mpegts udp://127.0.0.1:5000
using Misb.Carriage;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0601;

if (args is not [string source])
{
    Console.Error.WriteLine("Give udp://ADDRESS:PORT or a file.");
    return 2;
}

using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    stop.Cancel();
};

await using Stream feed = source.StartsWith("udp://", StringComparison.Ordinal)
    ? UdpStream.Open(source, stop.Token)
    : File.OpenRead(source);

// A packet may hold only what has changed. The timeline keeps the rest in force.
var timeline = new TelemetryTimeline { History = TimeSpan.FromSeconds(5) };
await foreach (CarriedPacket packet in KlvMedia.ReadPacketsAsync(feed))
{
    if (timeline.Add(packet) && TimeOf(packet) is { } time)
    {
        Print(time, timeline.At(time));
    }
}

return 0;

static MispTime? TimeOf(CarriedPacket packet) =>
    UasDatalinkDecoder.TryDecode(packet.Bytes.Span, out UasDatalinkDecoder uas, out _) ? uas.PrecisionTimeStamp : null;

static void Print(MispTime time, KlvSet valuesInForce)
{
    if (UasDatalinkDecoder.TryDecodeValue(valuesInForce.Value, out UasDatalinkDecoder uas, out _))
    {
        string marking = uas.Security.Classification?.ToString() ?? "no readable marking";
        Console.WriteLine($"{time}  {uas.SensorLatitude:F6} {uas.SensorLongitude:F6}  {uas.SensorTrueAltitude:F0} m  {marking}");
    }
}

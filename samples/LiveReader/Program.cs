// Prints where the sensor is, from a live feed or a file. Ctrl-C stops it.
//   dotnet run --project samples/LiveReader -- udp://127.0.0.1:5000
//   ffmpeg -re -i flight.ts -map 0 -c copy -f mpegts udp://127.0.0.1:5000
using Misb.Carriage;
using Misb.Carriage.Telemetry;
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
    if (
        timeline.Add(packet)
        && UasDatalinkDecoder.TryDecode(packet.Bytes.Span, out UasDatalinkDecoder sent, out _)
        && sent.PrecisionTimeStamp is { } time
        && UasDatalinkDecoder.TryDecodeValue(timeline.At(time).Value, out UasDatalinkDecoder now, out _)
    )
    {
        string marking = now.Security.Classification?.ToString() ?? "unmarked";
        Console.WriteLine($"{time}  {now.SensorLatitude:F6} {now.SensorLongitude:F6}  {now.SensorTrueAltitude:F0} m  {marking}");
    }
}

return 0;

// Writes a made-up flight into the folder "demo", to try the misb command on.
//   dotnet run --project samples/DemoFlight
using DemoFlight;
using Misb.Carriage;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Klv;

const int PacketsPerSecond = 10;

CarriedPacket[] telemetry = [.. Flight.Poses(PacketsPerSecond).Select(pose => new CarriedPacket(Telemetry.Encode(pose)))];

Directory.CreateDirectory("demo");
Save("demo/video.ts", "video without metadata", Video.WriteTransportStream);
Save("demo/log.csv", "ST 0601 telemetry with a fictitious marking", WriteLog);
Save("demo/flight.ts", "the video with the telemetry in it", WriteFlight);

void WriteLog(Stream output)
{
    using TelemetryWriter log = TelemetryWriter.Create(output, TelemetryFormat.Csv);
    foreach (CarriedPacket packet in telemetry)
    {
        if (!log.Write(packet, out KlvError error))
        {
            throw new KlvException(error);
        }
    }

    log.Complete();
}

void WriteFlight(Stream output)
{
    using FileStream video = File.OpenRead("demo/video.ts");
    TransportInjector.Inject(video, telemetry, output);
}

static void Save(string path, string description, Action<Stream> write)
{
    // The file appears whole at Commit, or not at all.
    using var file = new OutputFile(path);
    write(file.Stream);
    file.Commit();
    Console.WriteLine($"{path}: {description}");
}

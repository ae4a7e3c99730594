// Puts a made-up flight into a video, ten packets a second.
//   dotnet run --project samples/DemoFlight
//   dotnet run --project samples/Injector -- demo/video.ts demo/circle.ts
using Misb.Carriage;
using Misb.Carriage.Transport;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;

const int PacketsPerSecond = 10;
const int FlightSeconds = 600;
const int SecondsPerCircle = 60;
const ulong StartMicroseconds = 1_714_564_800_000_000; // 2024-05-01 12:00:00

if (args is not [string videoPath, string outputPath])
{
    Console.Error.WriteLine("Give a transport stream to read and one to write.");
    return 2;
}

using FileStream video = File.OpenRead(videoPath);
using var output = new OutputFile(outputPath);

// The flight is longer than most videos, and Trim leaves out the rest.
IEnumerable<CarriedPacket> flight = Enumerable.Range(0, FlightSeconds * PacketsPerSecond).Select(PacketAt);
var options = new InjectionOptions { ReplaceExisting = true, Trim = true };
InjectionResult result = TransportInjector.Inject(video, flight, output.Stream, options);
output.Commit();
Console.WriteLine($"Wrote {result.Written} packets on PID {result.Pid}.");
return 0;

// The aircraft circles about a kilometre from the point that it looks at.
static CarriedPacket PacketAt(int step)
{
    double angle = step * Math.Tau / (SecondsPerCircle * PacketsPerSecond);
    var packet = new UasDatalinkEncoder
    {
        PrecisionTimeStamp = new MispTime(StartMicroseconds + ((ulong)step * 1_000_000 / PacketsPerSecond)),
        Version = 19,
        SensorLatitude = 45 + (0.01 * Math.Cos(angle)),
        SensorLongitude = -110 + (0.014 * Math.Sin(angle)),
        SensorTrueAltitude = 3000,
        FrameCenterLatitude = 45,
        FrameCenterLongitude = -110,
        Security = new SecurityEncoder
        {
            Classification = Classification.Unclassified,
            CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
            ClassifyingCountry = "//USA",
            Caveats = "FICTITIOUS SAMPLE",
            ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
            ObjectCountryCodes = "USA",
            Version = 12,
        },
    };
    return new CarriedPacket(packet.ToArray());
}

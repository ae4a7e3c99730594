// Puts a made-up flight into a video, ten packets a second.
//   ffmpeg -f lavfi -i testsrc=duration=10 video.ts
//   dotnet run --project samples/Injector -- video.ts flight.ts
using System.Buffers;
using Misb.Carriage;
using Misb.Carriage.Transport;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;

if (args is not [string videoPath, string outputPath])
{
    Console.Error.WriteLine("Give a transport stream to read and one to write.");
    return 2;
}

using FileStream video = File.OpenRead(videoPath);
using var output = new OutputFile(outputPath);

// The flight is longer than most videos, and Trim leaves out the rest.
InjectionResult result = TransportInjector.Inject(
    video,
    Enumerable.Range(0, 6000).Select(Circle),
    output.Stream,
    new InjectionOptions { ReplaceExisting = true, Trim = true }
);
output.Commit();
Console.WriteLine($"Wrote {result.Written} packets on PID {result.Pid}.");
return 0;

static CarriedPacket Circle(int step)
{
    double angle = step * Math.Tau / 600;
    var packet = new UasDatalinkEncoder
    {
        PrecisionTimeStamp = new MispTime(1_714_564_800_000_000 + (100_000 * (ulong)step)),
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
    var bytes = new ArrayBufferWriter<byte>();
    return packet.TryEncode(bytes, out KlvError error) ? new CarriedPacket(bytes.WrittenMemory) : throw new KlvException(error);
}

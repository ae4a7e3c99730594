using Misb.Testing;

namespace Misb.Benchmarks.Commands;

/// <summary>Makes the files on which the commands are timed.</summary>
internal static class CommandInputs
{
    public const string Flight = "flight.klv";
    public const string Log = "log.csv";
    public const string Video = "flight.ts";

    private const int PacketsPerHour = 3600 * SampleFlight.PacketsPerSecond;
    private const int FlightHours = 5;
    private const int ClipSeconds = 10;
    private const int VideoSeconds = 1000;

    /// <param name="folder">Where they go.</param>
    /// <param name="misb">The command that writes the log and puts the KLV into the video.</param>
    public static void Write(TemporaryFolder folder, string misb)
    {
        WriteFlight(folder.PathOf(Flight), FlightHours * PacketsPerHour);

        WriteFlight(folder.PathOf("hour.klv"), PacketsPerHour);
        Run(folder, misb, $"dump hour.klv --format csv -o {Log}");

        WriteFlight(folder.PathOf("telemetry.klv"), VideoSeconds * SampleFlight.PacketsPerSecond);
        string pictures = $"-f lavfi -i testsrc2=size=1280x720:rate={SampleFlight.PacketsPerSecond}:duration={ClipSeconds}";
        Run(folder, "ffmpeg", $"{pictures} -c:v libx264 -preset ultrafast -b:v 8M -maxrate 8M -bufsize 4M -g 30 clip.ts");
        Run(folder, "ffmpeg", $"-stream_loop {(VideoSeconds / ClipSeconds) - 1} -i clip.ts -c copy video.ts");
        Run(folder, misb, $"inject video.ts telemetry.klv -o {Video}");
        File.Delete(folder.PathOf("video.ts"));
    }

    public static void Run(TemporaryFolder folder, string program, string arguments) =>
        Command.RunIn(folder.Root, program, arguments.Split(' ')).EnsureSuccess();

    private static void WriteFlight(string path, int packets)
    {
        using FileStream file = File.Create(path);
        SampleFlight.Write(file, packets);
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Misb.Carriage.Checking;
using Misb.Carriage.Reporting;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests.Checking;
using Misb.Carriage.Tests.Telemetry;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Video;

namespace Misb.Carriage.Tests.Robustness;

public class CultureTests
{
    // Swedish has its own minus sign, and Thai its own years.
    [Theory]
    [InlineData("tr-TR", "Europe/Istanbul")]
    [InlineData("de-DE", "America/St_Johns")]
    [InlineData("sv-SE", "Pacific/Kiritimati")]
    [InlineData("th-TH", "Asia/Kathmandu")]
    public void Every_output_is_the_same_in_any_culture_and_time_zone(string culture, string zone)
    {
        string[] expected = OutputsIn("", "UTC");

        Assert.All(expected, text => Assert.InRange(text.Length, 50, int.MaxValue));
        Assert.All(expected.Zip(OutputsIn(culture, zone)), pair => Assert.Equal(pair.First, pair.Second));
    }

    private static string[] OutputsIn(string culture, string zone)
    {
        (CultureInfo cultureBefore, string? zoneBefore) = (CultureInfo.CurrentCulture, Environment.GetEnvironmentVariable("TZ"));
        try
        {
            Enter(CultureInfo.GetCultureInfo(culture), zone);
            Assert.True(
                OperatingSystem.IsWindows() || (zone == "UTC") == (TimeZoneInfo.Local.BaseUtcOffset == TimeSpan.Zero),
                $"The system lacks {zone}."
            );
            return [.. Outputs()];
        }
        finally
        {
            Enter(cultureBefore, zoneBefore);
        }
    }

    private static void Enter(CultureInfo culture, string? zone)
    {
        CultureInfo.CurrentCulture = culture;
        Environment.SetEnvironmentVariable("TZ", zone);
        TimeZoneInfo.ClearCachedData();
    }

    private static IEnumerable<string> Outputs()
    {
        const string Log =
            "precision_time_stamp,mission id,SENSOR LATITUDE,sensor_longitude,operational mode\n"
            + "2024-03-31T02:30:00.5,Iıİi,-60.25,-0.5,TRAINING\n2024-03-31 04:30:01+02:00,-1.5,-60.5,1e-3,training\n";
        yield return string.Concat(TelemetryText.Hexes(TelemetryText.Encode(Log)));
        yield return Assert
            .Throws<TelemetryException>(() => TelemetryText.Encode(Log.Replace("-60.25", "-90.25", StringComparison.Ordinal)))
            .Message;

        // Gaps and steps back in time give findings that have numbers in them.
        StreamBuilder stream = StreamBuilder.Synchronous();
        foreach ((int index, double second) in ((double[])[1, 1.5, 2.25, 0.75, 70.5, 1400.25]).Index())
        {
            byte[] packet = (
                Inputs.Minimum(second) with
                {
                    SensorLatitude = -10.5 - (index / 100.0),
                    PlatformRollAngle = -2.5,
                    FrameCenterElevation = -10.5,
                }
            ).ToArray();
            stream
                .Frame(second, new VideoTimeStamp(Inputs.At(-second)))
                .Sync(StreamBuilder.Cell(index, index == 2 ? Inputs.WithBadChecksum(packet) : packet), (long)(second * 90_000));
        }

        foreach (byte[] input in (byte[][])[stream.ToBytes(), GimiBytes])
        {
            CarriedPacket[] packets = [.. KlvMedia.ReadPackets(new MemoryStream(input)), .. TelemetryText.Encode(Log)];
            foreach (TelemetryFormat format in Enum.GetValues<TelemetryFormat>())
            {
                // Cursor-on-Target says when each event was made, so only the form of that time can be the same.
                yield return Regex.Replace(TelemetryText.Dump(packets, format), @"ST0601CoT=""2\d{3}-\d\d-\d\dT[\d:.]+Z""", "");
            }

            var options = new CheckOptions { Profile = CheckProfile.Stanag4609 };
            CheckedFile[] files = [new("INPUT", MediaChecker.Check(new MemoryStream(input), options))];
            yield return Text(output => MediaReport.Write(new MemoryStream(input), output, "INPUT", options));
            yield return Text(output => CheckWriter.WriteSarif(files, output));
            yield return Text(output => CheckWriter.WriteJson(files, output));
        }
    }

    // Built once, since some of its Content IDs are random.
    private static byte[] GimiBytes { get; } = Gimi.Samples.Everything();

    private static string Text(Action<Stream> write)
    {
        var output = new MemoryStream();
        write(output);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}

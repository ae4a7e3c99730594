using Misb.Tool.Tests.Markings;
using static Misb.Tool.Tests.Views.Flights;

namespace Misb.Tool.Tests.Views;

public class InfoTests
{
    /// <summary>Four seconds, with KLV that is sent a second behind its frames.</summary>
    private static byte[] Flight()
    {
        var stream = new TransportWriter(id: 1, [Video, Sync]);
        for (int time = 0; time <= 5000; time += 200)
        {
            if (time <= 4000)
            {
                stream.Frame(time);
            }

            if (time - 1000 is >= 0 and var taken)
            {
                var packet = Placed(taken) with { Version = 8, PlatformDesignation = "Kite", SensorLongitude = -10 - (taken / 4000.0) };
                stream.WriteKlv(Sync, taken, packet.ToArray());
            }
        }

        return stream.ToRecording().Bytes;
    }

    [Fact]
    public void It_shows_place_platform_picture_size_and_the_stated_revision()
    {
        string text = ToolRun.Piping(Flight(), "info", "-").Ends(0).Text;

        Assert.Contains("H.264, 128x96", text);
        Assert.Contains("UasDatalink (ST 0601.8)", text);
        Assert.Matches("Platform +Kite", text);
        Assert.Matches("Sensor position +60.00000° N, 10.00000° W to 60.00000° N, 11.00000° W", text);
    }

    [Fact]
    public void It_agrees_with_the_report_on_a_length_that_late_KLV_does_not_stretch()
    {
        Assert.Contains("\nLength: 4 s\n", ToolRun.Piping(Flight(), "info", "-").Text);
        Assert.Contains("<dt>Length</dt><dd>4 s</dd>", ToolRun.Piping(Flight(), "report", "-", "-o", "-").Text);
    }
}

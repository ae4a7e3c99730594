using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using Misb.Tool.Tests.Markings;

namespace Misb.Tool.Tests;

internal static class Samples
{
    public const string Description = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nt=0 0\r\nm=video 5004 RTP/AVP 33\r\n";

    /// <summary>A transport stream of two tables and one packet for each frame, at 25 frames a second.</summary>
    public static byte[] Video(int frames, bool hasKlv = true)
    {
        var video = new ElementaryStream(Program: 1, Pid: 0x100, Keys.VideoStreamId);
        var klv = new ElementaryStream(Program: 1, Pid: 0x101, Keys.SynchronousStreamId);
        var writer = new TransportWriter(id: 1, hasKlv ? [video, klv] : [video]);
        for (int frame = 0; frame < frames; frame++)
        {
            writer.WriteFrame(video, new Identity(IsFrame: true, Origin: 1, frame * 40), isKey: frame == 0);
            if (hasKlv)
            {
                writer.WriteKlv(klv, frame * 40, Packet(level: null));
            }
        }

        return writer.ToRecording().Bytes;
    }

    /// <summary>An ST 0601 packet with a made-up marking, or with none.</summary>
    public static byte[] Packet(Classification? level) =>
        new UasDatalinkEncoder
        {
            PrecisionTimeStamp = new MispTime(1_700_000_000_000_000),
            Version = 19,
            MissionId = "EXAMPLE",
            Security = level is null
                ? null
                : new SecurityEncoder
                {
                    Classification = level,
                    CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
                    ClassifyingCountry = "//USA",
                    ClassifiedBy = "FICTITIOUS TEST MARKING",
                    Caveats = level == Classification.Secret ? "FICTITIOUS" : null,
                    ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
                    ObjectCountryCodes = "USA",
                    Version = 12,
                },
        }.ToArray();
}

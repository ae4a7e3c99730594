using System.Buffers.Binary;
using Misb.Carriage.Gimi;
using Misb.Carriage.Video;

namespace DemoFlight;

/// <summary>Films the flight as H.264, with a MISP time stamp in each frame.</summary>
internal static class Video
{
    private const int FramesPerSecond = 30;
    private const int TicksPerSecond = 90_000;

    /// <summary>The library packs coded frames into a GIMI file, and converts that to a transport stream.</summary>
    public static void WriteTransportStream(Stream output)
    {
        using var packed = new MemoryStream();
        WriteGimi(packed);
        packed.Position = 0;
        using GimiFile file = GimiFile.Open(packed);
        GimiConverter.ToTransportStream(file, output);
    }

    private static void WriteGimi(Stream output)
    {
        var encoder = new H264Encoder(MapPicture.Width, MapPicture.Height, FramesPerSecond);
        var coding = ImageCoding.H264(encoder.SequenceParameterSet(), H264Encoder.PictureParameterSet());
        using var writer = new GimiWriter(output, new GimiWriterOptions { WithoutSecurity = true });
        GimiTrackWriter track = writer.AddImageTrack(GimiTrackKind.Video, coding, TicksPerSecond);

        long presentationTime = 0;
        foreach (Pose pose in Flight.Poses(FramesPerSecond))
        {
            byte[] stamp = WithoutStartCode(new VideoTimeStamp(pose.Time).ToUnit(VideoCodec.H264));
            byte[] picture = encoder.Encode(MapPicture.Draw(pose));
            track.Write([.. WithLength(stamp), .. WithLength(picture)], presentationTime, new TaiTimestamp(TaiTime.FromMisp(pose.Time)));
            presentationTime += TicksPerSecond / FramesPerSecond;
        }

        writer.Complete();
    }

    /// <summary>A start code is some zeros and a one.</summary>
    private static byte[] WithoutStartCode(byte[] unit) => unit[(Array.IndexOf(unit, (byte)1) + 1)..];

    /// <summary>In a GIMI sample, each NAL unit follows its length.</summary>
    private static byte[] WithLength(byte[] unit)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(length, unit.Length);
        return [.. length, .. unit];
    }
}

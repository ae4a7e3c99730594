namespace Misb.Tool.Tests.Markings;

/// <summary>Builds recordings at random: several programs and PIDs, late starts and damage.</summary>
internal static class Recordings
{
    public const int FrameMilliseconds = 500;

    /// <summary>When the first frame is, unless a video is made to start later. The first KLV comes just before it.</summary>
    public const int FirstFrame = FrameMilliseconds;

    public const int LongestGroupMilliseconds = MostFramesPerKey * FrameMilliseconds;

    private const int MostFramesPerKey = 4;
    private const int FirstFrames = 2;
    private const int VideoPid = 0x100;
    private const int PidsPerProgram = 0x10;

    private enum Damage
    {
        None,
        WrongChecksum,
        WrongKey,
        Cut,
        Lost,
    }

    public static Recording Any(Dice dice) => dice.OneIn(4) ? BareKlv(dice) : TransportStream(dice);

    public static Recording BareKlv(Dice dice)
    {
        var sensor = new Sensor(dice, transportStreamId: 1, firstMarked: dice.OneIn(5) ? 2 * FrameMilliseconds : 0);
        List<byte[]> packets =
        [
            .. Enumerable
                .Range(1, dice.Between(8, 14))
                .SelectMany(frame => sensor.Send(frame * FrameMilliseconds))
                .Select(sent => sent.Bytes),
        ];
        if (dice.OneIn(6))
        {
            int victim = dice.Between(0, packets.Count - 1);
            packets[victim] = Harm(packets[victim], dice.Pick(Damage.WrongChecksum, Damage.WrongKey));
        }

        return new Recording(Format.Klv, [.. packets.SelectMany(packet => packet)]);
    }

    /// <summary>Video with no KLV.</summary>
    public static Recording Video(Dice dice, int firstFrame, int frames)
    {
        var video = new ElementaryStream(Program: 1, VideoPid, Keys.VideoStreamId);
        var writer = new TransportWriter(id: 1, [video]);
        int origin = dice.NewOrigin();
        for (int frame = 0; frame < frames; frame++)
        {
            writer.WriteFrame(video, new Identity(IsFrame: true, origin, firstFrame + (frame * FrameMilliseconds)), isKey: frame % 3 == 0);
        }

        return writer.ToRecording();
    }

    private static Recording TransportStream(Dice dice)
    {
        // A start of 35 s is within the repetition interval of old versions, and past that of new ones.
        int unmarkedFrames = dice.Pick(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 3, 5, 70);
        int id = dice.Pick(1, 7);
        int programs = dice.Pick(1, 1, 2);
        var videos = Enumerable.Range(1, programs).ToDictionary(program => StreamOf(program, 0, Keys.VideoStreamId), _ => dice.NewOrigin());
        var sensors = Enumerable
            .Range(1, dice.Pick(1, 1, 2, 2, 3))
            .Select(number =>
                StreamOf(
                    dice.Between(1, programs),
                    number,
                    dice.Pick(Keys.SynchronousStreamId, Keys.SynchronousStreamId, Keys.AsynchronousStreamId)
                )
            )
            .ToDictionary(stream => stream, _ => new Sensor(dice, id, unmarkedFrames * FrameMilliseconds));

        var writer = new TransportWriter(id, [.. videos.Keys, .. sensors.Keys]);
        int frames = unmarkedFrames + dice.Between(6, 12);
        int framesPerKey = dice.Pick(1, 3, MostFramesPerKey);
        Damage damage = dice.OneIn(5) ? dice.Pick(Damage.WrongChecksum, Damage.WrongKey, Damage.Cut, Damage.Lost) : Damage.None;
        (int, int) damagedAt = (dice.Between(1, frames), dice.Between(0, sensors.Count - 1));
        for (int frame = 1; frame <= frames; frame++)
        {
            // The long wait for a late marking needs few packets.
            bool isQuiet = frame > FirstFrames && frame < unmarkedFrames - FirstFrames;
            foreach ((int number, (ElementaryStream stream, Sensor sensor)) in sensors.Index().Where(_ => !isQuiet))
            {
                Damage harm = (frame, number) == damagedAt ? damage : Damage.None;
                foreach ((int time, byte[] packet) in sensor.Send(frame * FrameMilliseconds))
                {
                    writer.WriteKlv(stream, time, Harm(packet, harm), isLost: harm == Damage.Lost);
                }
            }

            foreach ((ElementaryStream video, int origin) in videos)
            {
                writer.WriteFrame(video, new Identity(IsFrame: true, origin, frame * FrameMilliseconds), (frame - 1) % framesPerKey == 0);
            }
        }

        return dice.OneIn(4) ? TransportFaults.WithAny(writer.ToRecording(), dice) : writer.ToRecording();
    }

    private static ElementaryStream StreamOf(int program, int number, int pesId) =>
        new(program, VideoPid + ((program - 1) * PidsPerProgram) + number, pesId);

    private static byte[] Harm(byte[] packet, Damage damage) =>
        damage switch
        {
            Damage.WrongKey => [packet[0], (byte)(packet[1] ^ 1), .. packet[2..]],
            Damage.Cut => packet[..^4],
            Damage.WrongChecksum when packet.AsSpan().StartsWith(Convert.FromHexString(Keys.Platform)) =>
            [
                .. packet[..^1],
                (byte)~packet[^1],
            ],
            _ => packet,
        };
}

using static Misb.Tool.Tests.Markings.Outcome;

namespace Misb.Tool.Tests.Markings;

internal abstract class Injection : Operation
{
    protected static string[] AnyCarriage(Dice dice) => [dice.Pick("--sync", "--sync", "--async")];

    protected static string[] StartOf(Recording video) => ["--start", $"{Packets.TimeOf(FirstFrameOf(video))}"];

    protected static int FirstFrameOf(Recording video) => FirstFrameUnit(video).Id!.Value.Milliseconds;

    /// <summary>Whether there is video, and none has lost its first frame, from which <c>--start</c> counts.</summary>
    protected static bool HasFirstFrames(Recording input) =>
        input is { Format: Format.Transport, HasFrames: true }
        && input
            .Units.Where(unit => unit.Packet is null)
            .DistinctBy(unit => unit.Stream)
            .All(unit => unit.Id?.Milliseconds == Recordings.FirstFrame);

    /// <summary>The metadata's packets, and each frame that the video has with what the metadata says of that moment.</summary>
    protected static Func<bool, IEnumerable<Content>> Told(Recording metadata, Recording video, int? pid = null) =>
        knowsVendor =>
        {
            List<Content> packets = metadata.Contents(knowsVendor).FindAll(content => !content.Id.IsFrame);
            IEnumerable<Content> frames = video.Contents(knowsVendor).Where(content => content.Id.IsFrame);

            // The oracle takes the samples of a GIMI file at the XML's word, and does not follow their sets in time.
            List<Content> timed = metadata.Format == Format.Gimi ? [] : [.. packets];

            // The time in a damaged packet is not to be trusted.
            timed.RemoveAll(content => metadata.Packets.Any(packet => packet.Id == content.Id && packet.IsDamaged));

            // KLV is put before the frames of its own program. Those of another have it only where they lie behind such a frame.
            int ownVideo = video.Format == Format.Gimi ? FirstFrameUnit(video).Stream : TransportReader.VideoBeside(video.Bytes, pid);
            HashSet<Identity?> reached =
            [
                .. video
                    .Units.Where(unit => unit is { Packet: null, Id: not null })
                    .GroupBy(unit => unit.Id!.Value.Milliseconds)
                    .SelectMany(ofOneTime => ofOneTime.SkipWhile(unit => unit.Stream != ownVideo))
                    .Select(unit => unit.Id),
            ];
            Label Said(List<Content> run, Identity id) => reached.Contains(id) ? VideoMarkingAt(run, id.Milliseconds) : Label.Unmarked;
            IEnumerable<Content> Marked(List<Content> run) => frames.Select(frame => new Content(frame.Id, Said(run, frame.Id)));
            return [.. packets, .. WithoutInherited(RunsInOrder(timed)).SelectMany(Marked)];
        };

    /// <summary>Whether time goes back by a frame or more, as where one recording follows another.</summary>
    protected static bool IsOutOfOrder(Recording metadata) =>
        metadata.Format != Format.Gimi
        && RunsInOrder(metadata.Contents(knowsVendor: true).FindAll(content => !content.Id.IsFrame)).Count > 1;

    /// <summary>Splits packets where their time goes back. Each run speaks of the frames of its own time.</summary>
    private static List<List<Content>> RunsInOrder(List<Content> packets)
    {
        List<List<Content>> runs =
        [
            [],
        ];
        foreach (Content packet in packets)
        {
            if (runs[^1] is [.., var last] && last.Id.Milliseconds - packet.Id.Milliseconds >= Recordings.FrameMilliseconds)
            {
                runs.Add([]);
            }

            runs[^1].Add(packet);
        }

        return runs;
    }

    /// <summary>No set speaks of the time before its own, so a run counts only once it has changed what the last left.</summary>
    private static IEnumerable<List<Content>> WithoutInherited(List<List<Content>> runs) =>
        runs.Zip(runs.Skip(1), (last, run) => run.SkipWhile(packet => packet.VideoAfter == last[^1].VideoAfter).ToList()).Prepend(runs[0]);

    private static Unit FirstFrameUnit(Recording video) => video.Units.Find(unit => unit.Packet is null)!;

    /// <summary>A set that stands alone has no time. Where one changes the marking between two packets, either side may have it.</summary>
    private static Label VideoMarkingAt(List<Content> packets, int milliseconds)
    {
        Label earlier = packets.FindLast(packet => packet.Id.Milliseconds <= milliseconds)?.VideoAfter ?? Label.Unmarked;
        Label? later = packets.Find(packet => packet.Id.Milliseconds > milliseconds)?.VideoBefore;
        return earlier == later ? earlier : Label.Unmarked;
    }
}

/// <summary>Adds new KLV to the recording, beside what it has or in its place.</summary>
internal sealed class InjectInto : Injection
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => HasFirstFrames(input);

    public override Attempt Run(Recording input, Bench bench)
    {
        Recording metadata = Recordings.BareKlv(bench.Dice);
        int pid = input.KlvStreams.FirstOrDefault(0x1F0);
        string[] place = bench.Dice.Pick<string[]>([], ["--replace"], ["--pid", $"{pid}"]);
        string[] options = [.. StartOf(input), .. AnyCarriage(bench.Dice), .. place];
        return bench.Misb(Format.Transport, ["inject", bench.PathOf(input), bench.PathOf(metadata), .. options]) with
        {
            IsUsersChoice = true,
            GivesMarking = true,
            MayRefuse = input.IsDamaged || metadata.IsDamaged,
            OtherInputs = Told(metadata, input, place.Contains("--pid") ? pid : null),
        };
    }
}

/// <summary>Puts the recording's KLV into a video that starts later and ends sooner, with and without <c>--trim</c>.</summary>
internal sealed class InjectElsewhere : Injection
{
    private const int LateStart = 5 * Recordings.FrameMilliseconds;

    public override Outcome[] Outcomes => [Carried, Warned];

    /// <summary>Some telemetry must fall within the shortest of the videos.</summary>
    public override bool Takes(Recording input) =>
        input.Packets.Any(packet =>
            packet
                is {
                    Key: Keys.Platform,
                    IsDamaged: false,
                    Id.Milliseconds: >= LateStart and < LateStart + (3 * Recordings.FrameMilliseconds)
                }
        );

    public override Attempt Run(Recording input, Bench bench)
    {
        Recording video = Recordings.Video(bench.Dice, LateStart, frames: bench.Dice.Between(4, 8));
        string[] options = [.. StartOf(video), .. AnyCarriage(bench.Dice), .. bench.Dice.OneIn(4) ? [] : (string[])["--trim"]];

        // Streams that are merged and links that the new stream does not fit are the user's doing. Trimming is ours.
        bool isPlain = input is { Format: Format.Klv, HasLinksToIds: false };
        Attempt attempt = bench.Misb(Format.Transport, ["inject", bench.PathOf(video), bench.PathOf(input), .. options]);

        // A set that comes after the frames of its time have been written cannot be carried.
        bool isTooLate = IsOutOfOrder(input) && attempt.Messages.Contains("Put the packets in order of time.", StringComparison.Ordinal);
        return attempt with
        {
            IsUsersChoice = !isPlain,
            GivesMarking = true,
            MayRefuse = input.IsDamaged || isTooLate,
            OtherInputs = Told(input, video),
        };
    }
}

/// <summary>The manual's way to edit metadata: dump it, and put it back by its PTS.</summary>
internal sealed class DumpAndReplace : Injection
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input is { Format: Format.Transport, HasFrames: true, HasTelemetry: true };

    public override Attempt Run(Recording input, Bench bench) =>
        bench.ByWayOfDump(input, "jsonl", dump =>
            bench.Misb(Format.Transport, "inject", bench.PathOf(input), dump, "--replace", "--align", "pts")
        ) with
        {
            IsUsersChoice = true,
            GivesMarking = true,
            MayRefuse = input.IsDamaged,
        };
}

internal sealed class RemoveKlv : Injection
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input is { Format: Format.Transport, HasFrames: true, KlvStreams.Length: > 0 };

    public override Attempt Run(Recording input, Bench bench)
    {
        string[] choice = bench.Dice.OneIn(4) ? [] : ["--pid", $"{bench.Dice.Pick(input.KlvStreams)}"];
        return bench.Misb(Format.Transport, ["inject", bench.PathOf(input), "--remove", .. choice]) with { IsUsersChoice = true };
    }
}

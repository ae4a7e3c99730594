using static Misb.Tool.Tests.Markings.Outcome;

namespace Misb.Tool.Tests.Markings;

internal sealed class Extract : Operation
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input.KlvStreams.Length > 0;

    public override Attempt Run(Recording input, Bench bench) =>
        bench.Misb(Format.Klv, "extract", bench.PathOf(input)) with
        {
            IsUsersChoice = true,
            MayRefuse = input.IsDamaged,
        };
}

internal sealed class ExtractOnePid : Operation
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input is { Format: Format.Transport, KlvStreams.Length: > 1 };

    public override Attempt Run(Recording input, Bench bench) =>
        bench.Misb(Format.Klv, "extract", bench.PathOf(input), "--pid", $"{bench.Dice.Pick(input.KlvStreams)}") with
        {
            IsUsersChoice = true,
            MayRefuse = input.IsDamaged,
        };
}

/// <summary>It takes the KLV out of a container as <c>extract</c> does, so only in whole, bare KLV is a loss our choice.</summary>
internal sealed class ConvertForm : Operation
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input.KlvStreams.Length > 0;

    public override Attempt Run(Recording input, Bench bench) =>
        bench.Misb(Format.Klv, "convert", bench.PathOf(input), "--to", bench.Dice.Pick("local", "universal")) with
        {
            IsUsersChoice = input.Format != Format.Klv || input.HasLostPackets,
            MayRefuse = input.IsDamaged,
        };
}

internal sealed class EncodeContainer : Operation
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input is { Format: not Format.Klv, HasTelemetry: true };

    public override Attempt Run(Recording input, Bench bench) =>
        bench.Misb(Format.Klv, "encode", bench.PathOf(input)) with
        {
            IsUsersChoice = true,
            MayRefuse = input.IsDamaged,
        };
}

internal sealed class DumpAndEncode : Operation
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input.HasTelemetry;

    public override Attempt Run(Recording input, Bench bench) =>
        bench.ByWayOfDump(input, bench.Dice.Pick("jsonl", "csv"), dump => bench.Misb(Format.Klv, "encode", dump, "--ignore-rules")) with
        {
            IsUsersChoice = input.Format != Format.Klv || input.IsDamaged || input.HasVendorSets,
            MayRefuse = input.IsDamaged,
        };
}

/// <summary>Dumps the recording before or after another, so that the sets of the first would reach into the second.</summary>
internal sealed class DumpSeveralAndEncode : Operation
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input.HasTelemetry;

    public override Attempt Run(Recording input, Bench bench)
    {
        Recording other = Recordings.BareKlv(bench.Dice);
        Recording[] both = bench.Dice.Pick<Recording[]>([input, other], [other, input]);
        return bench.ByWayOfDump(both, bench.Dice.Pick("jsonl", "csv"), dump =>
            bench.Misb(Format.Klv, "encode", dump, "--ignore-rules")
        ) with
        {
            IsUsersChoice = true,
            MayRefuse = input.IsDamaged || other.IsDamaged,
            OtherInputs = other.Contents,
        };
    }
}

internal sealed class EncodeWithoutItem : Operation
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input.HasTelemetry;

    public override Attempt Run(Recording input, Bench bench)
    {
        string item = bench.Dice.Pick("Security", "48.5", "Security.SciShi", "Security.ReleasingInstructions", "Caveats");
        return bench.ByWayOfDump(input, "jsonl", dump => bench.Misb(Format.Klv, "encode", dump, "--map", $"{item}=")) with
        {
            IsUsersChoice = true,
            MayRefuse = input.IsDamaged,
        };
    }
}

internal sealed class EncodeWithDefault : Operation
{
    private const string Default = """Security={"1":1,"2":2,"3":"//USA","6":"USA AUS CAN","7":"FICTITIOUS","12":2,"13":"ATA","22":12}""";

    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => input.HasTelemetry;

    public override Attempt Run(Recording input, Bench bench) =>
        bench.ByWayOfDump(input, bench.Dice.Pick("jsonl", "csv"), dump => bench.Misb(Format.Klv, "encode", dump, "--item", Default)) with
        {
            IsUsersChoice = true,
            GivesMarking = true,
            MayRefuse = input.IsDamaged,
        };
}

/// <summary>Publishes the KLV in a description that is marked already.</summary>
internal sealed class AddToDescription : Operation
{
    public override Outcome[] Outcomes => [Carried, Warned, Refused];

    public override bool Takes(Recording input) => input is { Format: Format.Klv, HasTelemetry: true };

    public override Attempt Run(Recording input, Bench bench)
    {
        string token = Convert.ToBase64String(Packets.Security(new SecuritySet(Sensor.AnyLabel(bench.Dice), default, Version: 12)));
        string text = Samples.Description.Replace("m=", $"a=keywds:smpte336m={token}\r\nm=", StringComparison.Ordinal);
        var description = new Recording(Format.Description, System.Text.Encoding.UTF8.GetBytes(text));
        string[] section = bench.Dice.OneIn(2) ? ["--media", "0"] : [];
        return bench.Misb(Format.Description, ["sdp", bench.PathOf(description), "--add", bench.PathOf(input), .. section]) with
        {
            IsUsersChoice = section.Length > 0,
            GivesMarking = true,
            MayRefuse = input.IsDamaged,
            MayFindUnreadable = input.HasLostPackets,
            OtherInputs = description.Contents,
        };
    }
}

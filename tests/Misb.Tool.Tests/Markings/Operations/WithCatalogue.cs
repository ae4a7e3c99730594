using Acme.Klv;
using Misb.Carriage;
using Misb.Carriage.Gimi;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Klv;
using Misb.Standards;
using static Misb.Tool.Tests.Markings.Outcome;

namespace Misb.Tool.Tests.Markings;

internal sealed class ConvertWithCatalogue : ConversionToGimi
{
    public override Outcome[] Outcomes => [Carried, Refused];

    public override bool Takes(Recording input) => base.Takes(input) && input.HasVendorSets;

    public override Attempt Run(Recording input, Bench bench)
    {
        var options = new GimiConversionOptions
        {
            Catalog = StandardSets.Catalog.With(GimbalStatusDecoder.Descriptor),
            StartTime = new MispTime((ulong)Packets.TimeOf(Recordings.FirstFrame)),
        };
        Attempt attempt = bench.Call(Format.Gimi, nameof(ConvertWithCatalogue), (output, onFinding) =>
            GimiConverter.FromTransportStream(new MemoryStream(input.Bytes), output, options with { OnFinding = onFinding })
        );
        return attempt with { KnowsVendor = true, MayApplyBackwards = true, MayRefuse = !IsSound(input, knowsVendor: true) };
    }
}

internal sealed class ReplaceWithCatalogue : Injection
{
    public override Outcome[] Outcomes => [Carried, Warned];

    public override bool Takes(Recording input) => HasFirstFrames(input) && input.HasVendorSets;

    public override Attempt Run(Recording input, Bench bench)
    {
        Recording metadata = Recordings.BareKlv(bench.Dice);
        var options = new InjectionOptions
        {
            Catalog = StandardSets.Catalog.With(GimbalStatusDecoder.Descriptor),
            Pid = bench.Dice.Pick(input.KlvStreams),
            VideoStart = new MispTime((ulong)Packets.TimeOf(Recordings.FirstFrame)),
        };
        Attempt attempt = bench.Call(Format.Transport, nameof(ReplaceWithCatalogue), (output, onFinding) =>
        {
            // Unlike KlvMedia, this reader refuses metadata that has lost KLV.
            IEnumerable<CarriedPacket> packets = TelemetryReader.ReadPackets(
                new MemoryStream(metadata.Bytes),
                new() { OnFinding = onFinding }
            );
            TransportInjector.Inject(new MemoryStream(input.Bytes), packets, output, options with { OnFinding = onFinding });
        });
        return attempt with
        {
            KnowsVendor = true,
            IsUsersChoice = true,
            GivesMarking = true,
            MayRefuse = metadata.HasLostPackets,
            OtherInputs = Told(metadata, input, options.Pid),
        };
    }
}

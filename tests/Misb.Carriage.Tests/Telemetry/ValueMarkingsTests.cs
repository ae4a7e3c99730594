using CsCheck;
using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0601;

namespace Misb.Carriage.Tests.Telemetry;

public class ValueMarkingsTests
{
    private const int PacketsInRun = 8;

    private static readonly Marking[] Fictitious =
    [
        .. "U C S".Split(' ').Select(level => Marking.Of(new IsmMarking(level, "USA").With("classifiedBy", "FICTITIOUS"))),
    ];

    /// <summary>Each packet of a run has the same items, so that their layout is learnt. The marking changes half-way through.</summary>
    [Fact]
    public void Packets_with_a_known_layout_give_the_same_markings_as_those_without()
    {
        Gen<Marking> marking = Gen.Int[0, Fictitious.Length - 1].Select(index => Fictitious[index]);
        Gen<Run> run = Gen.Select(Gen.Bool, Gen.Bool, Gen.Bool, Gen.Int[0, 6], marking, marking, (a, b, c, d, e, f) =>
            new Run(a, b, c, d, e, f)
        );
        int raised = 0;
        run.Array[1, 8].SampleSeeded(runs => raised += Compare(runs), 200);
        Assert.True(raised > 100, $"Only {raised} packets had the marking of an earlier one.");
    }

    private static int Compare(Run[] runs)
    {
        KlvSetDescriptor descriptor = UasDatalinkDecoder.Descriptor;
        var layouts = new KlvLayoutCache();
        var quick = new ValueMarkings(descriptor, Scene.PlaceRoles);
        var plain = new ValueMarkings(descriptor, Scene.PlaceRoles);
        ulong seconds = 1;
        int raised = 0;
        foreach ((Run run, int number) in runs.SelectMany(run => Enumerable.Range(0, PacketsInRun).Select(number => (run, number))))
        {
            byte[] packet = run.PacketAt(seconds += (ulong)run.SecondsApart);
            Marking marking = number < PacketsInRun / 2 ? run.First : run.Second;
            Assert.True(KlvSet.TryDecode(descriptor, packet, layouts, out KlvSet withLayout, out _));
            Assert.True(KlvSet.TryDecode(descriptor, packet, out KlvSet without, out _));
            quick.Advance(withLayout, marking);
            plain.Advance(without, marking);

            Assert.Equal(plain.Current, quick.Current);
            raised += plain.Current.Equals(marking) ? 0 : 1;
        }

        return raised;
    }

    private sealed record Run(bool HasSensor, bool HasCenter, bool HasSegment, int SecondsApart, Marking First, Marking Second)
    {
        public byte[] PacketAt(ulong seconds) =>
            new UasDatalinkEncoder
            {
                PrecisionTimeStamp = new MispTime(seconds * 1_000_000),
                Version = 19,
                SensorLatitude = HasSensor ? 1 : null,
                FrameCenterLatitude = HasCenter ? 2 : null,
                Segment = HasSegment ? [new() { MetadataSubstreamIdPack = new MetadataSubstreamIdEncoder { LocalId = 1 } }] : [],
            }.ToArray();
    }
}

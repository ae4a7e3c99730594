using CsCheck;
using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Reporting;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests.Markings;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Tests.Recording;

/// <summary>The short cuts for a known layout give the same as the long way, which a packet without a layout takes.</summary>
public class RepeatedLayoutTests
{
    [Fact]
    public void A_search_that_remembers_finds_what_a_new_one_finds()
    {
        HashSet<string> seen = [];
        DriftingStream.Any.SampleSeeded(
            packets =>
            {
                var decoder = new PacketDecoder(DriftingStream.Catalog);
                var search = new MarkingSearch();
                foreach (CarriedPacket carried in packets)
                {
                    if (decoder.Decode(carried) is { IsSound: true } packet)
                    {
                        FoundSet[] expected = MarkingFinder.Find(WithoutLayout(packet).Set);
                        Assert.Equal(expected.Select(Describe), search.Find(packet.Set).Select(Describe));
                        seen.UnionWith(packet.Set.Layout is null ? [] : expected.Select(KindOf));
                    }
                }
            },
            count: 600
        );

        Assert.Superset(new HashSet<string> { "", "Security", "Segment.Security", "Bays.Security", "damage", "foreign" }, seen);
    }

    [Fact]
    public void A_timeline_that_passes_over_repetitions_has_the_markings_of_one_that_applies_them_all() =>
        DriftingStream.Any.SampleSeeded(packets =>
        {
            var quick = new MarkingTimeline(DriftingStream.Catalog);
            var thorough = new MarkingTimeline(DriftingStream.Catalog) { KeepsPackets = true };
            foreach (CarriedPacket carried in packets)
            {
                if (carried.Offset % 50 == 49)
                {
                    var loss = new KlvLoss(carried.StreamId, carried.Offset, "A packet is missing.");
                    quick.OnLoss(loss);
                    thorough.OnLoss(loss);
                }

                DecodedPacket packet = quick.Add(carried);
                thorough.OnPacket(WithoutLayout(packet));
                Assert.Equal(thorough.ForPacket(packet), quick.ForPacket(packet));
                Assert.Equal((thorough.Revision, thorough.LastFault), (quick.Revision, quick.LastFault));
                Assert.Equal(thorough.LastSets.Select(set => set.Origin), quick.LastSets.Select(set => set.Origin));
            }

            Assert.Equal(thorough.Changes.Select(Describe), quick.Changes.Select(Describe));
        });

    [Fact]
    public void A_scene_that_converts_on_demand_has_the_values_of_one_that_converts_them_all()
    {
        KlvRole[] roles = Enum.GetValues<KlvRole>();
        DriftingStream.Any.SampleSeeded(packets =>
        {
            var decoder = new PacketDecoder(DriftingStream.Catalog);
            var (quick, thorough) = (new Scenes(), new Scenes());
            foreach (CarriedPacket carried in packets)
            {
                if (decoder.Decode(carried) is not { IsSound: true } packet)
                {
                    continue;
                }

                // Some packets are not asked about, so that a value may first be converted long after it came.
                (Scene expected, Scene actual) = (thorough.After(WithoutLayout(packet)), quick.After(packet));
                if (carried.Offset % 5 < 2)
                {
                    Assert.Equal(expected.Views.Select(PlacesOf), actual.Views.Select(PlacesOf));
                    Assert.True(roles.Select(role => ValueOf(expected, role)).SequenceEqual(roles.Select(role => ValueOf(actual, role))));
                }
            }
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_row_that_remembers_has_the_marking_of_a_new_one_and_loses_it_only_with_a_part_that_it_names(bool keepsWireInLists) =>
        DriftingStream.Any.SampleSeeded(packets =>
        {
            var decoder = new PacketDecoder(DriftingStream.Catalog);
            var remembering = new PlainRow(keepsWireInLists);
            HashSet<string> named = [];
            foreach (CarriedPacket carried in packets)
            {
                if (decoder.Decode(carried) is not { IsSound: true } packet)
                {
                    continue;
                }

                var alone = new PlainRow(keepsWireInLists);
                string[] expected = MarkingsIn(alone.Reduce(carried, WithoutLayout(packet).Set) ?? carried);
                Assert.Equal(expected, MarkingsIn(remembering.Reduce(carried, packet.Set) ?? carried));
                named.UnionWith(remembering.Dropped);
                Assert.Superset(alone.Dropped.ToHashSet(), named);
                Assert.True(
                    alone.Dropped.Count > 0 || expected.SequenceEqual(MarkingsIn(carried)),
                    Convert.ToHexString(carried.Bytes.Span)
                );
            }
        });

    [Theory]
    [InlineData("41")]
    [InlineData("FF")]
    public void A_row_warns_that_it_hides_the_broken_end_of_a_list_even_if_another_value_cannot_be_encoded(string callSign)
    {
        byte[] packet = Hex.Bytes($"060E2B34020B01010E01037F41000000 10 020102 0708 05 0203010101 0901 0A01{callSign}");
        List<KlvFinding> findings = [];
        var options = new TelemetryWriteOptions { Catalog = DriftingStream.Catalog, OnFinding = findings.Add };
        using var writer = TelemetryWriter.Create(Stream.Null, TelemetryFormat.Csv, options);

        Assert.True(writer.Write(new CarriedPacket(packet), out _));

        Assert.Equal(["MISB7406", "MISB7401"], findings.Select(finding => finding.Rule.Id));
        Assert.Contains("the unreadable bytes at the end of Glider.Bays", findings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Findings_are_compared_without_reflection()
    {
        byte[] packet = FictitiousMarkings.Alone(Classification.Secret);
        packet[packet.AsSpan().IndexOf("//"u8)] = (byte)'?';
        KlvSet set = new PacketDecoder(DriftingStream.Catalog).Decode(new CarriedPacket(packet)).Set;
        KlvFinding first = set.Validate().First(finding => finding.Declared is not null);
        KlvFinding again = set.Validate().First(finding => finding.Declared is not null);
        HashSet<KlvFinding> seen = [first];

        Assert.Equal(0, Allocations.Of(() => _ = seen.Add(again)));
        Assert.Single(seen);
    }

    [Fact]
    public void A_stream_that_repeats_its_layouts_and_its_marking_allocates_nothing()
    {
        byte[][] packets = [FictitiousMarkings.Nested(Classification.Secret), FictitiousMarkings.Nested(classification: null)];
        var timeline = new MarkingTimeline(DriftingStream.Catalog);
        RecordingObserver[] observers = [new TelemetrySummary().AsObserver(), new FlightRecorder()];

        long allocated = Allocations.Of(() =>
        {
            for (int number = 0; number < 40; number++)
            {
                DecodedPacket packet = timeline.Add(new CarriedPacket(packets[number % 2]) { StreamId = number % 3 });
                _ = timeline.ForPacket(packet);
                observers[0].OnPacket(packet);
                observers[1].OnPacket(packet);
            }
        });

        Assert.Equal(0, allocated);
        Assert.Equal(Classification.Secret, timeline.Whole.AtLeast);
    }

    [Fact]
    public void The_quick_bound_of_a_distance_is_never_below_it()
    {
        Gen<GeoPoint> anywhere = Gen.Select(Gen.Double[-90, 90], Gen.Double[-180, 180], (north, east) => new GeoPoint(north, east));
        Gen.Select(anywhere, anywhere, Gen.Int[0, 7].Select(digits => Math.Pow(10, -digits)))
            .SampleSeeded(
                sample =>
                {
                    (GeoPoint from, GeoPoint far, double share) = sample;
                    var to = new GeoPoint(
                        double.Lerp(from.Latitude, far.Latitude, share),
                        double.Lerp(from.Longitude, far.Longitude, share)
                    );
                    Assert.InRange(Wgs84.RoughDistance(from, to), 0, Wgs84.DistanceAtMost(from, to));
                },
                count: 2000
            );
    }

    private static DecodedPacket WithoutLayout(DecodedPacket packet) => packet with { Set = packet.Set with { Layout = null } };

    private static string[] MarkingsIn(CarriedPacket packet) =>
        [.. MarkingFinder.Find(packet.Bytes.Span, catalog: DriftingStream.Catalog).Select(found => found.Marking.Value.ToString())];

    private static string KindOf(FoundSet found) =>
        found switch
        {
            { IsForeign: true } => "foreign",
            { Fault: not null } => "damage",
            _ => found.Path,
        };

    private static string Describe(FoundSet found) =>
        $"{found.Path} {Convert.ToHexString(found.Value ?? [])} {found.Form} {found.IsSuspected} {found.IsForeign} {found.Fault}";

    private static string Describe(MarkingChange change) => $"{change.FromOffset} {change.Time} {change.Marking} {change.Marking.Value}";

    private static object PlacesOf(Scene view) => (view.Segment, view.Time, view.Sensor, view.FrameCenter, view.LacksFix);

    private static (double?, double?, string?, bool) ValueOf(Scene scene, KlvRole role) =>
        (scene.Number(role), scene.SentNumber(role), scene.Text(role), scene.Mentions(role));
}

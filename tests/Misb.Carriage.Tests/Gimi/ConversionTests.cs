using System.IO.Compression;
using Misb.Carriage.Gimi;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using static Misb.Carriage.Tests.Gimi.Samples;

namespace Misb.Carriage.Tests.Gimi;

/// <summary>Conversions of small built streams. All markings and compartments are fictitious.</summary>
public class ConversionTests
{
    private const ulong Start = 1_231_798_102_000_000;
    private const ulong StartTai = 1_610_489_310_000_082_000;

    private static readonly (SecurityItem, string) Usa = (SecurityItem.ClassifyingCountry, "//USA");
    private static readonly byte[] Unclassified = Set(Classification.Unclassified, Usa);
    private static readonly byte[] Classified = Set(Classification.Secret, Usa);

    [Fact]
    public void A_stricter_marking_is_widened_to_sync_samples_in_video_and_exact_in_klv()
    {
        GimiFile file = Convert(Flight(20, frame => [Uas(frame), frame is >= 7 and <= 8 ? Classified : Unclassified]));

        Assert.Equal("UUUUSSSSSSSSUUUUUUUU", Levels(file, 0));

        // The packet of frame 9 comes before the set that ends SECRET.
        Assert.Equal("UUUUUUUSSSUUUUUUUUUU", Levels(file, 1));
        Assert.Equal([1, 5, 13], file.Tracks[0].Portions.Select(portion => portion.FirstSample));
        Assert.Equal(new IsmMarking("S", "USA"), file.Security!.FileMarking);
        Assert.All(file.Tracks.Skip(1), track => Assert.Equal([new GimiReference("cdsc", file.Tracks[0].Id)], track.References));
        Assert.Equal(3, file.Tracks.Count);
    }

    [Fact]
    public void A_change_at_a_sync_sample_is_not_widened_and_a_marking_lasts_until_the_next()
    {
        Assert.Equal("UUUUSSSSUUUU", Levels(Convert(Flight(12, KlvOf)), 0));

        static byte[][] KlvOf(int frame) =>
            frame switch
            {
                1 or 8 => [Uas(frame), Unclassified],
                4 => [Classified],
                _ => [],
            };
    }

    [Fact]
    public void No_portion_starts_at_an_open_gop()
    {
        var stream = new StreamBuilder().Tables((0x24, StreamBuilder.VideoPid, ""), (0x15, StreamBuilder.KlvPid, StreamBuilder.Metadata));
        (int Type, int Shown)[] pictures = [(19, 0), (1, 1), (21, 3), (8, 2), (21, 4), (1, 5)];
        foreach ((int i, (int type, int shown)) in pictures.Index())
        {
            stream.Sync(StreamBuilder.Cell(i, [.. Uas(i), .. i == 3 ? Classified : Unclassified]), i * 9000L);
            stream.Video(
                [.. H265Sets.SelectMany(set => (byte[])[0, 0, 1, .. set]), 0, 0, 1, (byte)(type << 1), 1, 0x80, 0x80],
                shown * 9000L
            );
        }

        Assert.Equal("SSSSUU", Levels(Convert(stream.ToBytes()), 0));
    }

    [Fact]
    public void A_nested_set_in_a_damaged_packet_can_raise_a_given_marking_but_not_lower_it()
    {
        static byte[] Damaged(byte[] packet) => [.. packet[..^1], (byte)~packet[^1]];

        GimiFile file = Convert(
            Flight(4, frame =>
                [
                    frame is 1 or 2
                        ? Damaged(Uas(frame, frame == 1 ? Classification.Secret : Classification.Unclassified))
                        : Uas(frame, Classification.Unclassified),
                ]
            ),
            new() { Marking = Open }
        );

        Assert.Equal("USSU", Levels(file, 1));
    }

    [Fact]
    public void A_set_with_other_links_does_not_replace_a_stricter_one()
    {
        byte[] forAudio = Set(Classification.Unclassified, Usa, (SecurityItem.StreamId, "A"));

        Assert.Equal("SSSSSSSS", Levels(Convert(Flight(8, frame => [Uas(frame), frame == 0 ? Classified : forAudio])), 0));
    }

    [Fact]
    public void Every_element_of_a_marking_is_mapped()
    {
        byte[] set = Set(
            Classification.TopSecret,
            CountryCodingMethod.Fips104TwoLetter,
            (SecurityItem.ClassifyingCountry, "//UK"),
            (SecurityItem.SciShi, "SI-XXFAKE/SAR-XXTEST//"),
            (SecurityItem.Caveats, "Orcon/Limited Distribution"),
            (SecurityItem.ReleasingInstructions, "UK AS AU NATO"),
            (SecurityItem.ClassifiedBy, "Nobody"),
            (SecurityItem.DerivedFrom, "Nothing"),
            (SecurityItem.ClassificationReason, "None"),
            (SecurityItem.DeclassificationDate, "20500131"),
            (SecurityItem.ClassificationComments, "FICTITIOUS")
        );

        IsmMarking expected = IsmMarking.Parse(
            """
            classification=TS; ownerProducer=GBR; SCIcontrols=SI-XXFAKE; SARIdentifier=SAR-XXTEST
            disseminationControls=OC REL; nonICmarkings=DS
            releasableTo=GBR AUS AUT NATO; classifiedBy=Nobody; derivedFrom=Nothing; classificationReason=None; declassDate=2050-01-31
            """
        );
        Assert.Equal(
            expected.With(new IsmNotice("ST 0102 ClassificationComments", "FICTITIOUS", "TS", "GBR") { IsUnregistered = true }),
            Convert(Flight(1, _ => [Uas(0), set])).Security!.FileMarking
        );
    }

    [Theory]
    [InlineData(SecurityItem.Caveats, "NOFORN/XXFAKE", "Caveats 'XXFAKE' has no ISM code")]
    [InlineData(SecurityItem.SciShi, "XXFAKE//", "SciShi 'XXFAKE'")]
    [InlineData(SecurityItem.ReleasingInstructions, "USA AU", "ReleasingInstructions 'USA AU'")]
    [InlineData(SecurityItem.ReleasingInstructions, "NONE", "ReleasingInstructions 'NONE'")]
    [InlineData(SecurityItem.DeclassificationDate, "MR", "'MR' is not a date")]
    [InlineData(SecurityItem.ClassifiedBy, "A\u0001", "not text")]
    [InlineData(SecurityItem.ClassifyingCountry, "//CAN", "second of its kind")]
    [InlineData(SecurityItem.Classification, "\u0001", "contradict each other")]
    [InlineData((SecurityItem)99, "?", "not in ST 0102")]
    public void What_cannot_be_mapped_stops_the_conversion(SecurityItem element, string text, string reason)
    {
        byte[] stream = Flight(2, frame => [Uas(frame), Set(Classification.Secret, Usa, (element, text))]);

        Assert.Contains(reason, Assert.Throws<MarkingException>(() => Convert(stream)).Message, StringComparison.Ordinal);
        Assert.Equal("S", Convert(stream, new() { Marking = Secret }).Security!.FileMarking!.Classification);
    }

    [Fact]
    public void An_explicit_marking_raises_and_never_lowers_or_drops()
    {
        byte[] plain = Flight(8, frame => [Uas(frame), frame < 4 ? Unclassified : Classified]);
        byte[] odd = Flight(1, _ => [Uas(0), Set(Classification.Secret, Usa, (SecurityItem.Caveats, "NOFORN XXFAKE"))]);

        Assert.Equal("CCCCSSSS", Levels(Convert(plain, new() { Marking = new IsmMarking("C", "USA") }), 0));
        Assert.Throws<MarkingException>(() => Convert(plain, new() { WithoutSecurity = true }));
        Assert.Throws<MarkingException>(() => Convert(odd, new() { Marking = Open }));
        IsmMarking result = Convert(odd, new() { Marking = Secret }).Security!.FileMarking!;
        Assert.Equal(("NF", "NOFORN XXFAKE"), (result["disseminationControls"], Assert.Single(result.Notices).Text));
    }

    [Fact]
    public void Unmarked_input_needs_a_marking_or_the_choice_of_none()
    {
        byte[] stream = Flight(2, frame => [Uas(frame)]);
        byte[] lapsing = Flight(700, frame => frame == 0 ? [Uas(0), Unclassified] : []);

        Assert.Contains("no ST 0102 marking", Assert.Throws<MarkingException>(() => Convert(stream)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "from second 0 to second 69",
            Assert.Throws<MarkingException>(() => Convert(lapsing)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("SS", Levels(Convert(stream, new() { Marking = Secret }), 0));
        Assert.DoesNotContain("sm01", Convert(stream, new() { WithoutSecurity = true }).CompatibleBrands);
    }

    [Fact]
    public void Frames_without_a_stamp_get_an_estimate_from_the_klv_across_a_pts_wrap()
    {
        GimiFile file = Convert(Flight(6, frame => frame == 2 ? [Uas(2), Unclassified] : [], firstPts: (1L << 33) - 30_000));

        Assert.Equal(
            Enumerable.Range(0, 6).Select(i => StartTai + ((ulong)i * 100_000_000)),
            file.Tracks[0].Samples.Select(sample => sample.ReadTimestamp()!.Value.Time.Nanoseconds)
        );
        Assert.Equal([true, false, true], file.Tracks.Select(track => track.Samples[0].ReadTimestamp()!.Value.GenerationFailed));
        Assert.Equal(18_000, file.Tracks[1].Samples[0].PresentationTime);
    }

    [Fact]
    public void Times_can_be_utc_or_given_but_are_never_made_up()
    {
        static ulong First(GimiFile file) => file.Tracks[0].Samples[0].ReadTimestamp()!.Value.Time.Nanoseconds;
        byte[] timeless = Flight(2, _ => [Unclassified]);

        // TAI was 34 s ahead of UTC in 2009.
        Assert.Equal(1_610_489_336_000_000_000UL, First(Convert(Flight(1, _ => [Uas(0), Unclassified]), new() { TimesAreUtc = true })));
        Assert.Equal(StartTai, First(Convert(timeless, new() { StartTime = new MispTime(Start) })));
        Assert.Throws<InvalidDataException>(() => Convert(timeless));
    }

    [Fact]
    public void A_padded_length_comes_back_through_its_checksum()
    {
        byte[] packet = Uas(0);
        byte[] padded = [.. packet[..16], 0x82, 0, .. packet[16..]];
        System.Buffers.Binary.BinaryPrimitives.WriteUInt16BigEndian(padded.AsSpan(^2..), KlvChecksum.Sum16(padded.AsSpan(..^2)));

        Assert.Equal(
            [padded, Unclassified],
            Convert(Flight(1, _ => [padded, Unclassified])).ReadKlv().Select(read => read.Bytes.ToArray())
        );
    }

    [Fact]
    public void What_is_left_behind_is_named()
    {
        byte[] element = Carried.Packet(1, key: "06.0E.2B.34.01.01.01.01.0E.01.03.7F.01.00.00.00");
        byte[] stream = Flight(8, frame => [Uas(frame), Unclassified, element], firstFrame: 2);

        GimiConversion result = GimiConverter.FromTransportStream(new TrickleStream(stream, 50), new MemoryStream());

        Assert.Equal((4, 12), (result.Frames, result.Packets));
        Assert.Collection(
            result.LeftBehind,
            note => Assert.StartsWith("6 KLV packets of PID 257", note, StringComparison.Ordinal),
            note => Assert.StartsWith("2 pictures at the start", note, StringComparison.Ordinal)
        );
        Assert.Throws<InvalidDataException>(() => Convert(new byte[1000]));
    }

    [Fact]
    public void The_two_fields_of_a_frame_make_one_sample_and_the_output_may_be_a_pipe()
    {
        // A Main profile SPS for 16x32 with frame_mbs_only_flag 0.
        byte[] sets = [0, 0, 1, .. Hex.Bytes("674D000ADA6480"), 0, 0, 1, .. H264Sets[1]];
        StreamBuilder stream = StreamBuilder
            .Synchronous()
            .Video([.. sets, 0, 0, 1, 0x65, 0x88, 0x80, 0, 0, 1, 0x41, 0x88, 0x80], 0)
            .Video([0, 0, 1, 0x41, 0x88, 0x80, 0, 0, 1, 0x41, 0x88, 0x80], 3600);
        var packed = new MemoryStream();

        using (var pipe = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            GimiConverter.FromTransportStream(
                new MemoryStream(stream.ToBytes()),
                pipe,
                new() { Marking = Open, StartTime = new MispTime(Start) }
            );
        }

        var file = new MemoryStream();
        new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress).CopyTo(file);
        Assert.Equal(
            [(0, 14), (3600, 14)],
            Read(file.ToArray()).Tracks[0].Samples.Select(sample => (sample.PresentationTime, sample.Size))
        );
    }

    [Fact]
    public void Klv_alone_takes_its_timeline_from_its_stamps()
    {
        StreamBuilder stream = StreamBuilder
            .Asynchronous()
            .Async(Uas(0, Classification.Unclassified))
            .Async(Uas(5, Classification.Unclassified));

        Assert.Equal([0, 45_000], Assert.Single(Convert(stream.ToBytes()).Tracks).Samples.Select(sample => sample.PresentationTime));
    }

    [Fact]
    public void The_way_back_refuses_to_lose_a_marking()
    {
        byte[] stream = Flight(12, frame => [Uas(frame), frame == 6 ? Classified : Unclassified]);
        GimiFile raised = Convert(stream, new() { Marking = Secret });
        var back = new MemoryStream();

        Assert.Equal(24, GimiConverter.ToTransportStream(Convert(stream), back).Packets);
        Assert.Equal("UUUUSSSSUUUU", Levels(Convert(back.ToArray()), 0));
        Assert.Throws<MarkingException>(() => GimiConverter.ToTransportStream(raised, Stream.Null));
        Assert.Equal(12, GimiConverter.ToTransportStream(raised, Stream.Null, allowMarkingLoss: true).Frames);
    }

    [Fact]
    public void A_klv_time_that_disagrees_with_the_sample_is_a_warning() =>
        Assert.Equal(
            "MISB6105",
            Assert.Single(GimiChecker.Check(Read(Write(writer => writer.AddKlvTrack(Key, 1).Write(Uas(0), 0, At(1)))))).Rule.Id
        );

    [Fact]
    public void Mutated_streams_convert_or_are_refused_clearly()
    {
        var random = new Random(8);
        byte[] sound = Flight(6, frame => [Uas(frame, Classification.Unclassified), frame == 3 ? Classified : Unclassified]);
        int converted = 0;
        for (int run = 0; run < 200; run++)
        {
            byte[] copy = [.. sound];
            for (int change = 0; change < 12; change++)
            {
                copy[random.Next(copy.Length)] = (byte)random.Next(256);
            }

            Exception? error = Record.Exception(() =>
                GimiConverter.FromTransportStream(new MemoryStream(copy), new MemoryStream(), new() { Marking = Secret })
            );
            Assert.True(error is null or InvalidDataException or MarkingException, $"Run {run}: {error}");
            converted += error is null ? 1 : 0;
        }

        Assert.InRange(converted, 100, 200);
    }

    [Fact]
    public void A_conversion_to_gimi_stops_when_it_is_cancelled()
    {
        byte[] stream = Flight(3000, frame => [Uas(frame), Unclassified]);
        var input = new MemoryStream(stream);
        using var cancellation = new CancellationTokenSource();
        using var output = new CancellingStream(cancellation, afterBytes: 1000);

        var failure = Assert.Throws<OperationCanceledException>(() =>
            GimiConverter.FromTransportStream(input, output, null, cancellation.Token)
        );

        Assert.Equal(cancellation.Token, failure.CancellationToken);
        Assert.True(input.Position < input.Length);
    }

    [Fact]
    public void A_conversion_to_gimi_that_is_cancelled_already_reads_nothing()
    {
        var input = new MemoryStream(Flight(8, frame => [Uas(frame), Unclassified]));
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => GimiConverter.FromTransportStream(input, new MemoryStream(), null, cancelled));

        Assert.Equal(0, input.Position);
    }

    [Fact]
    public void A_conversion_to_a_transport_stream_stops_when_it_is_cancelled()
    {
        GimiFile file = Convert(Flight(1000, frame => [Uas(frame), Unclassified]));
        var whole = new MemoryStream();
        GimiConverter.ToTransportStream(file, whole);
        using var cancellation = new CancellationTokenSource();
        using var output = new CancellingStream(cancellation, afterBytes: 1000);

        Assert.Throws<OperationCanceledException>(() => GimiConverter.ToTransportStream(file, output, false, null, cancellation.Token));

        Assert.InRange(output.Length, 1000, whole.Length / 2);
    }

    /// <summary>Converts, and requires that the result has no finding, except that made-up markings lack what ISM demands.</summary>
    private static GimiFile Convert(byte[] stream, GimiConversionOptions? options = null)
    {
        var output = new MemoryStream();
        GimiConverter.FromTransportStream(new MemoryStream(stream), output, options);
        GimiFile file = Read(output.ToArray());
        Assert.All(GimiChecker.Check(file), finding => Assert.Matches("ISM-ID-(00014|00142|00266|00267|00529)", finding.Message));
        return file;
    }

    /// <summary>The classification of each sample of a track, with the video counted first.</summary>
    private static string Levels(GimiFile file, int track) =>
        string.Concat(
            file.Tracks.OrderBy(candidate => candidate.Kind)
                .ElementAt(track)
                .Samples.Select(sample => file.GetMarking(sample)!.Classification)
        );

    /// <summary>
    /// H.264 at ten frames a second with an IDR picture every four, and synchronous KLV after each frame. The video track comes first.
    /// </summary>
    private static byte[] Flight(int frames, Func<int, byte[][]> klv, long firstPts = 90_000, int firstFrame = 0)
    {
        StreamBuilder stream = StreamBuilder.Synchronous();
        long Pts(int frame) => (firstPts + (frame * 9000L)) % (1L << 33);
        for (int frame = firstFrame, cell = 0; frame <= frames; frame++)
        {
            byte[] picture =
                frame % 4 == 0
                    ? [.. H264Sets.SelectMany(set => (byte[])[0, 0, 1, .. set]), 0, 0, 1, 0x65, 0x88, 0x80]
                    : [0, 0, 1, 0x41, 0x88, 0x80];
            stream.Video(frame < frames ? picture : [0, 0, 1, 0x09, 0xF0, 0x80], Pts(frame));
            foreach (byte[] packet in frame > firstFrame ? klv(frame - 1) : [])
            {
                stream.Sync(StreamBuilder.Cell(cell++, packet), Pts(frame - 1));
            }
        }

        return stream.ToBytes();
    }

    private static byte[] Uas(int frame, Classification? level = null)
    {
        var packet = new UasDatalinkEncoder { PrecisionTimeStamp = new MispTime(Start + ((ulong)frame * 100_000)), Version = 19 };
        if (level is { } classification)
        {
            packet.Security = new SecurityEncoder
            {
                Classification = classification,
                CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
                ClassifyingCountry = "//USA",
                ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
                ObjectCountryCodes = "USA",
                Version = 12,
            };
        }

        var buffer = new byte[256];
        Assert.True(packet.TryEncode(buffer, out int written, out KlvError error), error.ToString());
        return buffer[..written];
    }

    private static byte[] Set(Classification level, params (SecurityItem Element, string Text)[] elements) =>
        Set(level, CountryCodingMethod.Iso3166ThreeLetter, elements);

    /// <summary>Built without the encoder, which would refuse the faulty ones.</summary>
    private static byte[] Set(Classification level, CountryCodingMethod method, params (SecurityItem Element, string Text)[] elements) =>
        Carried.Item(
            SecurityDecoder.Descriptor.LocalKey.ToString()!,
            [
                (byte)SecurityItem.Classification,
                1,
                (byte)level,
                (byte)SecurityItem.CountryCodingMethod,
                1,
                (byte)method,
                .. elements.SelectMany(entry => (byte[])[(byte)entry.Element, (byte)entry.Text.Length, .. BoxNode.Text(entry.Text)]),
            ]
        );

    /// <summary>An output that cancels once so many bytes have been written to it.</summary>
    private sealed class CancellingStream(CancellationTokenSource cancellation, long afterBytes) : MemoryStream
    {
        // A MemoryStream of a derived type sends spans through this one too.
        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            if (Length >= afterBytes)
            {
                cancellation.Cancel();
            }
        }
    }
}

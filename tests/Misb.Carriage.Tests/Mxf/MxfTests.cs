using static Misb.Carriage.Tests.Carried;
using static Misb.Carriage.Tests.Mxf.MxfFiles;

namespace Misb.Carriage.Tests.Mxf;

public class MxfTests
{
    private static readonly Lazy<byte[]> Clip = new(() => FfmpegClip.Write("mxf", "pcm_s16le"));

    [FactNeeding("ffmpeg")]
    public void A_file_of_FFmpeg_is_walked_to_its_end_and_has_no_klv()
    {
        Carried carried = From(Clip.Value);

        Assert.Empty(carried.Packets);
        Assert.Empty(carried.Findings);
        Assert.Equal([StreamKind.Video, StreamKind.Audio], carried.Container.Streams.Select(stream => stream.Kind));
        Assert.Equal(
            ("OP1a", "present", "0"),
            (carried.Detail("Operational pattern"), carried.Detail("Footer"), carried.Detail("Dark items"))
        );
    }

    [FactNeeding("ffmpeg")]
    public void Klv_added_to_a_file_of_FFmpeg_comes_back_and_its_video_still_decodes()
    {
        (byte[] file, int count) = AddInFill(Clip.Value, number => (number % 3) switch
            {
                0 => Packet(number),
                1 => Item(DataKey, Packet(number)),
                _ => MxfFiles.Ancillary(new AncillaryKlvPacker().Pack(Packet(number)), coding: 4),
            });

        Carried carried = From(file);

        Assert.InRange(count, FfmpegClip.FrameCount, 2 * FfmpegClip.FrameCount);
        Assert.Equal(Enumerable.Range(0, count).Select(number => Packet(number)), carried.Klv);
        Assert.All(carried.Packets, packet => Assert.Equal(packet.Bytes.ToArray(), file.AsSpan((int)packet.Offset, packet.Bytes.Length)));
        Assert.Empty(carried.Findings);
        FfmpegClip.AssertSameVideo(Clip.Value, file);
    }

    [Theory]
    [InlineData(DataKey, 0x17010501)]
    [InlineData(GenericStreamKey, 0x01000000)]
    public void Elements_hold_several_packets_or_part_of_one(string key, int track)
    {
        byte[][] klv = [Packet(1), Packet(2, 300), Packet(3)];
        byte[] stream = Join(klv);

        Carried carried = From(Body(Item(key, []), Item(key, stream[..100]), Item(PictureKey, new byte[9]), Item(key, stream[100..])));

        Assert.Equal(klv, carried.Klv);
        Assert.All(carried.Packets, packet => Assert.Equal(track, packet.StreamId));
        Assert.Empty(carried.Findings);
    }

    [Fact]
    public void Essence_dark_data_and_other_data_are_not_taken_for_klv()
    {
        byte[] dark = Item("06.0E.2B.34.02.53.01.01.0E.7F.01.01.00.00.00.00", Packet(1));
        byte[] universal = Packet(2, key: "06.0E.2B.34.02.01.01.01.02.08.02.00.00.00.00.00");

        Carried carried = From([
            .. new byte[100],
            .. Header(packages: 2),
            .. Item(PictureKey, Packet(1)),
            .. dark,
            .. Item(DataKey, [.. "<tt/>"u8]),
            .. universal,
        ]);

        Assert.Equal([universal], carried.Klv);
        Assert.Equal(
            ("OP1b", "not found", "1"),
            (carried.Detail("Operational pattern"), carried.Detail("Footer"), carried.Detail("Dark items"))
        );
        Assert.Empty(carried.Findings);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    public void Ancillary_messages_may_span_frames(byte coding)
    {
        byte[] klv = Packet(1, 600);
        IReadOnlyList<ushort[]> packets = new AncillaryKlvPacker().Pack(klv);

        Carried carried = From(
            Body(
                MxfFiles.Ancillary([packets[0], packets[1]], coding),
                MxfFiles.Ancillary([], coding),
                MxfFiles.Ancillary([packets[2]], coding)
            )
        );

        Assert.Equal([klv], carried.Klv);
        Assert.Equal(StreamKind.Klv, Assert.Single(carried.Container.Streams).Kind);
        Assert.Empty(carried.Findings);
    }

    [Fact]
    public void What_may_hide_klv_is_reported()
    {
        byte[] encrypted = Item("06.0E.2B.34.02.04.01.07.0D.01.03.01.02.7E.01.00", new byte[40]);
        byte[] flagged = MxfFiles.Ancillary(new AncillaryKlvPacker().Pack(Packet(1)), coding: 10);

        Assert.Equal(["MISB5403", "MISB5501", "MISB5404"], From(Body(encrypted, encrypted, flagged, Item(AncillaryKey, [0, 1, 0]))).Rules);
    }

    [Fact]
    public void Essence_is_not_loaded()
    {
        const int Size = 64 << 20;
        using var folder = new TemporaryFolder();
        using var file = new CountingFile(folder.PathOf("large.mxf"));
        file.Write([.. Header(), .. Hex.Bytes(PictureKey + "84 04000000")]);
        file.Position += Size;
        file.Write(Packet(1));
        file.Position = 0;

        Assert.Equal([Packet(1)], From(file).Klv);
        Assert.InRange(file.BytesRead, 1, Size / 100);
    }

    [Fact]
    public void Junk_and_a_cut_cost_only_what_they_hit()
    {
        byte[] start = [.. Header(), .. Packet(1), .. Enumerable.Repeat((byte)6, 50), .. Packet(2)];

        foreach (
            byte[] last in (byte[][])
                [Item(PictureKey, new byte[99])[..50], Packet(3)[..30], Packet(3)[..9], Hex.Bytes(PictureKey + "88 3FFFFFFFFFFFFFFF")]
        )
        {
            Carried carried = From([.. start, .. last]);

            Assert.Equal([Packet(1), Packet(2)], carried.Klv);
            Assert.Equal(
                [("MISB5401", Header().Length + 37), ("MISB5402", start.Length)],
                carried.Findings.Select(finding => (finding.Rule.Id, (int)finding.Offset))
            );
        }
    }

    [Fact]
    public void Damaged_files_do_not_throw()
    {
        IReadOnlyList<ushort[]> packets = new AncillaryKlvPacker().Pack(Packet(3));
        Damage.AssertSurvives(
            Body(
                Packet(1),
                Item(DataKey, Packet(2)),
                MxfFiles.Ancillary(packets, 4),
                Item(PictureKey, new byte[9]),
                MxfFiles.Ancillary(packets, 7)
            )
        );
    }

    private sealed class CountingFile(string path) : FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite)
    {
        public long BytesRead { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, count);
            BytesRead += read;
            return read;
        }
    }
}

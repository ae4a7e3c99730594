using System.Text;
using Misb.Carriage.Tests.Gimi;

namespace Misb.Carriage.Tests.Isobmff;

/// <summary>A track of a small movie. All times are milliseconds.</summary>
internal sealed record BuiltTrack(string Handler, byte[][] Entries, byte[][] Samples)
{
    public int Duration { get; init; } = 100;

    public int[]? CompositionOffsets { get; init; }

    public int[]? SyncSamples { get; init; }

    public int[]? EntryNumbers { get; init; }

    public (int Duration, int MediaTime)[]? Edits { get; init; }

    /// <summary>The a, b, c and d of the matrix.</summary>
    public int[] Matrix { get; init; } = [1, 0, 0, 1];
}

/// <summary>Builds movies box by box, from the syntax in ISO/IEC 14496-12 and the QuickTime File Format.</summary>
internal static class MovieBuilder
{
    private const int Timescale = 1000;

    /// <summary>AAC-LC in stereo at 48 kHz.</summary>
    public const string StereoConfig = "1190";

    public static byte[] Box(string type, params byte[][] parts) =>
        [.. U32(8 + parts.Sum(part => part.Length)), .. Encoding.ASCII.GetBytes(type), .. parts.SelectMany(part => part)];

    public static byte[] U32(params int[] values) => [.. values.SelectMany(value => new ByteWriter().U32(value).ToArray())];

    /// <summary>Pictures whose last byte is their number from 1, with a key frame every five.</summary>
    public static BuiltTrack Pictures(int frames, string type = "avc1") =>
        new("vide", [VideoEntry(type, Samples.H264Sets[1])], [.. Enumerable.Range(0, frames).Select(Picture)])
        {
            SyncSamples = [.. Enumerable.Range(1, frames).Where(number => number % 5 == 1)],
        };

    public static byte[] VideoEntry(string type, byte[] pictureSet)
    {
        byte[] sequenceSet = Samples.H264Sets[0];
        byte[] record = [1, 0x64, 0, 10, 0xFF, 0xE1, 0, (byte)sequenceSet.Length, .. sequenceSet, 1, 0, (byte)pictureSet.Length];
        return Box(type, U32(0, 1), new byte[16], [0, 64, 0, 48], new byte[50], Box("avcC", record, pictureSet));
    }

    /// <summary>Frames whose last byte is their number from 1. Versions 1 and 2 of the entry are QuickTime's.</summary>
    public static BuiltTrack Aac(int frames, string config = StereoConfig, int version = 0)
    {
        byte[] specific = Descriptor(5, Hex.Bytes(config));
        byte[] esds = Box("esds", U32(0), Descriptor(3, [0, 1, 0, .. Descriptor(4, [0x40, 0x15, .. new byte[11], .. specific])]));
        byte[] fields =
        [
            0,
            (byte)version,
            .. Enumerable.Repeat(
                (byte)1,
                version switch
                {
                    0 => 18,
                    1 => 34,
                    _ => 54,
                }
            ),
        ];
        byte[] boxes = version == 0 ? esds : Box("wave", Box("frma", [.. "mp4a"u8]), Box("mp4a", U32(0)), esds, U32(8, 0));
        return new(
            "soun",
            [Box("mp4a", U32(0, 1), fields, boxes)],
            [.. Enumerable.Range(1, frames).Select(n => new byte[] { 0x21, (byte)n })]
        );

        static byte[] Descriptor(byte tag, byte[] body) => [tag, 0x80, 0x80, 0x80, (byte)body.Length, .. body];
    }

    public static BuiltTrack Subtitles(params byte[][] texts) =>
        Data("sbtl", "tx3g", [.. texts.Select(text => new ByteWriter().U16(text.Length).Bytes(text).ToArray())]);

    public static BuiltTrack Data(string handler, string type, params byte[][] samples) => new(handler, [Box(type, U32(0, 1))], samples);

    /// <summary>A file with the index last.</summary>
    public static byte[] Movie(params BuiltTrack[] tracks) => Movie(Box("ftyp", [.. "isom"u8], U32(0)), indexFirst: false, tracks);

    public static byte[] Movie(byte[] start, bool indexFirst, params BuiltTrack[] tracks)
    {
        byte[] data = Box("mdat", [.. tracks.SelectMany(track => track.Samples)]);
        int dataAt = start.Length + (indexFirst ? Index(0).Length : 0) + 8;
        return indexFirst ? [.. start, .. Index(dataAt), .. data] : [.. start, .. data, .. Index(dataAt)];

        byte[] Index(int offset) =>
            Box("moov", [Box("mvhd", U32(0, 0, 0, Timescale)), .. tracks.Select((track, index) => Track(track, index + 1, ref offset))]);
    }

    private static byte[] Picture(int index) => [0, 0, 0, 3, index % 5 == 0 ? (byte)0x65 : (byte)0x41, 0x88, (byte)(index + 1)];

    private static byte[] Track(BuiltTrack track, int id, ref int offset)
    {
        int count = track.Samples.Length;
        List<byte[]> offsets = [];
        foreach (byte[] sample in track.Samples)
        {
            offsets.Add(U32(0, offset));
            offset += sample.Length;
        }

        byte[] tables = Box(
            "stbl",
            Table("stsd", track.Entries),
            Table("stts", [U32(count, track.Duration)]),
            Table("ctts", track.CompositionOffsets?.Select(value => U32(1, value))),
            Table("stss", track.SyncSamples?.Select(number => U32(number))),
            Table("stsc", (track.EntryNumbers ?? [1]).Select((entry, index) => U32(index + 1, 1, entry))),
            Box("stsz", U32([0, 0, count, .. track.Samples.Select(sample => sample.Length)])),
            Table("co64", offsets)
        );
        int[] m = [.. track.Matrix.Select(value => value << 16)];
        return Box(
            "trak",
            Box("tkhd", U32(1, 0, 0, id), new byte[24], U32(m[0], m[1], 0, m[2], m[3], 0, 0, 0, 1 << 30, 0, 0)),
            Box("edts", Table("elst", track.Edits?.Select(edit => U32(edit.Duration, edit.MediaTime, 1 << 16)))),
            Box(
                "mdia",
                Box("mdhd", U32(0, 0, 0, Timescale)),
                Box("hdlr", U32(0, 0), Encoding.ASCII.GetBytes(track.Handler), new byte[13]),
                Box("minf", Box("dinf", Table("dref", [Box("url ", U32(1))])), tables)
            )
        );
    }

    private static byte[] Table(string type, IEnumerable<byte[]>? rows) =>
        rows?.ToArray() is { } all ? Box(type, [U32(0, all.Length), .. all]) : [];
}

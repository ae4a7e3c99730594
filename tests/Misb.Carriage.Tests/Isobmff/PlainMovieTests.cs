using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Misb.Carriage.Isobmff;
using Misb.Carriage.Video;

namespace Misb.Carriage.Tests.Isobmff;

/// <summary>Reads FFmpeg's files through the container layer alone, with ffprobe as the judge.</summary>
public class PlainMovieTests
{
    private const string Caption = "[latitude: 59.9] [longitude: 10.7]";

    [TheoryNeeding("ffmpeg", "ffprobe")]
    [InlineData("-f mp4")]
    [InlineData("-f mp4 -movflags frag_keyframe+delay_moov")]
    [InlineData("-f mov")]
    public void Video_sound_and_subtitle_samples_are_those_that_ffprobe_finds(string format)
    {
        using var folder = new TemporaryFolder();
        string path = WriteMovie(folder, format);
        using FileStream stream = File.OpenRead(path);

        IsoFile file = IsoFile.Read(stream)!;

        Assert.Equal(["vide avc1", "soun mp4a"], file.Tracks[..2].Select(track => $"{track.Handler} {track.Entry!.Type}"));
        Assert.Equal(3, file.Tracks.Count);
        for (int index = 0; index < file.Tracks.Count; index++)
        {
            Assert.Equal(
                WithoutEmptyCaptions(ProbePackets(path, index)),
                WithoutEmptyCaptions(file.Tracks[index].Samples.Select(Describe))
            );
        }
    }

    [FactNeeding("ffmpeg")]
    public void The_sample_entries_say_how_to_decode_each_track()
    {
        using var folder = new TemporaryFolder();
        using FileStream stream = File.OpenRead(WriteMovie(folder, "-f mp4"));

        IsoFile file = IsoFile.Read(stream)!;

        Assert.Empty(file.Faults);
        SampleEntry video = file.Tracks[0].Entry!;
        DecoderConfiguration decoder = DecoderConfiguration.Parse(video.CodingBoxes.Single(box => box.Type == "avcC"))!;
        Assert.Equal(new ImageSize(64, 48), video.Size);
        Assert.Equal(64, decoder.ReadSequence(VideoCodec.H264)!.Width);
        Assert.Equal(NalRole.RefreshSlice, NalUnits.PictureOf(VideoCodec.H264, Read(file.Tracks[0].Samples.First()), decoder.LengthSize));
        Assert.Equal(0x40, ElementaryStreamDescriptor.ReadObjectType(file.Tracks[1]));
        Assert.Equal([0, (byte)Caption.Length, .. Encoding.UTF8.GetBytes(Caption)], Read(file.Tracks[2].Samples.First()));
    }

    [Fact]
    public void Damage_is_a_fault_with_its_place_and_cause()
    {
        byte[] cutShort = Hex.Bytes("00000010 66747970 69736F6D 00000000  00000020 6D646174 01020304");

        IsoFile file = IsoFile.Read(new MemoryStream(cutShort))!;

        Assert.Equal("isom", file.MajorBrand);
        Assert.Equal(
            new IsoFault(IsoFaultKind.DamagedBox, 16, "The 'mdat' box at byte 16 declares 32 bytes, but only 12 are there."),
            file.Faults[0]
        );
    }

    [Fact]
    public void What_does_not_start_with_a_file_type_box_is_no_file() =>
        Assert.Null(IsoFile.Read(new MemoryStream(Hex.Bytes("00000010 66726565 00000000 00000000"))));

    private static string WriteMovie(TemporaryFolder folder, string format)
    {
        const string Inputs = "-v error -f lavfi -i testsrc=d=0.8:s=64x48:r=25 -f lavfi -i sine=d=0.8:r=48000";
        const string Codecs = "-c:v libx264 -pix_fmt yuv420p -g 8 -bf 2 -c:a aac -c:s mov_text";
        string srt = $"1\n00:00:00,000 --> 00:00:00,400\n{Caption}\n\n2\n00:00:00,400 --> 00:00:00,800\nSecond\n";
        string subtitles = folder.Write("captions.srt", Encoding.UTF8.GetBytes(srt));
        string path = folder.PathOf("movie");
        Command.Run("ffmpeg", [.. Inputs.Split(' '), "-i", subtitles, .. Codecs.Split(' '), .. format.Split(' '), path]).EnsureSuccess();
        return path;
    }

    private static byte[] Read(IsoSample sample) => sample.Read(limit: Array.MaxLength);

    private static string HashOf(byte[] data) => $"SHA256:{Convert.ToHexStringLower(SHA256.HashData(data))}";

    /// <summary>FFmpeg ends a subtitle track with an empty caption, and ffprobe lists that only in a fragmented file.</summary>
    private static string[] WithoutEmptyCaptions(IEnumerable<string> samples) =>
        [.. samples.Where(sample => !sample.EndsWith(HashOf([0, 0]), StringComparison.Ordinal))];

    private static string Describe(IsoSample sample) => Describe(sample.PresentationTime, sample.Indexed.IsSync, HashOf(Read(sample)));

    private static string Describe(JsonElement packet) =>
        Describe(
            packet.GetProperty("pts").GetInt64(),
            packet.GetProperty("flags").GetString()![0] == 'K',
            packet.GetProperty("data_hash").GetString()
        );

    private static string Describe(long time, bool isSync, string? hash) =>
        string.Create(CultureInfo.InvariantCulture, $"{time} {isSync} {hash}");

    private static string[] ProbePackets(string path, int stream)
    {
        string options = $"-v error -select_streams {stream} -show_entries packet=pts,flags,data_hash -show_data_hash SHA256 -of json";
        using JsonDocument report = JsonDocument.Parse(Command.Run("ffprobe", [.. options.Split(' '), path]).EnsureSuccess().Output);
        string[] packets = [.. report.RootElement.GetProperty("packets").EnumerateArray().Select(Describe)];
        Assert.NotEmpty(packets);
        return packets;
    }
}

using System.Text;
using Misb.Carriage.Tests.Gimi;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Transport;
using static Misb.Carriage.Tests.Isobmff.MovieBuilder;

namespace Misb.Carriage.Tests.Isobmff;

public class MovieInjectionTests
{
    private const int VideoPid = 0x100;
    private const int SoundPid = 0x80;
    private const string Delimiter = "00000001 09F0";

    private static readonly string SequenceSet = $"00000001 {Convert.ToHexString(Samples.H264Sets[0])}";

    private byte[] _output = [];

    public static TheoryData<string, byte[]> Refused =>
        new()
        {
            {
                "Track 1 (video: ProRes, 'apcn') cannot go into a transport stream: it is neither H.264 nor H.265.",
                Movie(Pictures(5, "apcn"))
            },
            { "its 'hvcC' box is missing", Movie(Pictures(5, "hvc1")) },
            { "no video track", Movie(Aac(5)) },
            { "the recording was not finished", Movie(Pictures(5))[..50] },
            { "damaged or cut short", Movie(Pictures(5))[..^200] },
            { "cut short before its first sample", Movie([], indexFirst: true, Pictures(5))[..^30] },
            { "its edit list cuts", Movie(Pictures(10) with { Edits = [(200, 0), (200, 500)] }) },
            { "shows none of it", Movie(Pictures(10) with { Edits = [(200, 5000)] }) },
            { "times do not advance", Movie(Pictures(10) with { Duration = 0 }) },
            {
                "Sample 1 of track 1 is damaged",
                Movie(
                    Pictures(1) with
                    {
                        Samples =
                        [
                            [0, 0, 0, 9, 0x65, 1],
                        ],
                    }
                )
            },
        };

    [Fact]
    public void Each_picture_has_a_delimiter_and_each_key_frame_the_sets_of_its_entry()
    {
        BuiltTrack video = Pictures(6);
        Inject(Movie(video with { Entries = [.. video.Entries, VideoEntry("avc1", [0x68, 0xAA])], EntryNumbers = [1, 1, 1, 1, 1, 2] }));

        List<Unit> frames = UnitsOn(VideoPid);
        Assert.Equal(Hex.Bytes($"{Delimiter} {SequenceSet} 00000001 68EBE3CB22C0 00000001 658801"), frames[0].Payload);
        Assert.Equal(Hex.Bytes($"{Delimiter} 00000001 418802"), frames[1].Payload);
        Assert.Equal(Hex.Bytes($"{Delimiter} {SequenceSet} 00000001 68AA 00000001 658806"), frames[5].Payload);
    }

    [Theory]
    [InlineData(0, "mdat")]
    [InlineData(1, "wide")]
    [InlineData(2, "moov")]
    public void QuickTime_without_a_file_type_keeps_its_sound(int soundVersion, string firstBox)
    {
        InjectionResult result = Inject(
            Movie(firstBox == "wide" ? Box("wide") : [], firstBox == "moov", Pictures(5), Aac(3, version: soundVersion))
        );

        Assert.Empty(result.LeftBehind);
        Assert.Equal(Hex.Bytes("FFF14C80013FFC 2103"), UnitsOn(SoundPid)[2].Payload);
    }

    [Fact]
    public void An_edit_keeps_what_it_shows_and_what_that_is_decoded_from()
    {
        BuiltTrack video = Pictures(20) with { Edits = [(200, 700), (200, 900)] };
        BuiltTrack sound = Aac(20) with { Edits = [(100, -1), (300, 800)] };

        InjectionResult result = Inject(Movie(video, sound));

        long start = Assert.Single(new Demultiplexed(_output).Packets).Pts!.Value;
        Assert.Equal([(6, -200), (7, -100), (8, 0), (9, 100), (10, 200), (11, 300)], NumbersAndTimes(VideoPid));
        Assert.Equal([(8, 0), (9, 100), (10, 200), (11, 300)], NumbersAndTimes(SoundPid));
        Assert.Contains("hides 2 frames", Assert.Single(result.LeftBehind));

        IEnumerable<(int, int)> NumbersAndTimes(int pid) =>
            UnitsOn(pid).Select(unit => ((int)unit.Payload[^1], (int)(unit.Header.Pts!.Value - start) / 90));
    }

    [Fact]
    public void Negative_composition_offsets_move_the_decoding_times_back()
    {
        Inject(Movie(Pictures(4) with { CompositionOffsets = [0, 200, -100, -100] }));

        Assert.Equal(
            [(99_000, 90_000), (126_000, 99_000), (108_000, null), (117_000, null)],
            UnitsOn(VideoPid).Select(unit => (unit.Header.Pts, unit.Header.Dts))
        );
    }

    [Fact]
    public void The_clock_comes_every_40_ms_however_slow_the_frames()
    {
        Inject(Movie(Pictures(4) with { Duration = 2000 }));

        long[] clock = [.. InjectorTests.OnPid(_output, VideoPid).Select(packet => new TransportPacket(packet).Pcr).OfType<long>()];
        Assert.Equal(Enumerable.Range(0, 151).Select(step => 45_000 + (step * 3600L)), clock);
    }

    [Fact]
    public void All_that_is_left_behind_is_named()
    {
        BuiltTrack pcm = new(
            "soun",
            [Box("sowt", U32(0, 1), new byte[20])],
            [
                [1, 2],
            ]
        );
        BuiltTrack turned = Pictures(5) with { Matrix = [0, 1, -1, 0] };

        InjectionResult result = Inject(
            Movie(pcm, turned, Aac(2, "1194"), Aac(2), Aac(2), Data("tmcd", "tmcd", U32(0)), Data("meta", "djmd", U32(1)))
        );

        Assert.Equal(
            [
                "Track 1 (sound: PCM, 'sowt') is not carried over: it is not AAC.",
                "Track 3 (sound: 'mp4a') is not carried over: ADTS cannot carry its frames of 960 samples.",
                "Track 5 (sound: 'mp4a') is not carried over.",
                "Track 6 (time code, 'tmcd') is not carried over.",
                "Track 7 (DJI's own data, 'djmd') is not carried over.",
                "The file tells players to turn the picture 90 degrees clockwise. "
                    + "A transport stream cannot, so it is shown as it is stored.",
            ],
            result.LeftBehind
        );
    }

    [Fact]
    public void A_cut_file_with_its_index_gives_the_frames_that_it_has()
    {
        InjectionResult result = Inject(Movie([], indexFirst: true, Pictures(10))[..^15]);

        Assert.Equal(7, UnitsOn(VideoPid).Count);
        Assert.Contains("3 of its 10 frames", Assert.Single(result.LeftBehind));
    }

    [Theory]
    [MemberData(nameof(Refused), DisableDiscoveryEnumeration = true)]
    public void A_movie_that_cannot_be_carried_gets_its_cause(string cause, byte[] movie) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Inject(movie)).Message);

    [Fact]
    public void A_movie_in_a_pipe_gets_its_cause()
    {
        using var pipe = new TrickleStream(Movie(Pictures(5)), 100);

        var refusal = Assert.Throws<InvalidDataException>(() => TransportInjector.Inject(pipe, InjectorTests.Dated([0]), Stream.Null));

        Assert.Contains("a file that can seek", refusal.Message);
    }

    [Fact]
    public void Subtitles_come_with_their_time_from_the_first_frame()
    {
        BuiltTrack subtitles = Subtitles([.. "Før"u8], [], [0xFE, 0xFF, .. Encoding.BigEndianUnicode.GetBytes("Två")]);
        BuiltTrack video = Pictures(5) with { Edits = [(50, -1), (500, 0)] };

        InjectedMovie movie = InjectedMovie.Open(new MemoryStream(Movie(video, subtitles)))!;

        Assert.Equal([(-50, "Før"), (150, "Två")], movie.ReadSubtitles().Select(cue => ((int)cue.Offset.TotalMilliseconds, cue.Text)));
        Assert.Equal((TimeSpan.FromSeconds(0.5), 64.0 / 48), (movie.Tracks.Length, movie.Tracks.AspectRatio));
        Assert.Empty(movie.LeftBehind());
    }

    /// <summary>Injects into a video that can seek.</summary>
    internal static (byte[] Bytes, InjectionResult Result) InjectFile(byte[] movie, CarriedPacket[] packets, InjectionOptions options)
    {
        var output = new MemoryStream();
        InjectionResult result = TransportInjector.Inject(new MemoryStream(movie), packets, output, options);
        return (output.ToArray(), result);
    }

    private InjectionResult Inject(byte[] movie)
    {
        (_output, InjectionResult result) = InjectFile(movie, InjectorTests.Dated([0]), new());
        return result;
    }

    /// <summary>The PES packets of a PID. Each is small enough for one transport packet.</summary>
    private List<Unit> UnitsOn(int pid)
    {
        List<Unit> units = [];
        foreach (byte[] bytes in InjectorTests.OnPid(_output, pid).Where(packet => new TransportPacket(packet).StartsUnit))
        {
            ReadOnlySpan<byte> pes = new TransportPacket(bytes).Payload;
            PesHeader.Read(pes, out PesHeader header);
            units.Add(new Unit(header, pes[header.Size..].ToArray()));
        }

        return units;
    }

    private sealed record Unit(PesHeader Header, byte[] Payload);
}

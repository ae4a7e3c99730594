using Misb.Carriage.Gimi;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The container, and the video's codec, profile, level, size, rate and scan, against STANAG 4609 Annex B and Annex C 2.</summary>
internal sealed class VideoFormatChecks(RecordingReader recording, FindingGroups findings) : RecordingObserver
{
    private const string H264Clause = "STANAG 4609 Annex C 2.2";
    private const int Mpeg2Main = 4,
        Mpeg2MainLevel = 8,
        Mpeg2HighLevel = 4;

    // Annex C 2.4. Rates of 24, 30 and 60 include their 1/1.001.
    private static readonly (int Width, int Height, int[] Progressive, int[] Interlaced)[] Formats =
    [
        (1920, 1080, [24, 25, 30, 50, 60], []),
        (1280, 720, [24, 25, 30, 50, 60], []),
        (720, 576, [24, 25, 50], [25]),
        (720, 480, [24, 30, 60], [30]),
        (720, 483, [24, 30, 60], [30]),
        (640, 480, [24, 25, 30, 50, 60], []),
    ];

    // Annex C 2.7: the further sizes of infrared imagery, at any rate.
    private static readonly (int Width, int Height)[] InfraredSizes =
    [
        (160, 120),
        (320, 240),
        (640, 512),
        (720, 512),
        (1024, 720),
        (1024, 1024),
        (2048, 2048),
    ];

    // H.264 table A-1: macroblocks in a second, and in a frame. Level 1b is 9.
    private static readonly Dictionary<int, (int Rate, int Size)> H264Levels = new()
    {
        [9] = (1485, 99),
        [10] = (1485, 99),
        [11] = (3000, 396),
        [12] = (6000, 396),
        [13] = (11_880, 396),
        [20] = (11_880, 396),
        [21] = (19_800, 792),
        [22] = (20_250, 1620),
        [30] = (40_500, 1620),
        [31] = (108_000, 3600),
        [32] = (216_000, 5120),
        [40] = (245_760, 8192),
        [41] = (245_760, 8192),
        [42] = (522_240, 8704),
        [50] = (589_824, 22_080),
        [51] = (983_040, 36_864),
        [52] = (2_073_600, 36_864),
        [60] = (4_177_920, 139_264),
        [61] = (8_355_840, 139_264),
        [62] = (16_711_680, 139_264),
    };

    private readonly Dictionary<int, (int, int, int, int, bool, double?)> _checked = [];

    public override void OnFrame(VideoFrame frame)
    {
        if (frame.Format is not { } format)
        {
            return;
        }

        (int, int, int, int, bool, double?) facts = (
            format.Profile,
            format.Level,
            format.Width,
            format.Height,
            format.IsInterlaced,
            format.FrameRate
        );
        if (_checked.TryGetValue(frame.StreamId ?? -1, out var before) && before == facts)
        {
            return;
        }

        _checked[frame.StreamId ?? -1] = facts;
        if (frame.Codec == VideoCodec.H265 || (frame.Codec == VideoCodec.Mpeg2 && format.Profile == 0))
        {
            Report(
                frame,
                CheckRules.WrongCodec,
                $"{(frame.Codec == VideoCodec.H265 ? "H.265" : "MPEG-1 video")} is outside Edition 3, which has MPEG-2 and H.264."
            );
        }
        else if (frame.Codec == VideoCodec.H264)
        {
            CheckH264(frame, format);
        }
        else
        {
            CheckMpeg2(frame, format);
        }

        CheckSampling(frame, format);
    }

    public override void OnEnd()
    {
        if (!recording.Layout.IsMpeg && recording.Layout.Kind != ContainerKind.Mxf && _checked.Count == 0)
        {
            findings.Add(
                CheckRules.WrongContainer,
                0,
                $"The input is {recording.Container.Format}, not a transport stream, a program stream or MXF."
            );
        }

        foreach (
            StreamInfo stream in recording.Container.Streams.Where(stream =>
                stream.Kind == StreamKind.Video && !_checked.ContainsKey(stream.Id ?? -1)
            )
        )
        {
            if (stream.Id is { } id && recording.Layout.StreamOf(id) is { ProgramNumber: not null, Codec: null or VideoCodec.H265 })
            {
                findings.Add(
                    CheckRules.WrongCodec,
                    0,
                    $"Stream {id}: {stream.Description} is outside Edition 3, which has MPEG-2 and H.264.",
                    id
                );
            }
            else
            {
                findings.Add(
                    CheckRules.VideoNotChecked,
                    0,
                    $"Stream {stream.Id}: No sequence header was read. They are read from transport streams only.",
                    stream.Id
                );
            }
        }
    }

    private void CheckMpeg2(VideoFrame frame, SequenceParameters format)
    {
        if (format.Profile != Mpeg2Main)
        {
            string name = format.Profile switch
            {
                1 => "High",
                2 => "Spatially Scalable",
                3 => "SNR Scalable",
                5 => "Simple",
                8 => "4:2:2 or Multi-view",
                _ => "a reserved",
            };
            Report(frame, CheckRules.WrongProfile, $"The MPEG-2 video has {name} profile, and must have Main.");
            return;
        }

        bool isStandard = format is { Width: <= 720, Height: <= 576, FrameRate: not > 30 };
        if (format.Level != (isStandard ? Mpeg2MainLevel : Mpeg2HighLevel))
        {
            string name = format.Level switch
            {
                4 => "High",
                6 => "High 1440",
                8 => "Main",
                10 => "Low",
                _ => "a reserved",
            };
            Report(
                frame,
                CheckRules.WrongLevel,
                $"The MPEG-2 video has {name} level, and at {Describe(format)} must have {(isStandard ? "Main" : "High")}."
            );
        }
    }

    private void CheckH264(VideoFrame frame, SequenceParameters format)
    {
        if (format.Profile is not (66 or 77 or 88 or 100 or 110 or 122 or 144 or 244))
        {
            Report(
                frame,
                CheckRules.WrongProfile,
                $"The H.264 profile_idc is {format.Profile}, which is not Baseline, Main, Extended or a High profile.",
                H264Clause
            );
        }

        // The STANAG names no level for H.264, so the level is held to what H.264 itself lets it carry.
        long macroblocks = (long)((format.Width + 15) / 16) * ((format.Height + 15) / 16);
        if (
            !H264Levels.TryGetValue(format.Level, out (int Rate, int Size) limit)
            || macroblocks > limit.Size
            || macroblocks * format.FrameRate > limit.Rate
        )
        {
            Report(frame, CheckRules.WrongLevel, $"H.264 level {format.Level / 10.0:0.0} cannot carry {Describe(format)}.", H264Clause);
        }
    }

    private void CheckSampling(VideoFrame frame, SequenceParameters format)
    {
        bool isWronglyInterlaced = format.IsInterlaced && (format.Height > 576 || format.FrameRate > 30);
        if (isWronglyInterlaced)
        {
            Report(frame, CheckRules.Interlaced, $"The video is {Describe(format)}, but enhanced and high definition are progressive.");
        }

        int index = Array.FindIndex(Formats, listed => (listed.Width, listed.Height) == (format.Width, format.Height));
        if (format.Width == 704)
        {
            Report(
                frame,
                CheckRules.UnlistedSize,
                $"The picture is 704 pixels wide, which NATO systems shall not originate.",
                severity: KlvSeverity.Error
            );
        }
        else if (index < 0 && !InfraredSizes.Contains((format.Width, format.Height)))
        {
            Report(frame, CheckRules.UnlistedSize, $"{format.Width}x{format.Height} is none of the sizes for visible or infrared imagery.");
        }
        else if (
            index >= 0
            && !isWronglyInterlaced
            && format.FrameRate is { } rate
            && !Array.Exists(format.IsInterlaced ? Formats[index].Interlaced : Formats[index].Progressive, listed => IsRate(rate, listed))
        )
        {
            Report(
                frame,
                CheckRules.UnlistedRate,
                $"{Describe(format)} is not a listed format. Only infrared imagery may have other rates."
            );
        }
    }

    private static bool IsRate(double rate, int listed) =>
        Math.Abs(rate - listed) < 0.005 || (listed % 6 == 0 && Math.Abs(rate - (listed / 1.001)) < 0.005);

    private static string Describe(SequenceParameters format) =>
        FormattableString.Invariant($"{format.Width}x{format.Height} {format.FrameRate:0.##}{(format.IsInterlaced ? "i" : "p")}");

    private void Report(VideoFrame frame, KlvRule rule, FormattableString message, string? clause = null, KlvSeverity? severity = null) =>
        findings.Add(
            new KlvFinding(rule, frame.Offset, frame.Place + FormattableString.Invariant(message))
            {
                Clause = clause ?? rule.Clause,
                Severity = severity ?? rule.Severity,
            },
            frame.StreamId
        );
}

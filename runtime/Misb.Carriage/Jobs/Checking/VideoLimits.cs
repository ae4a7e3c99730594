namespace Misb.Carriage.Checking;

/// <summary>A size of picture, and the frame rates and aspect ratios that are listed for it.</summary>
internal sealed record ListedFormat(int Width, int Height, int[] ProgressiveRates, int[] InterlacedRates, double[] AspectRatios);

/// <summary>The most that an H.264 level carries.</summary>
internal readonly record struct LevelLimit(int MacroblocksPerSecond, int MacroblocksPerFrame);

/// <summary>The tables that video is held against.</summary>
internal static class VideoLimits
{
    public const int StandardWidth = 720;
    public const int StandardHeight = 576;
    public const int StandardRate = 30;

    private const double Wide = 16.0 / 9;
    private const double Narrow = 4.0 / 3;
    private const double RateTolerance = 0.005;

    // Of a line of 720 samples, BT.601 gives the aspect ratio to about 704.
    private const double AspectRatioTolerance = 0.03;

    /// <summary>STANAG 4609 Annex C 2.4. Rates of 24, 30 and 60 include their 1/1.001.</summary>
    public static readonly ListedFormat[] Formats =
    [
        new(1920, 1080, [24, 25, 30, 50, 60], [], [Wide]),
        new(1280, 720, [24, 25, 30, 50, 60], [], [Wide]),
        new(720, 576, [24, 25, 50], [25], [Wide, Narrow]),
        new(720, 480, [24, 30, 60], [30], [Wide, Narrow]),
        new(720, 483, [24, 30, 60], [30], [Wide, Narrow]),
        new(640, 480, [24, 25, 30, 50, 60], [], [Narrow]),
    ];

    /// <summary>STANAG 4609 Annex C 2.7: the further sizes of infrared imagery, at any rate.</summary>
    public static readonly (int Width, int Height)[] InfraredSizes =
    [
        (160, 120),
        (320, 240),
        (640, 512),
        (720, 512),
        (1024, 720),
        (1024, 1024),
        (2048, 2048),
    ];

    /// <summary>H.264 table A-1, by level_idc. Level 1b is 9.</summary>
    public static readonly Dictionary<int, LevelLimit> H264Levels = new()
    {
        [9] = new(1485, 99),
        [10] = new(1485, 99),
        [11] = new(3000, 396),
        [12] = new(6000, 396),
        [13] = new(11_880, 396),
        [20] = new(11_880, 396),
        [21] = new(19_800, 792),
        [22] = new(20_250, 1620),
        [30] = new(40_500, 1620),
        [31] = new(108_000, 3600),
        [32] = new(216_000, 5120),
        [40] = new(245_760, 8192),
        [41] = new(245_760, 8192),
        [42] = new(522_240, 8704),
        [50] = new(589_824, 22_080),
        [51] = new(983_040, 36_864),
        [52] = new(2_073_600, 36_864),
        [60] = new(4_177_920, 139_264),
        [61] = new(8_355_840, 139_264),
        [62] = new(16_711_680, 139_264),
    };

    /// <summary>Whether a rate is 24, 30 or 60 over 1.001.</summary>
    public static bool IsFractionalRate(double rate) => Math.Round(rate) is 24 or 30 or 60 && IsNear(rate, Math.Round(rate) / 1.001);

    /// <summary>STANAG 4609 3.4: whether time code must be drop-frame or must not; null for a rate that it does not name.</summary>
    public static bool? WantsDropFrame(double rate)
    {
        if (IsFractionalRate(rate))
        {
            return true;
        }

        return Math.Round(rate) is 24 or 25 or 30 or 50 or 60 && IsNear(rate, Math.Round(rate)) ? false : null;
    }

    public static bool IsRate(double rate, int listed) => IsNear(rate, listed) || (IsFractionalRate(rate) && Math.Round(rate) == listed);

    public static bool IsAspectRatio(double ratio, double listed) => Math.Abs((ratio / listed) - 1) < AspectRatioTolerance;

    /// <summary>STANAG 4609 Annex B table 1: the highest level_idc of H.264 for a listed size. An unknown rate may be a high one.</summary>
    public static int HighestH264Level(ListedFormat size, double? frameRate) =>
        size.Height > StandardHeight ? 40
        : frameRate <= StandardRate ? 30
        : 31;

    private static bool IsNear(double rate, double other) => Math.Abs(rate - other) < RateTolerance;
}

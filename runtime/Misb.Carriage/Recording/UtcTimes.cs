using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Turns the times of a stream into UTC. A stream that states no leap seconds is taken to be on UTC, as ST 0805 does.</summary>
internal static class UtcTimes
{
    private const int MaxLeapSeconds = 1000;

    // A later time could not be written with its leap seconds, or with a lifetime added.
    private static readonly MispTime LatestTime = MispTime.FromUtc(DateTimeOffset.MaxValue.AddDays(-1), leapSeconds: 0);

    public static int LeapSecondsOf(Scene scene) =>
        scene.Number(KlvRole.LeapSeconds) is double stated and >= -MaxLeapSeconds and <= MaxLeapSeconds ? (int)stated : 0;

    public static DateTimeOffset? Of(Scene scene) => Of(scene.Time, LeapSecondsOf(scene));

    public static DateTimeOffset? Of(MispTime? time, int leapSeconds = 0) =>
        time is { } known && known < LatestTime ? known.ToUtc(leapSeconds) : null;
}

using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What is known of a video. Each part is null if it is not.</summary>
/// <param name="Length">From the start of its first frame to the end of its last.</param>
/// <param name="AspectRatio">The picture's width over its height.</param>
internal sealed record VideoFacts(TimeSpan? Length, double? AspectRatio)
{
    /// <summary>When its first frame was captured, by its MISP time stamps.</summary>
    public MispTime? Start { get; init; }
}

/// <summary>The video that a log is read for. It is measured only if the log needs that, and learns where the rows belong in it.</summary>
internal sealed class TelemetryVideo(Func<VideoFacts> measure)
{
    private readonly Lazy<VideoFacts> _facts = new(measure);

    public VideoFacts Facts => _facts.Value;

    private volatile bool _isLive;

    /// <summary>Whether it goes on whatever becomes of the telemetry, which is then read on another thread.</summary>
    public bool IsLive
    {
        get => _isLive;
        set => _isLive = value;
    }

    /// <summary>Whether the log may say where its rows go. It may not if it comes live, or if the caller has said so.</summary>
    public bool PlacesRows { get; set; } = true;

    /// <summary>The time of the first frame on the log's clock, if the log tells it. It is known with the first packet.</summary>
    public MispTime? StartInLog { get; set; }

    /// <summary>The time of a row from before the video that is kept for its first frames. It is known with the first packet.</summary>
    public MispTime? LeadIn { get; set; }

    /// <summary>Whether the rows are subtitles, whose packets have their offsets as <see cref="CarriedPacket.Pts"/>.</summary>
    public bool IsPlacedByOffset { get; set; }

    /// <summary>The video of a file, or of one of its programs. Without a file, nothing is known.</summary>
    public static TelemetryVideo OfFile(string? path, int? program) =>
        new(() => path is null ? new VideoFacts(Length: null, AspectRatio: null) : VideoMeter.Measure(path, program));
}

using Misb.Carriage.Transport;

namespace Misb.Carriage.Isobmff;

/// <summary>Chooses the pictures and the sound of a movie that a player would show, as far as a transport stream can carry them.</summary>
internal sealed class MovieTracks
{
    private readonly IsoFile _file;

    /// <exception cref="InvalidDataException">The file has no video that can be carried. The message says why.</exception>
    public MovieTracks(IsoFile file)
    {
        _file = file;
        List<IsoTrack> usable = [.. file.Tracks.Where(track => FaultOf(track) is null).OrderByDescending(track => track.IsEnabled)];
        IsoTrack video = usable.Find(IsVideo) ?? throw new InvalidDataException(WhyNoVideo());
        Pictures = new PictureFeed(SampleRange.Needed(video));
        Sound = usable.Find(IsSound) is { } sound ? new SoundFeed(SampleRange.Needed(sound, SoundFeed.Overlap)) : null;

        List<IsoSample> shown = [.. Pictures.Range.Samples.Where(SampleRange.IsShown)];
        IsoSample last = shown.MaxBy(sample => sample.PresentationTime);
        FirstShown = shown.Min(sample => sample.PresentationTicks);
        Length = SinceFirstFrame(video.ToTicks(last.PresentationTime + last.Indexed.Duration));
        HiddenFrames = Pictures.Count - shown.Count;
    }

    public PictureFeed Pictures { get; }

    public SoundFeed? Sound { get; }

    public IsoTrack Video => Pictures.Range.Track;

    /// <summary>When the first frame is shown, in 90 kHz ticks.</summary>
    public long FirstShown { get; }

    /// <summary>From the start of the first frame to the end of the last, also if the file is cut short.</summary>
    public TimeSpan Length { get; }

    /// <summary>How many frames the edit list hides that others cannot be decoded without.</summary>
    public int HiddenFrames { get; }

    public double? AspectRatio =>
        Video.Display?.AspectRatio ?? (Video.Entry!.Size is { Width: > 0, Height: > 0 } size ? (double)size.Width / size.Height : null);

    /// <summary>Names a track with what it holds.</summary>
    public static string Describe(IsoTrack track)
    {
        string kind =
            track.IsVisual ? "video: "
            : IsSound(track) ? "sound: "
            : "";
        return $"{track} ({kind}{CodecNames.Of(track.Entry?.Type ?? track.Handler)})";
    }

    public TimeSpan SinceFirstFrame(long ticks) =>
        TimeSpan.FromTicks(long.CreateSaturating((Int128)(ticks - FirstShown) * TimeSpan.TicksPerSecond / PtsClock.TicksPerSecond));

    /// <summary>Why a track of pictures or sound cannot be carried, as a clause; null if it can, or is of another kind.</summary>
    public string? FaultOf(IsoTrack track)
    {
        if (!IsVideo(track) && !IsSound(track))
        {
            return null;
        }

        string? ofCodec = IsVideo(track) ? PictureFeed.FaultOf(track) : SoundFeed.FaultOf(track);
        return track switch
        {
            _ when ofCodec is not null => ofCodec,
            { ExternalLocation: not null } => "its samples lie in another file",
            { Index.Count: 0 } => $"it has no samples{CauseIn(track)}",
            _ when !HasAdvancingTimes(track) => $"its times do not advance{CauseIn(track)}",
            { Edits.IsOneStretch: false } => "its edit list cuts, repeats or retimes it, which takes encoding it anew",
            _ when SampleRange.Needed(track).Count == 0 => "its edit list shows none of it",
            _ when !SampleRange.Needed(track)[0].IsAvailable => "the file is cut short before its first sample",
            _ => null,
        };
    }

    private static bool IsVideo(IsoTrack track) => track.Handler is Handlers.Video or Handlers.Picture;

    private static bool IsSound(IsoTrack track) => track.Handler == Handlers.Sound;

    private static bool HasAdvancingTimes(IsoTrack track)
    {
        List<IndexedSample> index = track.Index;
        bool neverGoesBack = index.Zip(index.Skip(1)).All(pair => pair.First.DecodeTime <= pair.Second.DecodeTime);
        return track.Timescale > 0 && neverGoesBack && (index.Count == 1 || index[^1].DecodeTime > index[0].DecodeTime);
    }

    private string CauseIn(IsoTrack track) =>
        _file.Faults.FirstOrDefault(fault => fault.Offset > track.Box.Offset && fault.Offset < track.Box.End) is { } damage
            ? $" ({damage.Message.TrimEnd('.')})"
            : "";

    private string WhyNoVideo()
    {
        if (!_file.HasMovie)
        {
            return _file.FileMeta is not null
                ? "The file holds still images or other items, and no video."
                : "The file has no index (no 'moov' box). A recorder writes that last, so the recording was not finished, as when "
                    + "the power fails, or the file is cut short. The recorder or a repair tool may be able to finish it.";
        }

        if (_file.Faults.FirstOrDefault(fault => fault.Kind == IsoFaultKind.DamagedBox) is { } cut && !_file.Tracks.Exists(HasPictures))
        {
            return $"The file is damaged or cut short, and no video can be found in it. {cut.Message}";
        }

        return _file.Tracks.Find(IsVideo) is { } video
            ? $"{Describe(video)} cannot go into a transport stream: {FaultOf(video)}."
            : $"The file has no video track. {(_file.Faults is [var first, ..] ? first.Message : "")}".TrimEnd();

        static bool HasPictures(IsoTrack track) => IsVideo(track) && track.Index.Count > 0;
    }
}

using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Checking;

/// <summary>Tests any supported input against the standards: its container, packets, markings, times and video headers.</summary>
public static class MediaChecker
{
    private const RecordingContent Needs =
        RecordingContent.Values | RecordingContent.Clock | RecordingContent.Frames | RecordingContent.Faults;

    /// <summary>Reads the input once, to its end. It need not seek, and stays open.</summary>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    public static CheckResult Check(Stream input, CheckOptions? options = null) => Check(input, options, CancellationToken.None);

    /// <summary>Reads the input once, to its end, unless it is cancelled. It need not seek, and stays open.</summary>
    /// <param name="input">Any supported container.</param>
    /// <param name="options">How to check.</param>
    /// <param name="cancellationToken">Looked at between reads of the input.</param>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CheckResult Check(Stream input, CheckOptions? options, CancellationToken cancellationToken)
    {
        options ??= new CheckOptions();
        var reading = new RecordingOptions
        {
            Content = Needs | MarkingTimeline.Needs | (options.Passenger?.Needs ?? RecordingContent.None),
            Catalog = options.Catalog,
            Feed = options.Feed,
            JoinsLooseElements = true,
            CancellationToken = cancellationToken,
        };
        using var recording = new RecordingReader(input, reading);
        var findings = new FindingGroups(options);
        var timeline = new MarkingTimeline(recording);
        var markingChecks = new MarkingChecks(recording, timeline, findings);
        Scenes scenes = options.Passenger?.Scenes ?? new Scenes(numbersOnly: true);
        List<RecordingObserver> observers =
        [
            new ContainerChecks(recording, options.Profile, findings),
            new PacketChecks(recording, findings),
            timeline,
            markingChecks,
            new SecurityXmlChecks(recording, timeline, options.Profile, findings),
            new FeedObservers(recording, (feed, clock) => ChecksOfFeed(feed, clock, findings.OfFeed(feed))),
        ];
        if (findings.IsStanag)
        {
            observers.Add(new VideoFormatChecks(recording, findings));
        }

        if (options.Passenger is { } passenger)
        {
            observers.Add(passenger.Join(recording));
        }

        recording.Run([.. observers]);
        var markings = new MediaMarkings(timeline);
        markingChecks.Finish();
        return new CheckResult(recording.Container, markings, findings, recording.IsDescription);

        // All that compares streams with each other, or waits for something, must not see another feed.
        IEnumerable<RecordingObserver> ChecksOfFeed(int feed, StreamClock clock, FindingGroups ofFeed)
        {
            yield return new RepetitionChecks(clock, timeline, ofFeed);
            yield return new WholeMarkingChecks(recording, feed, clock, timeline, ofFeed);
            yield return new TimeStampChecks(recording, ofFeed);
            yield return new StampFormChecks(ofFeed);
            yield return new TimeCodeChecks(ofFeed);
            yield return new ReconciliationChecks(ofFeed);
            yield return new PositionChecks(scenes, clock, ofFeed);
            yield return new StillTimeChecks(clock, ofFeed);
            if (MinimumProfile.Of(options.Profile) is { } minimum)
            {
                yield return new MinimumItemChecks(minimum, recording, feed, clock, ofFeed);
            }
        }
    }
}

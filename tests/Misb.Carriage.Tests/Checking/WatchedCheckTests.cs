using Misb.Carriage.Checking;
using Misb.Carriage.Reading;
using Misb.Carriage.Tests.Transport;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Checking;

/// <summary>What is missing from a feed is told when it is overdue, and not only at the end.</summary>
public class WatchedCheckTests
{
    [Fact]
    public void Telemetry_that_stops_is_told_while_the_video_runs_on()
    {
        List<string> told = ToldBeforeTheEnd(StreamBuilder.Asynchronous().Frame(0).Async(Minimum(0).ToArray()));

        Assert.Contains(CheckRules.MinimumItemLapses.Id, told);
        Assert.Single(told, CheckRules.MarkingGap.Id);
        Assert.Single(told, CheckRules.NoVideoTimeStamp.Id);
    }

    [Fact]
    public void Telemetry_that_never_comes_is_told()
    {
        List<string> told = ToldBeforeTheEnd(StreamBuilder.Asynchronous());

        Assert.Single(told, CheckRules.NoMarking.Id);
        Assert.Single(told, CheckRules.MinimumItemMissing.Id);
    }

    private static List<string> ToldBeforeTheEnd(StreamBuilder stream)
    {
        byte[] bytes = Enumerable.Range(1, 2000).Aggregate(stream, (built, tenth) => built.Frame(tenth / 10.0)).ToBytes();
        var input = new Feed(bytes);
        List<(string Rule, long Position)> told = [];
        var options = new CheckOptions
        {
            Profile = CheckProfile.Stanag4609,
            OnFinding = finding => told.Add((finding.Rule.Id, input.Position)),
        };

        Assert.Equal(CheckStanag(bytes).Findings, MediaChecker.Check(input, options).Findings);
        return [.. told.Where(finding => finding.Position < bytes.Length).Select(finding => finding.Rule)];
    }

    private sealed class Feed(byte[] bytes) : MemoryStream(bytes), IStoppableInput
    {
        public bool WasEndedEarly => false;

        public bool IsLive => true;

        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 7 * 188));
    }
}

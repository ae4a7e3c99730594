using Misb.Carriage.Markings;

namespace Misb.Carriage.Reporting;

/// <summary>What is kept of an <see cref="Overview"/> until it is its turn to be added to the totals.</summary>
internal sealed record OverviewShare(Coverage Coverage, InputMarking Marking, long Packets, bool HasUnknownSets)
{
    /// <summary>That of a file which could not be read, and so may hold any marking.</summary>
    public static OverviewShare OfUnread => new(new Coverage(), InputMarking.OfUnread, Packets: 0, HasUnknownSets: false);

    public static OverviewShare Of(Overview overview) =>
        new(overview.Coverage, InputMarking.Of(overview.Timeline), overview.PacketCount, overview.UnknownSets.Any());
}

/// <summary>What several recordings hold together.</summary>
internal sealed class OverviewTotals
{
    private readonly InputsRollUp _rollUp = new();
    private readonly Tally<string, string> _banners = new();

    public Coverage Coverage { get; } = new();

    public long Packets { get; private set; }

    public int FilesWithUnknownSets { get; private set; }

    /// <summary>How many files have each banner.</summary>
    public IReadOnlyCollection<Counted<string>> Banners => _banners.Groups;

    public Marking Marking => _rollUp.Whole;

    public void Add(string file, OverviewShare share)
    {
        string banner = share.Marking.Whole.ToString();
        _banners.Add(banner, banner);
        _rollUp.Add(file, share.Marking);
        Coverage.Add(share.Coverage);
        Packets += share.Packets;
        FilesWithUnknownSets += share.HasUnknownSets ? 1 : 0;
    }
}

using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>What a track's items say of its Content ID, portions and component IDs (6.7.2, 6.7.3, 6.7.5.2).</summary>
/// <remarks>A list that cannot be read stays empty, and the checker reports it under the list's own requirement.</remarks>
internal sealed class TrackIdentity
{
    /// <summary>The NUL of an empty Content ID, and the number of the first sample.</summary>
    private const int LeastPortionSize = 1 + sizeof(uint);

    /// <summary>The index of a sample entry, and the count of its components.</summary>
    private const int LeastComponentListSize = 2 * sizeof(uint);

    private static readonly string[] Uris = [GimiNames.TrackContentId, GimiNames.TrackPortionList, GimiNames.TrackComponentList];

    public TrackIdentity(GimiTrack track)
    {
        ContentId = ReadFirst(track.ItemsOf(GimiNames.TrackContentId), payload => payload.Text());
        ComponentContentIds = ReadFirst(track.ItemsOf(GimiNames.TrackComponentList), ReadComponents) ?? [];

        List<GimiItem> portionLists = track.ItemsOf(GimiNames.TrackPortionList);
        GimiPortion[]? portions = ReadFirst(portionLists, ReadPortions);
        Portions = portions ?? [];
        PortionFault = portionLists.Count switch
        {
            0 => null,
            1 => FaultOf(portions),
            _ => "there is more than one",
        };
    }

    public string? ContentId { get; }

    public string[] ComponentContentIds { get; }

    public GimiPortion[] Portions { get; }

    public string? PortionFault { get; }

    public static bool IsDeclaredBy(string? uriType) => Array.Exists(Uris, uri => GimiNames.Resembles(uriType, uri));

    /// <summary>Null when there is no item, or the first cannot be read.</summary>
    private static T? ReadFirst<T>(List<GimiItem> items, Func<BoxCursor, T> parse)
        where T : class
    {
        if (items is not [{ IsAvailable: true } item, ..])
        {
            return null;
        }

        try
        {
            return parse(new BoxCursor(item.Stored.Entry, item.Stored.Read(GimiLimits.MaxTextSize)));
        }
        catch (BoxException)
        {
            return null;
        }
    }

    /// <summary>There is a list for each sample entry, and a GIMI track has only one of those.</summary>
    private static string[] ReadComponents(BoxCursor payload)
    {
        int lists = payload.Count(LeastComponentListSize);
        return lists > 0 ? payload.Skip(sizeof(uint)).Texts() : [];
    }

    private static GimiPortion[] ReadPortions(BoxCursor payload)
    {
        var portions = new GimiPortion[payload.Count(LeastPortionSize)];
        for (int i = 0; i < portions.Length; i++)
        {
            portions[i] = new GimiPortion(ContentId: payload.Text(), FirstSample: payload.U32());
        }

        return portions;
    }

    private static string? FaultOf(GimiPortion[]? portions) =>
        portions switch
        {
            null => "it cannot be read",
            not [{ FirstSample: 1 }, ..] => "it does not begin at sample 1",
            _ when !AreInOrder(portions) => "its portions are not in order",
            _ => null,
        };

    private static bool AreInOrder(GimiPortion[] portions) =>
        portions.Zip(portions.Skip(1)).All(pair => pair.First.FirstSample < pair.Second.FirstSample);
}

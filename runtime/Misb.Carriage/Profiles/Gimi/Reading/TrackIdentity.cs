namespace Misb.Carriage.Gimi;

/// <summary>Reads the items that hold a track's Content ID, portions and component IDs (6.7.2, 6.7.3, 6.7.5.2).</summary>
internal static class TrackIdentity
{
    public static bool Declares(GimiItem item) =>
        ((string[])[GimiNames.TrackContentId, GimiNames.TrackPortionList, GimiNames.TrackComponentList]).Any(uri =>
            GimiNames.Resembles(item.UriType, uri)
        );

    public static List<GimiItem> ItemsOf(GimiTrack track, string uri) =>
        track.ItemList.FindAll(item => GimiNames.Resembles(item.UriType, uri));

    public static void Read(GimiTrack track)
    {
        Read(track, GimiNames.TrackContentId, payload => track.ContentId = payload.Text());
        Read(track, GimiNames.TrackComponentList, payload =>
            track.ComponentContentIds = payload.Count(8) > 0 ? payload.Skip(4).Texts() : []
        );
        bool wasRead = Read(track, GimiNames.TrackPortionList, payload => track.Portions = ReadPortions(payload));
        track.PortionFault = ItemsOf(track, GimiNames.TrackPortionList).Count switch
        {
            0 => null,
            > 1 => "there is more than one",
            _ when !wasRead => "it cannot be read",
            _ when track.Portions is not [{ FirstSample: 1 }, ..] => "it does not begin at sample 1",
            _ when track.Portions.Zip(track.Portions.Skip(1)).Any(pair => pair.First.FirstSample >= pair.Second.FirstSample) =>
                "its portions are not in order",
            _ => null,
        };
    }

    /// <summary>A list that cannot be read stays empty, and the checker reports it under the list's own requirement.</summary>
    private static bool Read(GimiTrack track, string uri, Action<BoxCursor> parse)
    {
        if (ItemsOf(track, uri) is not [{ IsAvailable: true } item, ..])
        {
            return false;
        }

        try
        {
            parse(new BoxCursor(item.Entry, item.Read(GimiLimits.MaxTextSize)));
            return true;
        }
        catch (BoxException)
        {
            return false;
        }
    }

    private static GimiPortion[] ReadPortions(BoxCursor payload)
    {
        var portions = new GimiPortion[payload.Count(5)];
        for (int i = 0; i < portions.Length; i++)
        {
            portions[i] = new GimiPortion(payload.Text(), payload.U32());
        }

        return portions;
    }
}

namespace Misb.Carriage.Isobmff;

/// <summary>Reads 'dref', only to know which data is not in this file.</summary>
internal static class DataReferences
{
    /// <summary>The location of each entry of a 'dinf' box; null for this file.</summary>
    public static List<string?> Read(BoxSource source, Box? information)
    {
        if (information is null || source.Children(information).Find("dref") is not { } list)
        {
            return [];
        }

        return source.Children(list, skip: BoxLayout.ListHeadSize).ConvertAll(entry => LocationOf(source.OpenFull(entry)));
    }

    private static string? LocationOf(BoxCursor entry) => entry.Has(DataEntryFlags.SelfContained) ? null : entry.Text();
}

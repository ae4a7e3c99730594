namespace Misb.Carriage.Gimi;

/// <summary>Reads 'dref', only to know which data is not in this file.</summary>
internal static class DataReferences
{
    private const uint SelfContained = 1;

    /// <summary>The location of each entry; null for this file.</summary>
    public static List<string?> Read(BoxSource source, Box? information) =>
        information is not null && source.Children(information).Find("dref") is { } list
            ?
            [
                .. source
                    .Children(list, skip: 8)
                    .Select(entry => source.Open(entry).Full())
                    .Select(entry => entry.Has(SelfContained) ? null : entry.Text()),
            ]
            : [];
}

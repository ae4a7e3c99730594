namespace Misb.Carriage.Gimi;

/// <summary>The markings in a file's GIMI Security XML.</summary>
public sealed class GimiSecurity
{
    internal GimiSecurity(IsmMarking? fileMarking, Dictionary<string, IsmMarking> content)
    {
        FileMarking = fileMarking;
        Content = content;
    }

    /// <summary>The marking of the whole file. Null means unknown, never unclassified.</summary>
    public IsmMarking? FileMarking { get; }

    /// <summary>The marking of each item, track and portion, by Content ID. One with no marking, or with two, is left out.</summary>
    public IReadOnlyDictionary<string, IsmMarking> Content { get; }

    /// <summary>Every Content ID that the document lists, marked or not.</summary>
    internal HashSet<string> Listed { get; init; } = [];

    /// <summary>The requirements that the document breaks by itself.</summary>
    internal List<Breach> Breaches { get; init; } = [];

    internal IsmMarking? GetMarking(string? contentId) => contentId is null ? null : Content.GetValueOrDefault(contentId);
}

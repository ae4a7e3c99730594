using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>The items of one 'meta' box, as GIMI sees them.</summary>
internal sealed class GimiMeta
{
    private readonly Dictionary<uint, GimiItem> _byId = [];

    public GimiMeta(MetaBox stored, GimiTrack? track, ExpansionBudget budget)
    {
        Stored = stored;
        Track = track;
        Budget = budget;
        Items = [.. stored.Items.Select(item => new GimiItem(item, this))];
        Items.ForEach(item => _byId.TryAdd(item.Id, item));
    }

    public MetaBox Stored { get; }

    public GimiTrack? Track { get; }

    /// <summary>The budget of the whole file.</summary>
    public ExpansionBudget Budget { get; }

    public List<GimiItem> Items { get; }

    public GimiScope Scope =>
        Stored.Level switch
        {
            MetaLevel.File => GimiScope.File,
            MetaLevel.Movie => GimiScope.Movie,
            MetaLevel.MovieFragment => GimiScope.MovieFragment,
            MetaLevel.Track => GimiScope.Track,
            _ => GimiScope.TrackFragment,
        };

    /// <summary>The first item with an ID.</summary>
    public GimiItem? Find(uint id) => _byId.GetValueOrDefault(id);
}

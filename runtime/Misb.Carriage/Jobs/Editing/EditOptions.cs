using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Editing;

/// <summary>What <see cref="MediaEditor"/> changes. With nothing set, it copies.</summary>
/// <remarks>
/// An item is named as in <see cref="TelemetryReadOptions.Constants"/>, such as <c>MissionId</c>, <c>Security.Caveats</c> or <c>48.5</c>.
/// A name holds for each set that has it, and a tag for ST 0601. A set's name in front, as in <c>Vmti.4</c>, chooses that set.
/// </remarks>
public sealed record EditOptions
{
    /// <summary>The marking that takes the place of every Security set, and is added to streams that go without one.</summary>
    public SecurityRecord? Marking { get; init; }

    /// <summary>Items and their values, written as in a CSV cell. Each packet gets them, whether or not it had the item.</summary>
    public IReadOnlyDictionary<string, string> Items { get; init; } = new Dictionary<string, string>();

    /// <summary>The items to take out. A tag need not be in the definition, and a set's name takes out that whole set.</summary>
    public IReadOnlyList<string> RemovedItems { get; init; } = [];

    /// <summary>Where the output starts. Video starts at the last key frame that is not later.</summary>
    public CutPoint? From { get; init; }

    /// <summary>Where the output ends. Video ends before the first key frame that is not earlier.</summary>
    public CutPoint? Until { get; init; }

    /// <summary>The only program of a transport stream whose KLV is changed. Its clock is that of a cut, which holds for all.</summary>
    public int? Program { get; init; }

    /// <summary>Whether each frame that lacks a MISP time stamp gets one, by the clock of its program's KLV in the input.</summary>
    public bool Stamp { get; init; }

    /// <summary>Whether a marking may be lowered or removed. Each that is lost is then named in a warning.</summary>
    public bool AllowMarkingLoss { get; init; }

    /// <summary>Whether to make changes that break a rule too, such as the removal of a required item.</summary>
    public bool IgnoreRules { get; init; }

    /// <summary>The sets that can be looked into. The shipped ones, unless set.</summary>
    public KlvCatalog Catalog { get; init; } = ShippedSets.Catalog;

    /// <summary>Told of the input's faults, of what could not be looked into, and of each marking that is lost.</summary>
    public Action<KlvFinding>? OnFinding { get; init; }

    internal bool ChangesPackets => Marking is not null || Items.Count + RemovedItems.Count > 0;

    internal bool Cuts => From is not null || Until is not null;

    internal bool CutsByTime => From is { Elapsed: null } || Until is { Elapsed: null };
}

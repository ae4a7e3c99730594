using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>How a transport stream becomes a GIMI file.</summary>
/// <remarks>
/// Here <see cref="GimiWriterOptions.Marking"/> is needed only for input that is unmarked, or whose marking cannot be mapped.
/// It is combined with the stream's own markings, so it can raise them and never lowers them.
/// </remarks>
public sealed record GimiConversionOptions : GimiWriterOptions
{
    /// <summary>When the first frame was captured. It is used only for input that has no time stamp at all.</summary>
    public MispTime? StartTime { get; init; }

    /// <summary>Whether the stream's time stamps are UTC, to which leap seconds must be added, rather than MISP time.</summary>
    public bool TimesAreUtc { get; init; }

    /// <summary>Told of each fault in the input.</summary>
    public Action<KlvFinding>? OnFinding { get; init; }
}

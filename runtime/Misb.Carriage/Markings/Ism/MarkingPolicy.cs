using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>
/// How markings are ordered and rolled up: the SecMax operation of NGA.STND.0076-01 6.8.5. Derive from it to apply other rules.
/// </summary>
public class MarkingPolicy
{
    private const int MaxMarkingsInMessage = 4;

    private readonly string[] _levels;

    /// <summary>Creates a policy with the default rules and its own classification levels, lowest first.</summary>
    public MarkingPolicy(params IEnumerable<string> levels)
    {
        _levels = [.. levels];
        ArgumentOutOfRangeException.ThrowIfZero(_levels.Length, nameof(levels));
    }

    /// <summary>The policy with the levels <c>U</c>, <c>R</c>, <c>C</c>, <c>S</c> and <c>TS</c>.</summary>
    public static MarkingPolicy Default { get; } = new(MarkingLevel.StandardScale);

    /// <summary>The classification levels, lowest first.</summary>
    public IReadOnlyList<string> Levels => _levels;

    /// <summary>
    /// The marking of a whole with these parts: the highest classification, every control, and release only where all allow it.
    /// </summary>
    /// <exception cref="MarkingException">
    /// A level is unknown, the owners differ, no recipient is left, or another attribute has two values.
    /// </exception>
    public virtual IsmMarking Combine(params IReadOnlyList<IsmMarking> markings)
    {
        ArgumentNullException.ThrowIfNull(markings);
        ArgumentOutOfRangeException.ThrowIfZero(markings.Count, nameof(markings));
        List<IsmMarking> parts = [.. markings.Distinct()];
        string highest = _levels[parts.Max(RankOf)];
        if (parts.Count == 1)
        {
            return parts[0];
        }

        if (parts.Find(part => !part.HasSameCodes(Ism.OwnerProducer, parts[0])) is { } foreign)
        {
            throw new MarkingException($"Markings of different owners cannot be ordered: [{parts[0]}] and [{foreign}].");
        }

        MarkingParts whole = Marking.RollUp(parts.Select(ValueOf)).Parts;
        RequireRecipient(whole, parts);
        return IsmMapper.Write(new IsmForm().Of(whole), highest);
    }

    /// <summary>Whether a whole is marked at or above a part: classified as high, with all its controls, and released no wider.</summary>
    /// <exception cref="MarkingException">A level is unknown.</exception>
    public virtual bool Covers(IsmMarking whole, IsmMarking part)
    {
        ArgumentNullException.ThrowIfNull(whole);
        ArgumentNullException.ThrowIfNull(part);
        return ValueOf(whole).Covers(ValueOf(part));
    }

    /// <exception cref="MarkingException">The level is unknown.</exception>
    internal Marking ValueOf(IsmMarking marking)
    {
        RankOf(marking);
        return Marking.Of(marking, _levels);
    }

    internal int RankOf(IsmMarking marking)
    {
        int rank = Array.IndexOf(_levels, marking.Classification);
        if (rank < 0)
        {
            string level = Quoted.Text(marking.Classification);
            throw new MarkingException(
                $"The classification {level} cannot be ordered: the policy's levels are {string.Join(", ", _levels)}."
            );
        }

        return rank;
    }

    /// <summary>Lists that do not even share the owner are more likely a slip than a wish to release to nobody.</summary>
    private void RequireRecipient(MarkingParts whole, List<IsmMarking> parts)
    {
        if (whole.Release.Audience.Any() || whole.Controls.Contains(Control.NoForeign))
        {
            return;
        }

        List<IsmMarking> limiting = parts.FindAll(part => ValueOf(part).LimitsRelease);
        if (limiting.Count > 0 && limiting.TrueForAll(part => ValueOf(part).Parts.Release.Audience.Any()))
        {
            string some = string.Join(" and ", limiting.Take(MaxMarkingsInMessage).Select(part => $"[{part}]"));
            throw new MarkingException($"These markings have no recipient in common: {some}.");
        }
    }
}

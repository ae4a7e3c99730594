using System.Globalization;

namespace Misb.Carriage.Gimi;

/// <summary>How markings are ordered and rolled up: the SecMax operation of NGA.STND.0076-01 6.8.5. Derive from it to apply other rules.</summary>
public class MarkingPolicy
{
    private const string DistributionStatement = "DS";

    // These codes permit rather than restrict, so they follow the lists that they stand for.
    private static readonly string[] Permissions = ["REL", "EYES", "RELIDO", "DISPLAYONLY"];

    // A classified banner leaves out the controls of unclassified parts.
    private static readonly string[] UnclassifiedControls = ["FOUO", "SBU", DistributionStatement];

    private readonly string[] _levels;

    /// <summary>Creates a policy with the default rules and its own classification levels, lowest first.</summary>
    public MarkingPolicy(params IEnumerable<string> levels)
    {
        _levels = [.. levels];
        ArgumentOutOfRangeException.ThrowIfZero(_levels.Length, nameof(levels));
    }

    /// <summary>The policy with the levels <c>U</c>, <c>R</c>, <c>C</c>, <c>S</c> and <c>TS</c>.</summary>
    public static MarkingPolicy Default { get; } = new("U", "R", "C", "S", "TS");

    /// <summary>The classification levels, lowest first.</summary>
    public IReadOnlyList<string> Levels => _levels;

    /// <summary>The marking of a whole with these parts: the highest classification, every control, and release only where all allow it.</summary>
    /// <exception cref="MarkingException">A level is unknown, the owners differ, no recipient is left, or another attribute has two values.</exception>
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

        if (parts.Find(part => !part.Tokens(Ism.OwnerProducer).ToHashSet().SetEquals(parts[0].Tokens(Ism.OwnerProducer))) is { } foreign)
        {
            throw new MarkingException($"Markings of different owners cannot be ordered: [{parts[0]}] and [{foreign}].");
        }

        Dictionary<string, string> whole = parts
            .SelectMany(part => part.Attributes.Keys)
            .Distinct()
            .ToDictionary(
                name => name,
                name =>
                    name switch
                    {
                        Ism.Classification => highest,
                        Ism.OwnerProducer => parts[0].OwnerProducer,
                        Ism.ReleasableTo or Ism.DisplayOnlyTo => "",
                        Ism.DeclassDate => LatestDeclassification(parts),
                        _ when Ism.Controls.Contains(name) => string.Join(
                            ' ',
                            parts.SelectMany(part => Restrictions(part, name)).Distinct()
                        ),
                        _ when Ism.Authorities.Contains(name) => string.Join(
                            "; ",
                            parts.SelectMany(part => part[name]?.Split("; ") ?? []).Distinct()
                        ),
                        _ => Agreed(name, parts.Select(part => part[name])) ?? "",
                    }
            );
        IntersectRelease(parts, whole);
        List<IsmNotice> notices = [.. parts.SelectMany(part => part.Notices)];

        // Appendix C states a distribution statement once, as a notice.
        if (notices.Exists(IsDistributionStatement))
        {
            whole[Ism.NonIcMarkings] = string.Join(
                ' ',
                Ism.Tokens(whole.GetValueOrDefault(Ism.NonIcMarkings)).Except([DistributionStatement])
            );
        }

        return new IsmMarking(whole, notices, Agreed("ntk:Access", parts.Select(part => part.NeedToKnow)));
    }

    /// <summary>Whether a whole is marked at or above a part: classified as high, with all its controls, and released no wider.</summary>
    /// <exception cref="MarkingException">A level is unknown.</exception>
    public virtual bool Covers(IsmMarking whole, IsmMarking part)
    {
        ArgumentNullException.ThrowIfNull(whole);
        ArgumentNullException.ThrowIfNull(part);
        string[] implied =
            RankOf(whole) > 0 ? UnclassifiedControls
            : whole.Notices.Any(IsDistributionStatement) ? [DistributionStatement]
            : [];
        return RankOf(whole) >= RankOf(part)
            && Ism.Controls.All(name => !Restrictions(part, name).Except(whole.Tokens(name)).Except(implied).Any())
            && (
                !LimitsRelease(part)
                || (
                    LimitsRelease(whole)
                    && !whole.Tokens(Ism.ReleasableTo).Except(part.Tokens(Ism.ReleasableTo)).Any()
                    && !Viewers(whole).Except(Viewers(part)).Any()
                )
            );
    }

    internal int RankOf(IsmMarking marking) =>
        Array.IndexOf(_levels, marking.Classification) is >= 0 and var rank
            ? rank
            : throw new MarkingException(
                $"The classification {Quoted.Text(marking.Classification)} cannot be ordered: the policy's levels are {string.Join(", ", _levels)}."
            );

    private static bool IsDistributionStatement(IsmNotice notice) => notice is { Type: DistributionStatement, IsUnregistered: false };

    private static IEnumerable<string> Restrictions(IsmMarking marking, string name) =>
        marking.Tokens(name).Except(name == Ism.Dissemination ? Permissions : []);

    private static IEnumerable<string> Viewers(IsmMarking marking) =>
        marking.Tokens(Ism.ReleasableTo).Union(marking.Tokens(Ism.DisplayOnlyTo));

    private static string[] Common(IEnumerable<IEnumerable<string>> lists) =>
        lists.Select(list => list.ToArray()).Aggregate((common, next) => [.. common.Intersect(next)]);

    private static string? Agreed(string name, IEnumerable<string?> values) =>
        values.OfType<string>().Distinct().Take(2).ToList() switch
        {
            [var first, var second] => throw new MarkingException(
                $"Two values of {name} cannot be ordered: {Quoted.Text(first)} and {Quoted.Text(second)}."
            ),
            var one => one.FirstOrDefault(),
        };

    /// <summary>Only an uncontrolled marking of the lowest level lets its content go wherever the rest may.</summary>
    private bool LimitsRelease(IsmMarking marking) =>
        RankOf(marking) > 0 || marking[Ism.Dissemination] is not null || Viewers(marking).Any();

    private void IntersectRelease(List<IsmMarking> parts, Dictionary<string, string> whole)
    {
        List<IsmMarking> limiting = parts.FindAll(LimitsRelease);
        string[] controls = Ism.Tokens(whole.GetValueOrDefault(Ism.Dissemination));
        if (limiting.Count == 0 || controls.Contains("NF"))
        {
            return;
        }

        string[] recipients = Common(limiting.Select(part => part.Tokens(Ism.ReleasableTo)));
        string[] viewers = [.. Common(limiting.Select(Viewers)).Except(recipients)];
        if (recipients.Length + viewers.Length == 0 && limiting.TrueForAll(part => Viewers(part).Any()))
        {
            throw new MarkingException(
                $"These markings have no recipient in common: {string.Join(" and ", limiting.Take(4).Select(part => $"[{part}]"))}."
            );
        }

        whole[Ism.ReleasableTo] = string.Join(' ', recipients);
        whole[Ism.DisplayOnlyTo] = string.Join(' ', viewers);
        whole[Ism.Dissemination] = string.Join(
            ' ',
            controls.Concat(
                Permissions.Where(code =>
                    code switch
                    {
                        "RELIDO" => limiting.TrueForAll(part => part.Tokens(Ism.Dissemination).Contains(code)),
                        "DISPLAYONLY" => viewers.Length > 0,
                        _ => recipients.Length > 0 && limiting.Exists(part => part.Tokens(Ism.Dissemination).Contains(code)),
                    }
                )
            )
        );
    }

    /// <summary>A classified part without a date is never declassified by date, so neither is the whole.</summary>
    private string LatestDeclassification(List<IsmMarking> parts) =>
        parts.Exists(part => RankOf(part) > 0 && part[Ism.DeclassDate] is null)
            ? ""
            : parts
                .Select(part => part[Ism.DeclassDate])
                .OfType<string>()
                .MaxBy(text =>
                    DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
                        ? date
                        : throw new MarkingException($"The declassDate {Quoted.Text(text)} cannot be ordered: it is not YYYY-MM-DD.")
                )!;
}

using System.Globalization;

namespace Misb.Carriage.Gimi;

/// <summary>
/// How markings are ordered and rolled up: the SecMax operation of NGA.STND.0076-01 6.8.5. Derive from it to apply other rules.
/// </summary>
public class MarkingPolicy
{
    private const string DistributionStatement = "DS";
    private const string NoForeign = "NF";
    private const string OfficialMayRelease = "RELIDO";
    private const string DisplayOnly = "DISPLAYONLY";
    private const string AuthoritySeparator = "; ";
    private const int MaxMarkingsInMessage = 4;

    // These codes permit rather than restrict, so they follow the lists that they stand for.
    private static readonly string[] Permissions = ["REL", "EYES", OfficialMayRelease, DisplayOnly];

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

        IEnumerable<string> names = parts.SelectMany(part => part.Attributes.Keys).Distinct();
        Dictionary<string, string> whole = names.ToDictionary(name => name, name => CombineAttribute(name, parts));
        whole[Ism.Classification] = highest;
        IntersectRelease(parts, whole);
        List<IsmNotice> notices = [.. parts.SelectMany(part => part.Notices)];

        // Appendix C states a distribution statement once, as a notice.
        if (notices.Exists(IsDistributionStatement))
        {
            string[] codes = Ism.Tokens(whole.GetValueOrDefault(Ism.NonIcMarkings));
            whole[Ism.NonIcMarkings] = string.Join(' ', codes.Except([DistributionStatement]));
        }

        return new IsmMarking(whole, notices, Agreed("ntk:Access", parts.Select(part => part.NeedToKnow)));
    }

    /// <summary>Whether a whole is marked at or above a part: classified as high, with all its controls, and released no wider.</summary>
    /// <exception cref="MarkingException">A level is unknown.</exception>
    public virtual bool Covers(IsmMarking whole, IsmMarking part)
    {
        ArgumentNullException.ThrowIfNull(whole);
        ArgumentNullException.ThrowIfNull(part);
        string[] implied = ImpliedControls(whole);
        return RankOf(whole) >= RankOf(part) && Ism.Controls.All(HasAllControls) && ReleasesNoWider(whole, part);

        bool HasAllControls(string name) => IsSubset(Restrictions(part, name), whole.Tokens(name).Concat(implied));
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

    private static bool IsSubset(IEnumerable<string> codes, IEnumerable<string> of) => !codes.Except(of).Any();

    private static DateOnly ParseDeclassDate(string text) =>
        DateOnly.TryParseExact(text, Ism.DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw new MarkingException($"The declassDate {Quoted.Text(text)} cannot be ordered: it is not YYYY-MM-DD.");

    private static bool IsDistributionStatement(IsmNotice notice) => notice is { Type: DistributionStatement, IsUnregistered: false };

    private static IEnumerable<string> Restrictions(IsmMarking marking, string name) =>
        marking.Tokens(name).Except(name == Ism.Dissemination ? Permissions : []);

    private static IEnumerable<string> Viewers(IsmMarking marking) =>
        marking.Tokens(Ism.ReleasableTo).Union(marking.Tokens(Ism.DisplayOnlyTo));

    private static string[] Common(IEnumerable<IEnumerable<string>> lists) =>
        lists.Select(list => list.ToArray()).Aggregate((common, next) => [.. common.Intersect(next)]);

    /// <summary>The one value that all parts give which give any.</summary>
    private static string? Agreed(string name, IEnumerable<string?> values)
    {
        List<string> distinct = [.. values.OfType<string>().Distinct().Take(2)];
        return distinct is [var first, var second]
            ? throw new MarkingException($"Two values of {name} cannot be ordered: {Quoted.Text(first)} and {Quoted.Text(second)}.")
            : distinct.FirstOrDefault();
    }

    private static string JoinAuthorities(string name, List<IsmMarking> parts) =>
        string.Join(AuthoritySeparator, parts.SelectMany(part => part[name]?.Split(AuthoritySeparator) ?? []).Distinct());

    /// <summary>One attribute of the whole; empty for none, and for those that are worked out apart.</summary>
    private string CombineAttribute(string name, List<IsmMarking> parts) =>
        name switch
        {
            Ism.Classification or Ism.ReleasableTo or Ism.DisplayOnlyTo => "",
            Ism.OwnerProducer => parts[0].OwnerProducer,
            Ism.DeclassDate => LatestDeclassification(parts),
            _ when Ism.Controls.Contains(name) => string.Join(' ', parts.SelectMany(part => Restrictions(part, name)).Distinct()),
            _ when Ism.Authorities.Contains(name) => JoinAuthorities(name, parts),
            _ => Agreed(name, parts.Select(part => part[name])) ?? "",
        };

    /// <summary>The controls that a whole need not list to cover a part that has them.</summary>
    private string[] ImpliedControls(IsmMarking whole)
    {
        if (RankOf(whole) > 0)
        {
            return UnclassifiedControls;
        }

        return whole.Notices.Any(IsDistributionStatement) ? [DistributionStatement] : [];
    }

    private bool ReleasesNoWider(IsmMarking whole, IsmMarking part)
    {
        if (!LimitsRelease(part))
        {
            return true;
        }

        return LimitsRelease(whole)
            && IsSubset(whole.Tokens(Ism.ReleasableTo), part.Tokens(Ism.ReleasableTo))
            && IsSubset(Viewers(whole), Viewers(part));
    }

    /// <summary>Only an uncontrolled marking of the lowest level lets its content go wherever the rest may.</summary>
    private bool LimitsRelease(IsmMarking marking) =>
        RankOf(marking) > 0 || marking[Ism.Dissemination] is not null || Viewers(marking).Any();

    private void IntersectRelease(List<IsmMarking> parts, Dictionary<string, string> whole)
    {
        List<IsmMarking> limiting = parts.FindAll(LimitsRelease);
        string[] controls = Ism.Tokens(whole.GetValueOrDefault(Ism.Dissemination));
        if (limiting.Count == 0 || controls.Contains(NoForeign))
        {
            return;
        }

        string[] recipients = Common(limiting.Select(part => part.Tokens(Ism.ReleasableTo)));
        string[] viewers = [.. Common(limiting.Select(Viewers)).Except(recipients)];
        if (recipients.Length + viewers.Length == 0 && limiting.TrueForAll(part => Viewers(part).Any()))
        {
            string some = string.Join(" and ", limiting.Take(MaxMarkingsInMessage).Select(part => $"[{part}]"));
            throw new MarkingException($"These markings have no recipient in common: {some}.");
        }

        whole[Ism.ReleasableTo] = string.Join(' ', recipients);
        whole[Ism.DisplayOnlyTo] = string.Join(' ', viewers);
        whole[Ism.Dissemination] = string.Join(' ', controls.Concat(Permissions.Where(StillPermits)));

        bool StillPermits(string code) =>
            code switch
            {
                OfficialMayRelease => limiting.TrueForAll(part => part.Tokens(Ism.Dissemination).Contains(code)),
                DisplayOnly => viewers.Length > 0,
                _ => recipients.Length > 0 && limiting.Exists(part => part.Tokens(Ism.Dissemination).Contains(code)),
            };
    }

    /// <summary>A classified part without a date is never declassified by date, so neither is the whole.</summary>
    private string LatestDeclassification(List<IsmMarking> parts) =>
        parts.Exists(part => RankOf(part) > 0 && part[Ism.DeclassDate] is null)
            ? ""
            : parts.Select(part => part[Ism.DeclassDate]).OfType<string>().MaxBy(ParseDeclassDate)!;
}

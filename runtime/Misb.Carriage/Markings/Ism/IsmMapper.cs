using System.Globalization;
using Misb.Carriage.Markings;
using Misb.St0102;

namespace Misb.Carriage.Gimi;

/// <summary>Writes a marking as ISM attributes and notices.</summary>
internal static class IsmMapper
{
    private const string AuthoritySeparator = "; ";

    /// <inheritdoc cref="Marking.ToIsm"/>
    public static IsmMarking Map(Marking marking, IsmMarking? given, ICollection<string>? warnings)
    {
        MarkingParts parts = marking.Parts;
        bool hasOwner = !parts.Owners.IsEmpty && !parts.Kept.Any(kept => kept.Element == nameof(SecurityItem.ClassifyingCountry));
        string? level = parts.Level?.Code ?? given?.Classification;
        if (level is null || (!hasOwner && given is null))
        {
            throw new MarkingException($"The marking {marking} cannot be mapped to ISM: {string.Join("; ", marking.Unmapped)}.");
        }

        if (!hasOwner)
        {
            parts = parts with { Owners = [.. given!.Tokens(Ism.OwnerProducer)], IsJoint = given[Ism.Joint] is "true" or "1" };
        }

        return Write(parts, level);
    }

    /// <summary>Says exactly what the parts say.</summary>
    /// <exception cref="MarkingException">An attribute that holds one value has two.</exception>
    public static IsmMarking Write(MarkingParts parts, string level)
    {
        string owners = string.Join(' ', IsmVocabulary.SortCountries(parts.Owners, first: []));
        Dictionary<string, string> attributes = parts
            .Controls.Where(control => !control.IsText && control.Kind != Ism.Classification)
            .Select(control => control.Kind)
            .Append(Ism.Dissemination)
            .Distinct()
            .ToDictionary(name => name, name => ListOf(parts, name));
        foreach (IGrouping<string, string> values in parts.Details.GroupBy(detail => detail.Name, detail => detail.Value))
        {
            attributes[values.Key] = DetailOf(values.Key, [.. values]);
        }

        attributes[Ism.Classification] = level;
        attributes[Ism.OwnerProducer] = owners;
        attributes[Ism.Joint] = parts.IsJoint ? "true" : "";
        attributes[Ism.ReleasableTo] = parts.Release.HasList ? string.Join(' ', IsmVocabulary.SortRecipients(parts)) : "";
        attributes[Ism.DisplayOnlyTo] = string.Join(' ', IsmVocabulary.SortCountries(parts.Release.Viewers, first: []));
        attributes.Remove(Ism.NeedToKnow, out string? needToKnow);
        IEnumerable<IsmNotice> kept = parts.Kept.Select(text => new IsmNotice(
            KeptText.NoticePrefix + text.Element,
            text.Text,
            level,
            owners
        )
        {
            IsUnregistered = true,
        });
        return new IsmMarking(attributes, [.. parts.Notices, .. kept], needToKnow);
    }

    private static string ListOf(MarkingParts parts, string name)
    {
        if (!Ism.Controls.Contains(name) && name != Ism.SecondBannerLine)
        {
            return OnlyValue(name, [.. parts.CodesOf(name)]);
        }

        IEnumerable<string> permissions = name == Ism.Dissemination ? Ism.PermissionsOf(parts.Release) : [];
        return string.Join(' ', IsmVocabulary.Sort(name, parts.CodesOf(name).Concat(permissions)));
    }

    private static string DetailOf(string name, List<string> values) =>
        name switch
        {
            _ when values is [var only] => only,
            Ism.DeclassDate => values.MaxBy(ParseDeclassDate)!,
            _ when Ism.Authorities.Contains(name) => string.Join(
                AuthoritySeparator,
                values.SelectMany(value => value.Split(AuthoritySeparator)).Distinct()
            ),
            _ => OnlyValue(name, values),
        };

    private static string OnlyValue(string name, List<string> values) =>
        values is [var first, var second, ..]
            ? throw new MarkingException($"Two values of {name} cannot be ordered: {Quoted.Text(first)} and {Quoted.Text(second)}.")
            : values[0];

    private static DateOnly ParseDeclassDate(string text) =>
        DateOnly.TryParseExact(text, Ism.DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw new MarkingException($"The declassDate {Quoted.Text(text)} cannot be ordered: it is not YYYY-MM-DD.");
}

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
            parts = parts with { Owners = [.. given!.Tokens(Ism.OwnerProducer)], IsJoint = given.IsJoint };
        }

        List<string> changes = [];
        parts = parts with { Level = parts.Level ?? MarkingLevel.Find(level, MarkingLevel.StandardScale) };
        IsmMarking ism = Write(new IsmForm(changes).Of(given is null ? parts : Completed(parts, Marking.Of(given).Parts)), level);
        foreach (string words in changes.Concat(FaultsOf(ism, given).Select(fault => fault.ToString())))
        {
            warnings?.Add($"The marking {marking} {words}.");
        }

        return ism;
    }

    /// <summary>Says exactly what the parts say.</summary>
    /// <exception cref="MarkingException">An attribute that holds one value has two.</exception>
    public static IsmMarking Write(MarkingParts parts, string level)
    {
        string owners = string.Join(' ', IsmVocabulary.SortCountries(parts.Owners));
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
        attributes[Ism.DisplayOnlyTo] = string.Join(' ', IsmVocabulary.SortCountries(parts.Release.Viewers));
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

    /// <summary>A user's marking that is as high may say what the input does not: who classified it, and until when.</summary>
    private static MarkingParts Completed(MarkingParts parts, MarkingParts given)
    {
        bool isAsHigh = parts.Level is { IsClassified: true } level && given.Level?.IsAtLeast(level) == true;
        return isAsHigh ? parts with { Details = [.. parts.Details, .. given.Details.Where(IsMissing)] } : parts;

        bool IsMissing(MarkingDetail detail) => !parts.ValuesOf(detail.Name).Any();
    }

    /// <summary>The user's marking is rolled up with this one later, so what it supplies is not missing.</summary>
    private static IEnumerable<IsmFault> FaultsOf(IsmMarking ism, IsmMarking? given)
    {
        if (given is null)
        {
            return IsmConstraints.OfDocument(ism);
        }

        Dictionary<string, string> attributes = new(ism.Attributes);
        foreach ((string name, string value) in given.Attributes.Where(attribute => !Ism.IsCoded(attribute.Key)))
        {
            attributes.TryAdd(name, value);
        }

        Marking whole = Marking.RollUp(Marking.Of(ism), Marking.Of(given));
        attributes[Ism.SarIdentifier] = string.Join(' ', whole.Parts.CodesOf(Ism.SarIdentifier));
        var both = new IsmMarking(attributes, [.. ism.Notices, .. given.Notices], given.NeedToKnow);
        return IsmConstraints.OfDocument(ism).Intersect(IsmConstraints.OfDocument(both));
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

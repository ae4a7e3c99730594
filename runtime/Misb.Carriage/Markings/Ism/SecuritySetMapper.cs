using System.Globalization;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Gimi;

/// <summary>The marking of an ST 0102 set, and its links as text that is equal for sets that mark the same content.</summary>
internal readonly record struct MappedSet(MappedMarking Marking, string Links);

/// <summary>Maps the elements of one ST 0102 set to ISM attributes.</summary>
internal static class SecuritySetMapper
{
    public static MappedSet Map(KlvSet set)
    {
        var marking = new MappedMarking();
        SortedSet<string> links = new(StringComparer.Ordinal);
        HashSet<string> singles = [];
        HashSet<Classification?> levels = [];
        var method = (CountryCodingMethod?)set.GetItem(set.Descriptor.FindItem(nameof(SecurityItem.CountryCodingMethod))!).AsUInt64();
        foreach (KlvItem item in set)
        {
            if (item.Descriptor is not { Name: var name })
            {
                marking.Refuse("Unknown element", Convert.ToHexString(item.Bytes), "is not in ST 0102");
                continue;
            }

            if (item.Descriptor.Repeats)
            {
                links.Add($"{name}={Convert.ToHexString(item.Bytes)}");
            }
            else if (name == nameof(SecurityItem.Classification))
            {
                levels.Add((Classification?)item.AsUInt64());
            }
            else if (item.Descriptor.IsText && item.AsText().ToString()?.Trim() is { Length: > 0 } text)
            {
                MapText(marking, name, text, method, isRepeat: !singles.Add(name));
            }
        }

        MapClassification(marking, levels);
        if (set.Validate().Any(finding => finding.Rule == KlvRules.BrokenFraming))
        {
            marking.Unmapped.Add("it is cut short");
        }

        if (!marking.HasClassification)
        {
            marking.Unmapped.Add("it has no readable classification");
        }
        else if (!singles.Contains(nameof(SecurityItem.ClassifyingCountry)))
        {
            marking.Unmapped.Add("it names no classifying country");
        }

        return new MappedSet(marking, string.Join(' ', links));
    }

    private static void MapClassification(MappedMarking marking, HashSet<Classification?> levels)
    {
        if (levels.Count > 1)
        {
            marking.Unmapped.Add("its classifications contradict each other");
        }

        string? code = levels.Where(level => level is { } known && Enum.IsDefined(known)).Max() switch
        {
            Classification.Unclassified => "U",
            Classification.Restricted => "R",
            Classification.Confidential => "C",
            Classification.Secret => "S",
            Classification.TopSecret => "TS",
            _ => null,
        };
        if (code is not null)
        {
            marking.Set(Ism.Classification, code);
        }
    }

    private static void MapText(MappedMarking marking, string element, string text, CountryCodingMethod? method, bool isRepeat)
    {
        string upper = text.ToUpperInvariant();
        switch (element)
        {
            // These describe the imagery or the code lists, and restrict nothing.
            case nameof(SecurityItem.ObjectCountryCodes):
            case nameof(SecurityItem.CountryCodingMethodVersionDate):
            case nameof(SecurityItem.ObjectCountryCodingMethodVersionDate):
                break;
            case var _ when !IsmMarking.IsText(text):
                marking.Refuse(element, AsciiOf(text), "holds characters that are not text");
                break;
            case var _ when isRepeat:
                marking.Refuse(element, text, "is the second of its kind");
                break;
            case nameof(SecurityItem.ClassifyingCountry) when ToIsm(upper.Trim('/', ' '), method) is { } owner:
                marking.Set(Ism.OwnerProducer, owner);
                break;
            case nameof(SecurityItem.ClassifyingCountry):
                marking.Refuse(element, text, NotACountry(method));
                break;
            case nameof(SecurityItem.SciShi) or nameof(SecurityItem.Caveats):
                MapControls(marking, element, upper);
                break;
            case nameof(SecurityItem.ReleasingInstructions):
                MapRelease(marking, element, upper, method);
                break;
            case nameof(SecurityItem.ClassifiedBy):
                marking.Set(Ism.ClassifiedBy, text);
                break;
            case nameof(SecurityItem.DerivedFrom):
                marking.Set(Ism.DerivedFrom, text);
                break;
            case nameof(SecurityItem.ClassificationReason):
                marking.Set(Ism.ClassificationReason, text);
                break;
            case nameof(SecurityItem.DeclassificationDate)
                when DateOnly.TryParseExact(text, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date):
                marking.Set(Ism.DeclassDate, date.ToString(Ism.DateFormat, CultureInfo.InvariantCulture));
                break;
            case nameof(SecurityItem.DeclassificationDate):
                marking.Refuse(element, text, "is not a date");
                break;
            default:
                marking.Keep(element, text);
                break;
        }
    }

    private static void MapControls(MappedMarking marking, string element, string text)
    {
        foreach (string entry in text.Split(['/', ',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            // Spaces separate the words of a title, or else several caveats.
            string[] words = ControlVocabulary.Find(entry) is null ? Ism.Tokens(entry) : [entry];
            foreach ((string attribute, string code) in words.Select(ControlVocabulary.Find).OfType<IsmControl>())
            {
                marking.Add(attribute, code);
            }

            if (Array.Exists(words, word => ControlVocabulary.Find(word) is null))
            {
                marking.Refuse(element, entry, "has no ISM code");
            }
        }
    }

    private static void MapRelease(MappedMarking marking, string element, string text, CountryCodingMethod? method)
    {
        string[] codes = text.Split([' ', '\t', ',', ';', '_', '/'], StringSplitOptions.RemoveEmptyEntries);
        if (codes is ["NOFORN"])
        {
            marking.Add(Ism.Dissemination, "NF");
            return;
        }

        // In free text such as "NOT FRA", the codes that can be read are no list of recipients.
        string[] recipients = [.. codes.Select(code => ToIsm(code, method)).OfType<string>()];
        if (recipients.Length < codes.Length)
        {
            marking.Refuse(element, text, $"has an entry that {NotACountry(method)}");
            return;
        }

        foreach (string recipient in recipients)
        {
            marking.Add(Ism.ReleasableTo, recipient);
            marking.Add(Ism.Dissemination, "REL");
        }
    }

    /// <summary>What is kept of damaged text goes into XML, which cannot hold every character that a message can.</summary>
    private static string AsciiOf(string text) => string.Concat(text.Select(character => character is >= ' ' and <= '~' ? character : '?'));

    private static string NotACountry(CountryCodingMethod? method) =>
        $"is not a known code of the coding method ({method?.ToString() ?? "none is given"})";

    /// <summary>Two letters mean different countries in different methods (AU, CH, GB), so they are read only as the method says.</summary>
    private static string? ToIsm(string code, CountryCodingMethod? method) =>
        code.Length switch
        {
            _ when method is null or CountryCodingMethod.Other => null,
            2 when HasIsoLetters(method) => FromMethod(code, CountryCodingMethod.Iso3166TwoLetter),
            2 when HasFipsLetters(method) => FromMethod(code, CountryCodingMethod.Fips104TwoLetter),
            3 when IsNumeric(method) => FromMethod(code, CountryCodingMethod.Iso3166Numeric),
            3 => FromMethod(code, CountryCodingMethod.Iso3166ThreeLetter),
            4 when ControlVocabulary.IsOrganisation(code) => code,
            _ => null,
        };

    private static bool HasIsoLetters(CountryCodingMethod? method) =>
        method
            is CountryCodingMethod.Iso3166TwoLetter
                or CountryCodingMethod.Iso3166Mixed
                or CountryCodingMethod.GencTwoLetter
                or CountryCodingMethod.GencMixed;

    private static bool HasFipsLetters(CountryCodingMethod? method) =>
        method is CountryCodingMethod.Fips104TwoLetter or CountryCodingMethod.Fips104Mixed;

    private static bool IsNumeric(CountryCodingMethod? method) =>
        method is CountryCodingMethod.Iso3166Numeric or CountryCodingMethod.GencNumeric;

    private static string? FromMethod(string code, CountryCodingMethod method) =>
        SecurityDecoder
            .Descriptor.FindItem((int)SecurityItem.CountryCodingMethod)!
            .Enum!.TranslateCode(code, (ulong)method, (ulong)CountryCodingMethod.Iso3166ThreeLetter);
}

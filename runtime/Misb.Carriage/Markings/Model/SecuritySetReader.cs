using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Misb.Carriage.Gimi;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Markings;

/// <summary>Reads the elements of one ST 0102 set as a marking.</summary>
/// <param name="method">How the set codes its countries.</param>
/// <param name="labels">The name and value of each item that an extension adds, by its bytes in hex.</param>
internal sealed class SecuritySetReader(CountryCodingMethod? method, ILookup<string, string> labels)
{
    private const string JointWord = "JOINT";

    private readonly HashSet<Classification?> _levels = [];
    private readonly HashSet<string> _seen = [];
    private readonly List<string> _owners = [];
    private readonly List<Control> _controls = [];
    private readonly List<Release> _lists = [];
    private readonly List<string> _viewers = [];
    private readonly List<MarkingDetail> _details = [];
    private readonly List<KeptText> _kept = [];
    private readonly List<string> _unmapped = [];
    private bool _officialMayRelease;

    private string NotACountry => $"is not a known code of the coding method ({method?.ToString() ?? "none is given"})";

    /// <summary>Reads a set's marking.</summary>
    /// <param name="set">The Security set.</param>
    /// <param name="extended">The same items as a set that extends it, if they are one. It names those that ST 0102 lacks.</param>
    public static Marking Read(scoped in KlvSet set, scoped in KlvSet extended = default)
    {
        if (!set.HasValue)
        {
            return Marking.Unreadable("The Security set is empty or damaged.");
        }

        KlvItemDescriptor method = set.Descriptor.FindItem(nameof(SecurityItem.CountryCodingMethod))!;
        var reader = new SecuritySetReader((CountryCodingMethod?)set.GetItem(method).AsUInt64(), LabelAddedItems(extended));
        foreach (KlvItem item in set)
        {
            reader.ReadItem(item);
        }

        var marking = new Marking(MarkingState.Marked, reader.Parts().WithOwnerOnlyAsNoForeign());
        if (marking.Parts.Level is null || reader._levels.Count > 1)
        {
            return Marking.Unreadable("The Security set's classification is missing, undefined or contradicted.", marking);
        }

        bool isCut = set.Validate().Any(finding => finding.Rule == KlvRules.BrokenFraming);
        return isCut ? Marking.Unreadable("The Security set is cut short.", marking) : marking;
    }

    private static ILookup<string, string> LabelAddedItems(scoped in KlvSet extended)
    {
        List<(string Bytes, string Label)> added = [];
        foreach (KlvItem item in extended)
        {
            if (item.Descriptor is { } known && SecurityDecoder.Descriptor.FindItem(known.Name) is null)
            {
                added.Add((Convert.ToHexString(item.Bytes), $"{known.Name} ({Legible(ValueText(item))})"));
            }
        }

        return added.Distinct().ToLookup(item => item.Bytes, item => item.Label);
    }

    /// <summary>The value as a dump shows it, without quotes.</summary>
    private static string ValueText(scoped in KlvItem item)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            KlvJson.WriteValue(writer, item);
        }

        var reader = new Utf8JsonReader(json.WrittenSpan);
        return reader.Read() && reader.TokenType == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(json.WrittenSpan);
    }

    /// <summary>Text goes into XML and onto terminals, which cannot take every character that a set can hold.</summary>
    private static string Legible(string text) => ControlCharacters.Escape(string.Concat(text.EnumerateRunes().Select(LegibleRune)));

    private static string LegibleRune(Rune rune)
    {
        string text = rune.ToString();
        return Rune.IsWhiteSpace(rune) ? " " : (Rune.IsControl(rune) || IsmMarking.IsText(text) ? text : "?");
    }

    private void ReadItem(scoped in KlvItem item)
    {
        if (item.Descriptor is not { } descriptor)
        {
            ReadOtherElement(Convert.ToHexString(item.Bytes));
        }
        else if (descriptor.Name == nameof(SecurityItem.Classification))
        {
            _levels.Add((Classification?)item.AsUInt64());
        }
        else if (descriptor is { IsText: true, Repeats: false } && item.AsText().ToString()?.Trim() is { Length: > 0 } text)
        {
            ReadText(descriptor.Name, text);
        }
    }

    /// <summary>It is compared and kept by its bytes, so that it is the same control with and without its definition.</summary>
    private void ReadOtherElement(string bytes)
    {
        string? label = labels.Contains(bytes) ? string.Join('/', labels[bytes]) : null;
        _controls.Add(new Control(Control.OtherElement, bytes) { Label = label });
        _unmapped.Add($"{label ?? $"{Control.OtherElement} {Quoted.Text(bytes)}"} is not in ST 0102");
        _kept.Add(new KeptText(Control.OtherElement, bytes));
    }

    private void ReadText(string element, string stored)
    {
        // These describe the imagery or the code lists, and restrict nothing.
        if (
            element
            is nameof(SecurityItem.ObjectCountryCodes)
                or nameof(SecurityItem.CountryCodingMethodVersionDate)
                or nameof(SecurityItem.ObjectCountryCodingMethodVersionDate)
        )
        {
            return;
        }

        string text = Legible(stored);
        if (!IsmMarking.IsText(stored))
        {
            _unmapped.Add($"{element} {Quoted.Text(text)} holds characters that are not text");
        }

        if (!_seen.Add(element))
        {
            _unmapped.Add($"{element} {Quoted.Text(text)} is the second of its kind");
            if (element == nameof(SecurityItem.ClassifyingCountry))
            {
                // Two such elements contradict each other, and do not make a joint marking.
                _kept.Add(new KeptText(element, text));
            }
        }

        switch (element)
        {
            case nameof(SecurityItem.ClassifyingCountry):
                ReadOwners(element, text);
                break;
            case nameof(SecurityItem.SciShi) or nameof(SecurityItem.Caveats):
                Add(new ControlText(element, text, method));
                break;
            case nameof(SecurityItem.ReleasingInstructions):
                ReadRelease(element, text);
                break;
            case nameof(SecurityItem.ClassifiedBy):
                _details.Add(new MarkingDetail(Ism.ClassifiedBy, text));
                break;
            case nameof(SecurityItem.DerivedFrom):
                _details.Add(new MarkingDetail(Ism.DerivedFrom, text));
                break;
            case nameof(SecurityItem.ClassificationReason):
                _details.Add(new MarkingDetail(Ism.ClassificationReason, text));
                break;
            case nameof(SecurityItem.DeclassificationDate)
                when DateOnly.TryParseExact(text, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date):
                _details.Add(new MarkingDetail(Ism.DeclassDate, date.ToString(Ism.DateFormat, CultureInfo.InvariantCulture)));
                break;
            case nameof(SecurityItem.DeclassificationDate):
                Refuse(element, text, "is not a date");
                break;
            default:
                _kept.Add(new KeptText(element, text));
                break;
        }
    }

    /// <summary>Several classifying countries are joint owners, with or without that word.</summary>
    private void ReadOwners(string element, string text)
    {
        string names = text.Trim('/', ' ').ToUpperInvariant();
        string list = names.StartsWith(JointWord, StringComparison.Ordinal) ? names[JointWord.Length..] : names;
        if (CountryCodes.ReadList(list, method) is { } owners)
        {
            _owners.AddRange(owners);
            return;
        }

        _owners.AddRange(names.Length > 0 ? [names] : []);
        Refuse(element, text, NotACountry);
    }

    private void ReadRelease(string element, string text)
    {
        if (CountryCodes.ReadList(text, method) is { } recipients)
        {
            _lists.Add(new Release { HasList = true, Recipients = [.. recipients] });
        }
        else if (
            new ControlText(element, text, method) is { NotUnderstood: [] } words
            && words.Controls.TrueForAll(Control.NoForeign.Equals)
        )
        {
            Add(words);
        }
        else
        {
            _controls.Add(new Control(Control.OtherRelease, text));
            _lists.Add(new Release { OtherList = text.ToUpperInvariant() });
            Refuse(element, text, $"has an entry that {NotACountry}");
        }
    }

    private void Add(ControlText words)
    {
        _controls.AddRange(words.Controls);
        _lists.AddRange(words.Lists.Select(list => new Release { HasList = true, Recipients = [.. list] }));
        _viewers.AddRange(words.Viewers);
        _officialMayRelease |= words.OfficialMayRelease;
        foreach ((string element, string text) in words.NotUnderstood)
        {
            _lists.AddRange(element == Control.OtherRelease ? [new Release { OtherList = text.ToUpperInvariant() }] : []);
            Refuse(element, text, text == Control.Cui.Code ? "has no ISM code without a category" : "has no ISM code");
        }
    }

    private void Refuse(string element, string text, string reason)
    {
        _unmapped.Add($"{element} {Quoted.Text(text)} {reason}");
        _kept.Add(new KeptText(element, text));
    }

    private MarkingParts Parts()
    {
        Classification? highest = _levels.Where(level => level is { } known && Enum.IsDefined(known)).Max();
        if (_levels.Count > 1)
        {
            _unmapped.Add("its classifications contradict each other");
        }

        if (highest is not null && !_seen.Contains(nameof(SecurityItem.ClassifyingCountry)))
        {
            _unmapped.Add("it names no classifying country");
        }

        // Where a set has two lists, each limits the other.
        Release release = _lists.Count == 0 ? Release.Unstated : Release.Common(_lists);
        return new MarkingParts
        {
            Level = highest is { } level ? MarkingLevel.Of(level) : null,
            Owners = [.. _owners.Distinct()],
            IsJoint = _owners.Distinct().Count() > 1,
            Controls = [.. _controls.Distinct()],
            Release = release with { Viewers = [.. _viewers.Except(release.Recipients)], OfficialMayRelease = _officialMayRelease },
            Details = [.. _details.Distinct()],
            Kept = [.. _kept.Distinct()],
            Unmapped = [.. _unmapped.Distinct()],
        };
    }
}

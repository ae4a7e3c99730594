using System.Text.RegularExpressions;
using Misb.Carriage.Gimi;
using Misb.St0102;

namespace Misb.Carriage.Markings;

/// <summary>What the free text of ST 0102's compartments or caveats says. Whatever is not understood is a control too.</summary>
internal sealed partial class ControlText
{
    private const StringSplitOptions Entries = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
    private const string SpecifiedPrefix = "SP-";

    private readonly string _element;
    private readonly CountryCodingMethod? _method;
    private bool _isAfterCui;

    public ControlText(string element, string text, CountryCodingMethod? method)
    {
        _element = element;

        // Banners name countries by three letters, whatever method the set has.
        _method = method is null or CountryCodingMethod.Other ? CountryCodingMethod.Iso3166ThreeLetter : method;
        foreach (string field in text.Split(['/', ';'], Entries))
        {
            // The title of NOFORN only looks like the start of a list.
            Match list = Find(field.ToUpperInvariant()) is null ? ListStart().Match(field) : Match.Empty;
            Array.ForEach((list.Success ? field[..list.Index] : field).Split(',', Entries), ReadEntry);
            if (list.Success)
            {
                ReadList(list, field[list.Index..], field[(list.Index + list.Length)..]);
            }
        }

        if (Controls.Contains(Control.Cui) && !Controls.Exists(control => control.IsCuiCategory))
        {
            NotUnderstood.Add(new KeptText(element, Control.Cui.Code));
        }
        else
        {
            Controls.RemoveAll(control => control == Control.Cui);
        }
    }

    public List<Control> Controls { get; } = [];

    /// <summary>Each list of recipients that it holds.</summary>
    public List<string[]> Lists { get; } = [];

    public List<string> Viewers { get; } = [];

    public bool OfficialMayRelease { get; private set; }

    /// <summary>The entries that ISM has no code for, whole.</summary>
    public List<KeptText> NotUnderstood { get; } = [];

    [GeneratedRegex(
        @"(?<=^|[ ,])(?:REL(?: TO)?|RELEASABLE TO|(?:AUTHORIZED FOR )?RELEASE TO|(?<display>DISPLAY ONLY)(?: TO)?|(?<source>FGI))[ :]+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ListStart();

    [GeneratedRegex("^SAR-([A-Z]{3,}:((C|S|TS):)?)?[A-Z0-9]+(-[A-Z0-9]+)*$")]
    private static partial Regex Programme();

    [GeneratedRegex("^(?<system>[A-Z]+)(-[A-Z0-9]+)+$")]
    private static partial Regex Compartment();

    private void ReadList(Match start, string whole, string list)
    {
        string[]? codes = CountryCodes.ReadList(list, _method);

        // After other words, as in "NOT RELEASABLE TO FRA", it may be no permission at all.
        if (codes is null || (start.Index > 0 && NotUnderstood.Count > 0))
        {
            Controls.Add(new Control(start.Groups["source"].Success ? _element : Control.OtherRelease, whole));
            NotUnderstood.Add(new KeptText(Controls[^1].Kind, whole));
        }
        else if (start.Groups["source"].Success)
        {
            Controls.AddRange(codes.Select(code => new Control(Ism.OpenSources, code)));
        }
        else if (start.Groups["display"].Success)
        {
            Viewers.AddRange(codes);
        }
        else
        {
            Lists.Add(codes);
        }
    }

    /// <summary>Spaces separate the words of a title, or else several caveats.</summary>
    private void ReadEntry(string entry)
    {
        string[] words = Ism.Tokens(entry);
        if (TryRead(string.Join(' ', words)))
        {
            return;
        }

        string[] rest = Array.FindAll(words, word => !TryRead(word));
        if (rest.Length > 0)
        {
            Controls.Add(new Control(_element, string.Join(' ', rest)));
            NotUnderstood.Add(new KeptText(_element, entry));
        }
    }

    private bool TryRead(string words)
    {
        Control? control = Find(words.ToUpperInvariant());
        _isAfterCui |= control == Control.Cui;
        if (control is { Kind: Ism.Dissemination, Code: Ism.OfficialMayRelease })
        {
            OfficialMayRelease = true;
        }
        else if (control is not null)
        {
            Controls.Add(control);
        }

        return control is not null;
    }

    private Control? Find(string words)
    {
        if (words is "CUI" or "CONTROLLED UNCLASSIFIED INFORMATION")
        {
            return Control.Cui;
        }

        bool isSpecified = words.StartsWith(SpecifiedPrefix, StringComparison.Ordinal);
        if (isSpecified && IsmVocabulary.Find(Ism.CuiSpecified, words[SpecifiedPrefix.Length..]) is { } specified)
        {
            return new Control(Ism.CuiSpecified, specified.Code);
        }

        // Categories are short words, and PROPIN is a caveat too, so they are read only after CUI.
        if (_isAfterCui && IsmVocabulary.Find(Ism.CuiBasic, words) is { } basic)
        {
            return new Control(Ism.CuiBasic, basic.Code);
        }

        if (IsmVocabulary.FindSpelling(words) is { } term && (_isAfterCui || !term.NeedsCui))
        {
            return new Control(term.List, term.Code);
        }

        if (Programme().IsMatch(words))
        {
            return new Control(Ism.SarIdentifier, words);
        }

        // Most compartments are not published, so any name under a known system is one.
        string system = Compartment().Match(words).Groups["system"].Value;
        return IsmVocabulary.Find(Ism.SciControls, system) is null ? null : new Control(Ism.SciControls, words);
    }
}

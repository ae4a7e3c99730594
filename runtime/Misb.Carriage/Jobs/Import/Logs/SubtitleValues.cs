using System.Text.RegularExpressions;

namespace Misb.Carriage.Telemetry;

/// <summary>Finds the named values in the text of a DJI subtitle. What they mean is for a dialect to say.</summary>
internal static partial class SubtitleValues
{
    private const string TimeName = "time";
    private const string PositionName = "GPS";

    public static bool HasPosition(string line) => Position().IsMatch(line);

    /// <summary>A unit behind a value goes into its name, as in a table's header: <c>H 45.6m</c> gives <c>H(m)</c>.</summary>
    public static List<NamedValue> Read(string text, string place)
    {
        List<NamedValue> values = [];
        text = Markup().Replace(text, " ");
        if (WallTime().Match(text) is { Success: true } time)
        {
            // The Mavic 2 writes milliseconds and microseconds apart.
            string fraction = string.Concat(time.Groups["fraction"].Captures.Take(2).Select(part => part.Value));
            values.Add(new NamedValue(TimeName, time.Groups["clock"].Value + (fraction.Length > 0 ? $".{fraction}" : "")));
            text = text.Remove(time.Index, time.Length);
        }

        foreach (Match match in Value().Matches(text))
        {
            string name = match.Groups["name"].Value;
            if (match.Groups["parts"] is { Success: true, Value: var parts })
            {
                values.AddRange(ReadParts(name, parts.Split(',', StringSplitOptions.TrimEntries), place));
            }
            else
            {
                values.Add(WithUnit(name, match.Groups["value"].Value));
            }
        }

        return values;
    }

    private static IEnumerable<NamedValue> ReadParts(string name, string[] parts, string place)
    {
        bool isPosition = name.Equals(PositionName, StringComparison.OrdinalIgnoreCase);
        bool isAttitude = name.EndsWith(".PRY", StringComparison.OrdinalIgnoreCase);
        string[] partNames = parts switch
        {
            _ when !isPosition && !isAttitude => [.. parts.Select((_, index) => FormattableString.Invariant($"{index + 1}"))],
            [_, _, _] when isAttitude => ["pitch", "roll", "yaw"],

            // Only the Matrice 300 puts the latitude first, and only it ends with a height in "M".
            [_, _, [.., 'M']] => ["latitude", "longitude", "height"],
            [_, _, _] => ["longitude", "latitude", "satellites"],
            [_, _] when isPosition => ["longitude", "latitude"],
            _ => throw new TelemetryException($"{place}: {name} has {parts.Length} values, but should have 3."),
        };
        return parts.Select((part, index) => WithUnit($"{name}.{partNames[index]}", part));
    }

    private static NamedValue WithUnit(string name, string value) =>
        Measured().Match(value) is { Success: true } match
            ? new NamedValue($"{name}({match.Groups["unit"].Value})", match.Groups["number"].Value)
            : new NamedValue(name, value);

    [GeneratedRegex(@"\[latitude ?:|GPS ?\(", RegexOptions.IgnoreCase)]
    private static partial Regex Position();

    /// <summary>Tags, and a bracket that the end of the file left open.</summary>
    [GeneratedRegex(@"<[^<>]*>|\[[^\[\]]*\z")]
    private static partial Regex Markup();

    [GeneratedRegex(
        @"(?<![0-9])(?<clock>[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4}[ T]+[0-9]{1,2}:[0-9]{2}:[0-9]{2})(?:[.,](?<fraction>[0-9]+))*"
    )]
    private static partial Regex WallTime();

    /// <summary>A name, and then values in parentheses, or one value behind a colon or a space. What a colon follows is a name.</summary>
    [GeneratedRegex(
        """
            (?<![\w.]) (?<name>(?>[A-Za-z][\w.]*))
            (?: [\ ]* \( (?<parts>[^()\n]*) \)
              | (?: [\ ]*:[\ ]* | [\ ]+ )
                (?<value>(?> (?: [^\s,:()\[\]] | ,(?=[0-9]) )+ (?: [\ ] (?:m|ft|m/s|ft/s|km/h|mph) (?![\w/]) )? ))
                (?![\ ]*[:(])
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Value();

    [GeneratedRegex(@"^(?<number>[-+\u2212]?[0-9][0-9.,]*) ?(?<unit>°|[A-Za-z][A-Za-z/]*)$")]
    private static partial Regex Measured();
}

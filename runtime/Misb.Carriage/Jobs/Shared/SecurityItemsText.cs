using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// Quotes the items of a packet's Security sets, for GeoJSON's <c>markings</c> and the keys of <see cref="TelemetrySummary.Markings"/>.
/// Programs match these words, so their form is fixed. Everything else shows a marking's banner.
/// </summary>
internal sealed class SecurityItemsText
{
    private const string Unreadable = "unreadable marking";

    private readonly MarkingSearch _search = new();
    private FoundSet[] _quoted = [];
    private string? _text;

    /// <summary>Null if the packet neither is nor holds a Security set. It is one instance for as long as the sets repeat.</summary>
    public string? Of(scoped in KlvSet packet)
    {
        FoundSet[] found = _search.Find(packet);
        if (found.Length == 0)
        {
            return null;
        }

        if (found != _quoted)
        {
            (_quoted, _text) = (found, Quote(found));
        }

        return _text;
    }

    private static string? Quote(FoundSet[] sets)
    {
        List<string> lines = [.. sets.Where(found => !found.IsSuspected).Select(Describe).Distinct()];
        return lines.Count > 0 ? string.Join(" | ", lines) : null;
    }

    private static string Describe(FoundSet found)
    {
        if (found.Fault is not null)
        {
            return Unreadable;
        }

        var security = new St0102.SecurityDecoder(found.Set);
        (string Label, string? Text)[] parts =
        [
            ("", security.Classification is { } level && Enum.IsDefined(level) ? level.ToString() : Unreadable),
            ("by ", security.ClassifyingCountry.ToString()),
            ("SCI/SHI ", security.SciShi.ToString()),
            ("caveats ", security.Caveats.ToString()),
            ("release to ", security.ReleasingInstructions.ToString()),
        ];
        return string.Join("; ", parts.Where(part => !string.IsNullOrEmpty(part.Text)).Select(part => part.Label + part.Text));
    }
}

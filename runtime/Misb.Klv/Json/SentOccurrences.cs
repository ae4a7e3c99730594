using System.Globalization;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Writes the items of one set as <c>$wire</c> says that they were sent, unless their values have been edited since.</summary>
internal sealed class SentOccurrences(KlvSetDescriptor set)
{
    private readonly HashSet<string> _edited = [];

    // The items that a codec may look back on.
    private readonly List<Occurrence> _run = [];

    public static SentBytes.Identity Identify(Occurrence occurrence) =>
        new(
            occurrence.Item,
            uint.TryParse(occurrence.Name, NumberStyles.None, CultureInfo.InvariantCulture, out uint tag) ? tag : null,
            KlvKey.TryParse(occurrence.Name, out KlvKey key) ? key : null
        );

    /// <summary>An edit replaces all occurrences of its item.</summary>
    public bool LeavesOut(Occurrence occurrence) =>
        occurrence.IsIllegalRepeat && (occurrence.Sent is null || _edited.Contains(occurrence.Name));

    /// <summary>False if the next item has to be written from its value.</summary>
    public bool TryWrite(Occurrence occurrence, ref KlvWriter writer)
    {
        bool isAsSent =
            occurrence.Sent is { } sent
            && (
                occurrence.IsIllegalRepeat
                || SentBytes.Agree(set, occurrence.Item, sent, occurrence.Value.ToJson(), _run.Select(Identify), writer)
            );
        if (isAsSent)
        {
            writer.WriteEncoded(occurrence.Sent, occurrence.Item);
        }
        else
        {
            _ = _edited.Add(occurrence.Name);
        }

        if (occurrence.Item is { EndsRun: true })
        {
            _run.Clear();
        }
        else
        {
            _run.Add(occurrence);
        }

        return isAsSent;
    }
}

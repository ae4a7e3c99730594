using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Turns the members of a JSON object into the items that are to be written, in their order on the wire.</summary>
internal static class Occurrences
{
    public static List<Occurrence> Of(KlvSetDescriptor set, List<JsonProperty> members, WireDetails wire, ref KlvWriter writer)
    {
        Dictionary<string, List<byte[]?>> sentBytes = wire.ReadBytes();
        HashSet<KlvItemDescriptor> seen = [];
        List<Occurrence> occurrences = [];
        foreach (JsonProperty member in members)
        {
            KlvItemDescriptor? item = JsonToSet.Resolve(set, member.Name);
            if (item is not null && !seen.Add(item))
            {
                writer.Refuse(item, "is given twice");
            }

            List<byte[]?> sent = sentBytes.GetValueOrDefault(member.Name) ?? [];
            bool isMany = item is { Repeats: true } && member.Value.ValueKind == JsonValueKind.Array;
            JsonElement[] values = isMany ? [.. member.Value.EnumerateArray()] : [member.Value];
            occurrences.AddRange(values.Select((value, index) => new Occurrence(member.Name, item, value, sent.ElementAtOrDefault(index))));
            if (item is not { Repeats: true })
            {
                foreach (byte[]? repeat in sent.Skip(1))
                {
                    occurrences.Add(new Occurrence(member.Name, item, member.Value, repeat, IsIllegalRepeat: true));
                }
            }
        }

        return occurrences;
    }

    /// <summary>Restores the order on the wire if it still names the same items, then moves those that have a fixed place.</summary>
    public static List<Occurrence> Arrange(KlvSetDescriptor set, List<Occurrence> occurrences, List<string?> order, bool isLoose)
    {
        IEnumerable<string> names = occurrences.Select(occurrence => occurrence.Name);
        if (order.Count > 0 && order.Order(StringComparer.Ordinal).SequenceEqual(names.Order(StringComparer.Ordinal)))
        {
            Dictionary<string, Queue<Occurrence>> byName = occurrences
                .GroupBy(occurrence => occurrence.Name)
                .ToDictionary(group => group.Key, group => new Queue<Occurrence>(group));
            occurrences = [.. order.Select(name => byName[name!].Dequeue())];
        }

        return [.. occurrences.OrderBy(occurrence => RankOf(set, occurrence.Item, isLoose))];
    }

    private static int RankOf(KlvSetDescriptor set, KlvItemDescriptor? item, bool isLoose) =>
        item switch
        {
            null => int.MaxValue,
            _ when set.IsPack => item.Slot,
            _ when item == set.IdItem || (isLoose && item.LeadsLooseRun) => 0,
            _ when item == set.FirstItem => 1,
            _ => int.MaxValue,
        };
}

/// <summary>One item that is to be written. A member of the JSON gives several if its item repeats.</summary>
/// <param name="Name">The JSON member.</param>
/// <param name="Item">Its item, unless it is unknown.</param>
/// <param name="Value">The value of this occurrence.</param>
/// <param name="Sent">The whole item as it was sent, which is written if it still agrees with the value.</param>
/// <param name="IsIllegalRepeat">Whether it repeats an item that may occur once, and so has no value of its own in the JSON.</param>
internal sealed record Occurrence(string Name, KlvItemDescriptor? Item, JsonElement Value, byte[]? Sent, bool IsIllegalRepeat = false);

using System.Text.Json;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Turns the members of a JSON object into the items that are to be written, in their order on the wire.</summary>
internal static class Occurrences
{
    public static List<Occurrence> Of(KlvSetDescriptor set, List<Occurrence> members, WireDetails wire, ref KlvWriter writer)
    {
        Dictionary<string, List<byte[]?>>? sentBytes = wire.HasBytes ? wire.ReadBytes() : null;
        Span<bool> isSeen = stackalloc bool[set.Slots.Length];
        isSeen.Clear();
        List<Occurrence> occurrences = new(members.Count);
        foreach (Occurrence member in members)
        {
            if (member.Name == WireDetails.Member)
            {
                continue;
            }

            if (member.Item is { } item)
            {
                if (isSeen[item.Slot])
                {
                    writer.Refuse(item, "is given twice");
                }

                isSeen[item.Slot] = true;
            }

            List<byte[]?>? sent = sentBytes?.GetValueOrDefault(member.Name);
            if (sent is null && !IsMany(member))
            {
                occurrences.Add(member);
            }
            else
            {
                AddEach(member, sent ?? [], occurrences);
            }
        }

        return occurrences;
    }

    /// <summary>Restores the order on the wire if it still names the same items, then moves those that have a fixed place.</summary>
    public static List<Occurrence> Arrange(KlvSetDescriptor set, List<Occurrence> occurrences, WireDetails wire, bool isLoose)
    {
        if (wire.IsGiven)
        {
            occurrences = InOrder(occurrences, wire.Order);
        }

        int lastRank = 0;
        foreach (Occurrence occurrence in occurrences)
        {
            int rank = RankOf(set, occurrence.Item, isLoose);
            if (rank < lastRank)
            {
                return ByRank(set, occurrences, isLoose);
            }

            lastRank = rank;
        }

        return occurrences;
    }

    /// <summary>The value of an item's first occurrence; undefined if it has none.</summary>
    public static GivenValue ValueOf(KlvItemDescriptor? item, List<Occurrence> occurrences)
    {
        foreach (Occurrence occurrence in occurrences)
        {
            if (occurrence.Item == item)
            {
                return occurrence.Value;
            }
        }

        return default;
    }

    private static bool IsMany(Occurrence member) => member.Item is { Repeats: true } && member.Value.Kind == JsonValueKind.Array;

    private static void AddEach(Occurrence member, List<byte[]?> sent, List<Occurrence> occurrences)
    {
        GivenValue[] values = IsMany(member) ? [.. member.Value.Json.EnumerateArray()] : [member.Value];
        for (int index = 0; index < values.Length; index++)
        {
            occurrences.Add(new Occurrence(member.Name, member.Item, values[index]) { Sent = sent.ElementAtOrDefault(index) });
        }

        if (member.Item is not { Repeats: true })
        {
            foreach (byte[]? repeat in sent.Skip(1))
            {
                occurrences.Add(new Occurrence(member.Name, member.Item, member.Value) { Sent = repeat, IsIllegalRepeat = true });
            }
        }
    }

    private static List<Occurrence> InOrder(List<Occurrence> occurrences, List<string?> order)
    {
        IEnumerable<string> names = occurrences.Select(occurrence => occurrence.Name);
        if (order.Count == 0 || !order.Order(StringComparer.Ordinal).SequenceEqual(names.Order(StringComparer.Ordinal)))
        {
            return occurrences;
        }

        Dictionary<string, Queue<Occurrence>> byName = occurrences
            .GroupBy(occurrence => occurrence.Name)
            .ToDictionary(group => group.Key, group => new Queue<Occurrence>(group));
        return [.. order.Select(name => byName[name!].Dequeue())];
    }

    private static List<Occurrence> ByRank(KlvSetDescriptor set, List<Occurrence> occurrences, bool isLoose) =>
        [.. occurrences.OrderBy(occurrence => RankOf(set, occurrence.Item, isLoose))];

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

namespace Misb.Klv;

/// <summary>Finds the items that a hand-written codec's value describes, so that they can stay directly before it.</summary>
/// <remarks>A codec does not tell. So they are the fewest items before the value with which it reads as it does with all.</remarks>
internal static class DescribedItems
{
    /// <summary>Stands for an item without a tag, which a writer cannot find again and so refuses.</summary>
    private const int NoTag = -1;

    public static int[] TagsOf(scoped in KlvItem item)
    {
        List<(int Tag, int Size)> before = [];
        foreach (KlvItem earlier in item.Preceding)
        {
            before.Add(((int?)earlier.Tag ?? NoTag, earlier.Encoded.Length));
        }

        if (before.Count == 0)
        {
            return [];
        }

        Reading withAll = Read(item);
        int count = 0;
        int size = 0;
        while (count < before.Count && Read(item.WithPreceding(size)) != withAll)
        {
            count++;
            size += before[^count].Size;
        }

        return [.. before.TakeLast(count).Select(earlier => earlier.Tag)];
    }

    private static Reading Read(scoped in KlvItem item) =>
        new(SetToJson.ToText(item), item.State == KlvState.Value ? item.Descriptor!.Codec!.CheckRules(item) : null);

    private readonly record struct Reading(string Json, string? BrokenRule);
}

namespace Misb.Klv;

/// <summary>Reads what the rules of a set know about it: its version, and the items that they consult.</summary>
internal static class SetFacts
{
    /// <param name="set">A set that has a value.</param>
    /// <param name="facts">Room for each of its <see cref="KlvSetDescriptor.FactItems"/>.</param>
    public static RuleContext Read(scoped in KlvSet set, Span<long> facts)
    {
        int version = set.Layout is null && !facts.IsEmpty ? ReadInOneWalk(set, facts) : ReadEach(set, facts);
        return new RuleContext(version, set.Context.Depth, facts);
    }

    private static int ReadEach(scoped in KlvSet set, Span<long> facts)
    {
        int version = set.Version;
        for (int i = 0; i < facts.Length; i++)
        {
            facts[i] = set.Find(set.Descriptor.FactItems[i], version).Fact;
        }

        return version;
    }

    /// <summary>The version can come last and still govern how the others are read, so the walk only notes where they lie.</summary>
    private static int ReadInOneWalk(scoped in KlvSet set, Span<long> facts)
    {
        KlvSetDescriptor descriptor = set.Descriptor;
        Span<Sighting> found = stackalloc Sighting[facts.Length];
        found.Clear();
        int? stated = null;
        for (ItemCursor cursor = set.Walk(); cursor.MoveNext(); )
        {
            if (cursor.Item is not { } item)
            {
                continue;
            }

            if (item == descriptor.VersionItem)
            {
                stated ??= set.VersionFrom(cursor.Value);
            }

            if (item.FactIndex is { } index)
            {
                found[index] = new Sighting(cursor.ValueStart, cursor.End, found[index].Count + 1);
            }
        }

        int version = stated ?? (descriptor.VersionItem is null ? set.Version : set.VersionFrom(default));
        for (int i = 0; i < facts.Length; i++)
        {
            KlvItemDescriptor item = descriptor.FactItems[i];
            facts[i] = found[i] switch
            {
                { Count: 0 } => RuleContext.AbsentFact,
                { Count: 1 } only => new KlvItem(item.ForVersion(version), set.Bytes[only.Start..only.End], set.Context.IsUniversal).Fact,
                _ => set.Find(item, version).Fact,
            };
        }

        return version;
    }

    /// <summary>How often an item occurs, and where its last value lies.</summary>
    private readonly record struct Sighting(int Start, int End, int Count);
}

using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Tells whether an item that does not say <c>strict</c> is so, because it nests a set that holds a strict item.</summary>
/// <remarks>
/// Otherwise a second copy of the whole set could contradict that item unnoticed. This reads the documents rather than their models,
/// since sets may nest each other, and one that is being checked has no model yet.
/// </remarks>
internal static class StrictDefault
{
    public static bool AppliesTo(ItemModel item, Library library)
    {
        if (item is not { Repeats: false, Encoding: { Type: KlvType.Nested, Target: { } target } })
        {
            return false;
        }

        HashSet<Document> seen = [];
        var unopened = new Stack<Declaration?>([library.Find(target.Full)]);
        while (unopened.Count > 0)
        {
            if (unopened.Pop()?.Document is not { Root: YamlMapping root } set || !seen.Add(set))
            {
                continue;
            }

            unopened.Push(Named(set, root["extends"], library));
            foreach (YamlMapping inner in ItemsOf(root))
            {
                if (inner["strict"] is not YamlScalar stated)
                {
                    unopened.Push(Named(set, inner["type"], library));
                }
                else if (Value.ParseFlag(stated.Text) == true)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static IEnumerable<YamlMapping> ItemsOf(YamlMapping set) =>
        ((set["items"] ?? set["fields"]) as YamlSequence)?.Items.OfType<YamlMapping>() ?? [];

    private static Declaration? Named(Document from, YamlNode? name, Library library) =>
        name is YamlScalar scalar ? library.FindSetOrPack(from, scalar.Text) : null;
}

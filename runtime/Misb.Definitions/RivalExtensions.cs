using Misb.Generators.Checking;
using Misb.Generators.Parsing;

namespace Misb.Definitions;

/// <summary>Warns where two sets have inherited one key, so that the later takes all the packets.</summary>
/// <remarks>A build has nothing to say here, since compiled code chooses its decoder. In a catalogue only the key chooses.</remarks>
internal static class RivalExtensions
{
    public static IEnumerable<Mistake> Find(KlvCatalog catalog, KlvSetDescriptor[] loaded, Library library)
    {
        List<KlvSetDescriptor> earlier = [.. catalog.Sets];
        foreach (KlvSetDescriptor set in loaded)
        {
            // SharedKeyChecker has warned of a key that the definition states.
            Declaration declaration = library.Find(set.FullName)!;
            if (
                !declaration.Document.SharesKey
                && earlier.FindLast(other => SharePackets(set, other)) is { } loser
                && AreRivals(set, loser)
            )
            {
                string message =
                    $"{loser.FullName} has inherited the same key, and its items are now unknown in those packets; "
                    + $"expected 'extends: {loser.FullName}' to have the items of both, or a key of its own";
                yield return declaration.Document.File.MistakeAt(MistakeKind.Doubtful, declaration.At.Range, message);
            }

            earlier.Add(set);
        }
    }

    private static bool SharePackets(KlvSetDescriptor set, KlvSetDescriptor other) =>
        (AreSame(set.LocalKey, other.LocalKey) || AreSame(set.UniversalKey, other.UniversalKey))
        && set.Declared.IdentifiedBy.AsSpan().SequenceEqual(other.Declared.IdentifiedBy);

    private static bool AreSame(KlvKey? key, KlvKey? other) => other is { } stated && key?.Matches(stated) == true;

    /// <summary>A copy under the same name has a warning of its own.</summary>
    private static bool AreRivals(KlvSetDescriptor set, KlvSetDescriptor other) =>
        set.FullName != other.FullName
        && !set.Declared.Extends.Contains(other.FullName)
        && set.Declared.Extends.Intersect(other.Declared.Extends).Any();
}

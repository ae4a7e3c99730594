using Misb.Generators.Checking;
using Misb.Generators.Parsing;

namespace Misb.Definitions;

/// <summary>Warns where a loaded set takes the packets of a set that it does not extend.</summary>
/// <remarks>
/// <see cref="SharedKeyChecker"/> warns of the keys that definitions state. This adds what only a catalogue shows, as when two sets
/// inherit one key, which is harmless where compiled code chooses its decoder.
/// </remarks>
internal static class TakenKeys
{
    public static IEnumerable<Mistake> Find(KlvCatalog catalog, KlvSetDescriptor[] loaded, Library library)
    {
        List<KlvSetDescriptor> earlier = [.. catalog.Sets];
        foreach (KlvSetDescriptor set in loaded)
        {
            Declaration declaration = library.Find(set.FullName)!;
            if (
                !declaration.Document.SharesKey
                && earlier.FindLast(other => SharePackets(set, other)) is { } loser
                && !StandsFor(set, loser)
            )
            {
                string message =
                    $"{set.FullName} has the key of {loser.FullName}, which therefore reads no packet with that key. "
                    + $"Give it a key of its own, or 'identified-by:'; to add items, use 'extends: {loser.FullName}'";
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
    private static bool StandsFor(KlvSetDescriptor set, KlvSetDescriptor other) =>
        set.FullName == other.FullName || set.Declared.Extends.Contains(other.FullName);
}

using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>
/// Makes a stream quicker to read, by remembering where the items of its recent packets lay. Pass it to <c>TryDecode</c>. Results and
/// errors are the same as without it, and checksums are still verified.
/// </summary>
/// <remarks>
/// Use one for each stream or thread. It serves any number of sets. It allocates a few kilobytes when it learns a layout, which it does
/// once that has come three times, and nothing otherwise. It keeps no value of any packet.
/// </remarks>
public sealed class KlvLayoutCache
{
    // The array is replaced and never written to, so that threads which share a cache by mistake cannot corrupt it.
    private RecentLayouts[] _sets = [];

    /// <summary>The layouts of one set. Each set has its own, so that one whose layout keeps changing costs the others nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal RecentLayouts Of(KlvSetDescriptor set)
    {
        foreach (RecentLayouts recent in _sets)
        {
            if (recent.Set == set)
            {
                return recent;
            }
        }

        return Add(set);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private RecentLayouts Add(KlvSetDescriptor set)
    {
        var recent = new RecentLayouts(set);
        _sets = [.. _sets, recent];
        return recent;
    }
}

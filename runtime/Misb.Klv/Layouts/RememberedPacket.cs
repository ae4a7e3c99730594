using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>A copy of a packet, which tells whether items of a later one have the same bytes.</summary>
/// <remarks>
/// Nothing is unchanged before a packet has been kept, or in a packet of another layout. The same bytes can mean something else under
/// another version, so whoever reuses a result must ask <see cref="IsReadAlike"/> too.
/// </remarks>
internal sealed class RememberedPacket(KlvLayout layout)
{
    private readonly byte[] _bytes = new byte[layout.Size];

    // The layout while a packet is kept, and otherwise null.
    private KlvLayout? _kept;
    private ReadContext _context;
    private int _version;

    /// <exception cref="ArgumentException">The packet has another layout.</exception>
    public void Keep(scoped in KlvSet packet)
    {
        if (packet.Layout != layout)
        {
            throw new ArgumentException("The packet has another layout.", nameof(packet));
        }

        packet.Bytes.CopyTo(_bytes);
        _kept = layout;
        _context = packet.Context;
        _version = packet.Version;
    }

    public void Forget() => _kept = null;

    /// <summary>Whether a later packet has the layout, version and context of the kept one, so that the same bytes mean the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsReadAlike(scoped in KlvSet packet) =>
        _kept is not null && packet.Layout == _kept && packet.Version == _version && packet.Context == _context;

    /// <summary>The value of an item of the packet that is kept.</summary>
    /// <param name="position">An index into <see cref="KlvLayout.Items"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> ValueAt(int position) => _kept!.Items[position].ValueIn(_bytes);

    /// <param name="packet">A later packet.</param>
    /// <param name="position">An index into <see cref="KlvLayout.Items"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUnchanged(scoped in KlvSet packet, int position)
    {
        if (_kept is null || packet.Layout != _kept)
        {
            return false;
        }

        ref readonly LayoutItem item = ref _kept.Items[position];
        return item.ValueIn(packet.Bytes).SequenceEqual(item.ValueIn(_bytes));
    }

    /// <param name="packet">A later packet.</param>
    /// <param name="group">From <see cref="KlvLayout.GroupOf"/>.</param>
    public bool IsUnchanged(scoped in KlvSet packet, ByteMask group) =>
        _kept is not null && packet.Layout == _kept && group.Agree(packet.Bytes, _bytes);
}

using System.Runtime.CompilerServices;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>The rules by which the values of one set in one stream stay in force from packet to packet.</summary>
/// <remarks>
/// In a set that reports on change, a value stays until it is sent again or expires. In other sets, and for items that may repeat, it stays
/// until the next packet.
/// </remarks>
/// <typeparam name="T">The form in which a value is kept.</typeparam>
internal sealed class ValuesInForce<T>(KlvSetDescriptor set)
{
    private readonly List<int> _slotsOfLastPacket = [];

    // An amendment or a segment may be of the set that this one extends. Its items are known by their names.
    private Dictionary<string, int>? _slotOfName;
    private Held[] _held = new Held[set.Items.Count];
    private bool _holdsFleeting;
    private MispTime? _repeatedAt;

    /// <summary>Ends the values that last for one packet only.</summary>
    /// <param name="isSpared">Whether the item with a name has a time of its own, and so is no part of the new packet.</param>
    public void StartPacket(Func<string, bool>? isSpared = null)
    {
        foreach (int slot in _slotsOfLastPacket)
        {
            _held[slot].Time = TimeOf(_held[slot]);
            _held[slot].IsOfLastPacket = false;
        }

        _repeatedAt = null;
        _slotsOfLastPacket.Clear();
        if (!_holdsFleeting)
        {
            return;
        }

        _holdsFleeting = isSpared is not null;
        foreach (ref Held held in _held.AsSpan())
        {
            if (held.IsFleeting && isSpared?.Invoke(held.Name!) != true)
            {
                held = default;
            }
        }
    }

    /// <summary>The same as starting a packet, putting every value of the last one again, and no other.</summary>
    public void RepeatPacket(MispTime time) => _repeatedAt = time;

    public void Put(KlvItemDescriptor item, T value, MispTime time)
    {
        int slot = SlotOf(item);
        ref Held held = ref _held[slot];
        if (!held.IsOfLastPacket)
        {
            _slotsOfLastPacket.Add(slot);
        }

        held.Name ??= item.Name;
        held.Value = value;
        held.Time = time;
        held.IsOfLastPacket = true;
        held.IsFleeting = !set.ReportsOnChange || item.Repeats;
        _holdsFleeting |= held.IsFleeting;
    }

    /// <summary>False if the item has not been sent, or has expired.</summary>
    public bool TryGet(KlvItemDescriptor item, MispTime now, out T value) => TryGet(SlotOf(item), now, out value);

    /// <summary>The same for the item in a slot of the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(int slot, MispTime now, out T value)
    {
        ref Held held = ref _held[slot];
        value = held.Value;
        return held.Name is not null && !Expiry.HasPassed(TimeOf(held), now);
    }

    public void Clear()
    {
        Array.Clear(_held);
        _repeatedAt = null;
        _slotsOfLastPacket.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private MispTime TimeOf(in Held held) => held.IsOfLastPacket && _repeatedAt is { } time ? time : held.Time;

    private int SlotOf(KlvItemDescriptor item) => item.Owner == set ? item.Slot : SlotOfName(item.Name);

    private int SlotOfName(string name)
    {
        _slotOfName ??= set.Items.ToDictionary(item => item.Name, item => item.Slot);
        if (!_slotOfName.TryGetValue(name, out int slot))
        {
            _slotOfName[name] = slot = _held.Length;
            Array.Resize(ref _held, slot + 1);
        }

        return slot;
    }

    private struct Held
    {
        /// <summary>The item's name; null while it has no value.</summary>
        public string? Name;
        public T Value;
        public MispTime Time;
        public bool IsFleeting;
        public bool IsOfLastPacket;
    }
}

/// <summary>How long a value lasts that is not sent again, in a set that reports on change.</summary>
internal static class Expiry
{
    public const int Seconds = 30;
    public const ulong Microseconds = Seconds * 1_000_000UL;

    /// <summary>A clock that is set back ends values as one that runs on does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasPassed(MispTime sent, MispTime now) =>
        Math.Max(sent.Microseconds, now.Microseconds) - Math.Min(sent.Microseconds, now.Microseconds) > Microseconds;
}

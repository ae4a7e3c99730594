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
    // An item has a descriptor for each of its encodings, so it is known by its name.
    private readonly Dictionary<string, Held> _held = [];
    private bool _holdsFleeting;

    /// <summary>Ends the values that last for one packet only.</summary>
    /// <param name="isSpared">Whether the item with a name has a time of its own, and so is no part of the new packet.</param>
    public void StartPacket(Func<string, bool>? isSpared = null)
    {
        if (!_holdsFleeting)
        {
            return;
        }

        _holdsFleeting = isSpared is not null;
        foreach ((string name, Held held) in _held)
        {
            if (held.IsFleeting && isSpared?.Invoke(name) != true)
            {
                _held.Remove(name);
            }
        }
    }

    public void Put(KlvItemDescriptor item, T value, MispTime time)
    {
        bool isFleeting = !set.ReportsOnChange || item.Repeats;
        _holdsFleeting |= isFleeting;
        _held[item.Name] = new Held(value, time, isFleeting);
    }

    /// <summary>False if the item has not been sent, or has expired.</summary>
    public bool TryGet(KlvItemDescriptor item, MispTime now, out T value)
    {
        bool isHeld = _held.TryGetValue(item.Name, out Held held);
        value = held.Value;
        return isHeld && !Expiry.HasPassed(held.Time, now);
    }

    public void Clear() => _held.Clear();

    private readonly record struct Held(T Value, MispTime Time, bool IsFleeting);
}

/// <summary>How long a value lasts that is not sent again, in a set that reports on change.</summary>
internal static class Expiry
{
    public const int Seconds = 30;
    public const ulong Microseconds = Seconds * 1_000_000UL;

    /// <summary>A clock that is set back ends values as one that runs on does.</summary>
    public static bool HasPassed(MispTime sent, MispTime now) =>
        Math.Max(sent.Microseconds, now.Microseconds) - Math.Min(sent.Microseconds, now.Microseconds) > Microseconds;
}

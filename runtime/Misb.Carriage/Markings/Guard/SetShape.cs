using System.Numerics;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>
/// The bytes of a local set without the values that do not matter. A set that matches has the same items in the same places, which is
/// far quicker to see than by reading them.
/// </summary>
internal sealed class SetShape
{
    private readonly byte[] _bytes;
    private readonly byte[] _mask;

    public SetShape(scoped in KlvSet set, Func<KlvItemDescriptor, bool> matters)
    {
        _bytes = set.Value.ToArray();
        _mask = new byte[_bytes.Length];
        Array.Fill(_mask, byte.MaxValue);
        foreach (KlvItem item in set)
        {
            if ((item.Descriptor is null || !matters(item.Descriptor)) && set.Value.Overlaps(item.Bytes, out int start))
            {
                _mask.AsSpan(start, item.Bytes.Length).Clear();
            }
        }
    }

    public bool Matches(ReadOnlySpan<byte> value)
    {
        if (value.Length != _bytes.Length)
        {
            return false;
        }

        int at = 0;
        for (; at + Vector<byte>.Count <= value.Length; at += Vector<byte>.Count)
        {
            Vector<byte> difference = new Vector<byte>(value[at..]) ^ new Vector<byte>(_bytes, at);
            if ((difference & new Vector<byte>(_mask, at)) != Vector<byte>.Zero)
            {
                return false;
            }
        }

        while (at < value.Length && ((value[at] ^ _bytes[at]) & _mask[at]) == 0)
        {
            at++;
        }

        return at == value.Length;
    }
}

using System.Buffers;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>A list that is spread over packets. A record takes the place of the one with its identifiers, and expires by itself.</summary>
internal sealed class MergedList
{
    private readonly Dictionary<string, Record> _records = [];
    private long _added;

    // What the latest item has before its records, such as a count, and what it has after them that cannot be read.
    private byte[] _head = [];
    private byte[] _tail = [];

    /// <summary>Takes an item with <see cref="KlvRole.MergedList"/>. One of zero length ends all the records.</summary>
    public void Add(KlvItem item, MispTime time)
    {
        foreach ((string id, Record record) in _records)
        {
            if (item.Bytes.IsEmpty || Expiry.HasPassed(record.Time, time))
            {
                _records.Remove(id);
            }
        }

        KlvItem list = item.IsList ? item : LastFieldOf(item.AsSet());
        if (!list.IsList || !item.Bytes.Overlaps(list.Bytes, out int start))
        {
            _head = item.Bytes.ToArray();
            _tail = [];
            return;
        }

        _head = item.Bytes[..start].ToArray();
        foreach (KlvItem element in list.AsList())
        {
            if (item.Bytes.Overlaps(element.Bytes, out int valueStart))
            {
                int end = valueStart + element.Bytes.Length;
                _records[IdOf(element)] = new Record(item.Bytes[start..end].ToArray(), time, _added++);
                start = end;
            }
        }

        _tail = item.Bytes[start..].ToArray();
    }

    /// <summary>The item's value with all the records that are in force, in the order in which they were last sent.</summary>
    public ReadOnlySpan<byte> ValueAt(MispTime now)
    {
        var value = new ArrayBufferWriter<byte>();
        value.Write(_head);
        foreach (Record record in _records.Values.Where(record => !Expiry.HasPassed(record.Time, now)).OrderBy(record => record.Order))
        {
            value.Write(record.Bytes);
        }

        value.Write(_tail);
        return value.WrittenSpan;
    }

    private static KlvItem LastFieldOf(KlvSet pack)
    {
        KlvItem last = default;
        foreach (KlvItem field in pack)
        {
            last = field;
        }

        return last;
    }

    /// <summary>A record without identifiers is known by all its bytes.</summary>
    private static string IdOf(KlvItem element) => Identifiers.Of(element.AsSet()) ?? Convert.ToHexString(element.Bytes);

    /// <summary>A record with its length.</summary>
    private readonly record struct Record(byte[] Bytes, MispTime Time, long Order);
}

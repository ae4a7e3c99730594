using System.Buffers;
using Misb.Klv;

namespace Misb.Carriage.Reading;

/// <summary>Holds the fragments of a unit that is delivered whole or not at all.</summary>
internal sealed class UnitBuffer
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly List<Fragment> _fragments = [];
    private int _wholeLength;

    public int Length => _bytes.WrittenCount;

    /// <summary>Where the first fragment lies in the input.</summary>
    public long Offset => _fragments[0].Offset;

    /// <summary>Whether the unit so far is one or more whole packets, with at most some zeros for padding.</summary>
    public bool IsWhole => _wholeLength > 0 && !_bytes.WrittenSpan[_wholeLength..].ContainsAnyExcept((byte)0);

    public ReadOnlySpan<byte> Bytes => _bytes.WrittenSpan;

    /// <summary>False when the unit would pass the size limit.</summary>
    public bool TryAppend(ReadOnlySpan<byte> fragment, long offset)
    {
        if (fragment.Length > KlvLimits.MaxPacketSize - Length)
        {
            return false;
        }

        if (!fragment.IsEmpty)
        {
            _fragments.Add(new Fragment(Length, offset));
            _bytes.Write(fragment);
            _wholeLength += WholePackets.LengthOf(_bytes.WrittenSpan[_wholeLength..]);
        }

        return true;
    }

    /// <summary>Delivers the whole packets, and empties the buffer.</summary>
    public void Deliver(CarrierOutput output, int? streamId, long? pts)
    {
        int fragment = 0;
        for (int position = 0; WholePackets.SizeOfFirst(Bytes[position..]) is int size; position += size)
        {
            while (fragment + 1 < _fragments.Count && _fragments[fragment + 1].Position <= position)
            {
                fragment++;
            }

            long offset = _fragments[fragment].Offset + position - _fragments[fragment].Position;
            output.Deliver(
                new CarriedPacket(_bytes.WrittenMemory.Slice(position, size))
                {
                    StreamId = streamId,
                    Pts = pts,
                    Offset = offset,
                }
            );
        }

        Clear();
    }

    public void Clear()
    {
        _bytes.ResetWrittenCount();
        _fragments.Clear();
        _wholeLength = 0;
    }

    /// <summary>Where a fragment starts in the unit, and in the input.</summary>
    private readonly record struct Fragment(int Position, long Offset);
}

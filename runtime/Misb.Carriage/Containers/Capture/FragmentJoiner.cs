using Misb.Carriage.Reading;

namespace Misb.Carriage.Capture;

internal readonly record struct DatagramId(UInt128 Source, UInt128 Destination, uint Number);

/// <summary>Takes the start of a datagram that will never be whole. It is empty if the first fragment is missing.</summary>
internal delegate void IncompleteDatagramHandler(DatagramId id, ReadOnlySpan<byte> start, long offset);

/// <summary>Joins IP fragments, in any order. A datagram is given up when too many newer ones are waiting.</summary>
internal sealed class FragmentJoiner(CarrierOutput output, IncompleteDatagramHandler onIncomplete)
{
    /// <summary>Fragments start on multiples of this.</summary>
    public const int BlockSize = 8;

    private const int MaxWaiting = 32;
    private const int MaxSize = ushort.MaxValue + 1;

    private readonly List<Datagram> _waiting = [];
    private readonly Stack<Datagram> _spare = [];

    /// <summary>
    /// Gives the datagram once it is whole, and nothing before. <paramref name="offset"/> then becomes that of its start.
    /// </summary>
    public ReadOnlySpan<byte> Add(DatagramId id, int position, bool hasMore, ReadOnlySpan<byte> fragment, scoped ref long offset)
    {
        int end = position + fragment.Length;
        if (end > MaxSize || (hasMore && end % BlockSize != 0))
        {
            onIncomplete(id, position == 0 ? fragment : [], offset);
            return [];
        }

        Datagram datagram = Find(id, offset);
        fragment.CopyTo(datagram.Bytes.AsSpan(position));
        datagram.HasBlock.AsSpan((position / BlockSize)..BlocksIn(end)).Fill(true);
        datagram.Offset = position == 0 ? offset : datagram.Offset;
        datagram.Size = hasMore ? datagram.Size : end;
        if (datagram.Size is not int size || datagram.HasBlock.AsSpan(0, BlocksIn(size)).Contains(false))
        {
            return [];
        }

        _ = _waiting.Remove(datagram);
        _spare.Push(datagram);
        offset = datagram.Offset;
        return datagram.Bytes.AsSpan(0, size);
    }

    public void Complete()
    {
        while (_waiting.Count > 0)
        {
            GiveUpOldest();
        }
    }

    private static int BlocksIn(int size) => (size + BlockSize - 1) / BlockSize;

    private Datagram Find(DatagramId id, long offset)
    {
        foreach (Datagram waiting in _waiting)
        {
            if (waiting.Id == id)
            {
                return waiting;
            }
        }

        if (_waiting.Count == MaxWaiting)
        {
            GiveUpOldest();
        }

        Datagram datagram = _spare.TryPop(out Datagram? spare) ? spare : new Datagram();
        datagram.Id = id;
        datagram.Offset = offset;
        datagram.Size = null;
        Array.Clear(datagram.HasBlock);
        _waiting.Add(datagram);
        return datagram;
    }

    private void GiveUpOldest()
    {
        Datagram oldest = _waiting[0];
        output.Report(
            CaptureRules.DatagramIncomplete,
            oldest.Offset,
            "An IP fragment of this datagram is missing. A capture filter on the port keeps only first fragments."
        );
        onIncomplete(oldest.Id, oldest.Bytes.AsSpan(0, oldest.HasBlock[0] ? BlockSize : 0), oldest.Offset);
        _spare.Push(oldest);
        _waiting.RemoveAt(0);
    }

    private sealed class Datagram
    {
        public byte[] Bytes { get; } = new byte[MaxSize];

        public bool[] HasBlock { get; } = new bool[MaxSize / BlockSize];

        public DatagramId Id { get; set; }

        public long Offset { get; set; }

        public int? Size { get; set; }
    }
}

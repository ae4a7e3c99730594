using System.Runtime.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv.CompilerServices;

// What stands around the items: the key and length of a packet, and checksums.
public ref partial struct KlvWriter
{
    /// <summary>Whether all so far has found room, and nothing has been refused.</summary>
    private readonly bool IsWhole => _position <= _destination.Length && _sink.Count == 0;

    /// <summary>Ends a set or pack that has no key and length before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EndValue()
    {
        if (_frame.Set.HasChecksumInValue && !_frame.IsUniversal)
        {
            AddChecksumToValue();
        }
    }

    /// <summary>Writes the set's key, or the one given, and keeps a byte for the length.</summary>
    internal void BeginPacket(KlvSetDescriptor set, KlvKey? key = null)
    {
        key ??= _frame.IsUniversal ? set.UniversalKey : set.LocalKey;
        if (key is not { } chosen)
        {
            Refuse(set, _frame.IsUniversal ? FormObstacle.NoUniversalKey : FormObstacle.NoLocalKey);
        }
        else if (Reserve(KlvKey.Size + 1) is { IsEmpty: false } header)
        {
            chosen.CopyTo(header);
        }

        if (set.Checksums is { } layout && !_frame.IsUniversal)
        {
            _ = Reserve(layout.HeaderSize);
        }
    }

    /// <summary>Adds the checksum item, then fills in the length, and last the checksum, which covers both.</summary>
    internal void EndPacket(KlvSetDescriptor set)
    {
        if (set.Checksums is { } layout && !_frame.IsUniversal)
        {
            EndPacket(set, layout);
            return;
        }

        KlvItemDescriptor? checksum = _frame.IsUniversal ? null : set.ChecksumItem;
        int size = checksum?.Declared.Length ?? 0;
        if (checksum is not null && TryBeginShort(checksum.Declared.Tag, size))
        {
            _position += size;
        }
        else if (checksum is not null)
        {
            _ = BeginItem(checksum, size);
        }

        EndPacketLength();
        if (checksum is not null && IsWhole)
        {
            int start = _position - size;
            BigEndian.Write(_destination.Slice(start, size), KlvChecksum.Compute(checksum.Declared.Checksum, _destination[..start]));
        }
    }

    private void EndPacketLength() => EndItem(new OpenLength(ValueStart: KlvKey.Size + 1, BerLength));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EndPacket(KlvSetDescriptor set, ChecksumLayout layout)
    {
        KlvItemDescriptor? item = set.ChecksumItem;
        _ = item is null ? Reserve(layout.TrailingSize) : BeginItem(item, item.Declared.Length);
        EndPacketLength();
        if (!IsWhole)
        {
            return;
        }

        Span<byte> packet = _destination[.._position];
        int valueStart = PacketHeader.Of(packet).Size;
        layout.WriteHeader(packet, valueStart);
        if (item is { Declared: { Length: int size, Checksum: var kind } })
        {
            layout.Write(packet[^size..], layout.Compute(kind, packet[..^size], valueStart));
        }
        else if (layout.TrailingSize > 0)
        {
            layout.WriteTrailing(packet, valueStart);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddChecksumToValue()
    {
        ChecksumLayout layout = _frame.Set.Checksums!;
        _ = Reserve(layout.TrailingSize);
        if (IsWhole)
        {
            layout.WriteTrailing(_destination[_frame.Start.._position], valueStart: 0);
        }
    }
}

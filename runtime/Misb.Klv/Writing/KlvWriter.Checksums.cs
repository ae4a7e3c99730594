using System.Runtime.CompilerServices;

namespace Misb.Klv.CompilerServices;

// The checksums of a set that has a ChecksumLayout.
public ref partial struct KlvWriter
{
    private readonly bool IsWhole => _position <= _destination.Length && _sink.Count == 0;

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

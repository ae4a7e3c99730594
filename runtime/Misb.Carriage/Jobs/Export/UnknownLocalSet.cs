using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Misb.Carriage.Recording;
using Misb.Klv;
using Misb.Klv.CompilerServices;

namespace Misb.Carriage.Telemetry;

/// <summary>Splits a packet that no definition describes into its items, by the form of tags and lengths that its key declares.</summary>
internal static class UnknownLocalSet
{
    /// <summary>For each form, a set that knows no item.</summary>
    private static readonly ConcurrentDictionary<LocalForm, KlvSetDescriptor> EmptySets = new();

    /// <param name="tag">Null for the bytes at the end that are no whole item.</param>
    /// <param name="bytes">The item's value.</param>
    public delegate void ItemAction(uint? tag, ReadOnlySpan<byte> bytes);

    /// <summary>Whether the packet is of no known set, and has the key of a local one.</summary>
    public static bool Is(in DecodedPacket packet) => packet.Descriptor is null && LocalForm.Of(packet.Carried.Bytes.Span) is not null;

    /// <summary>Goes through the items of a packet that <see cref="Is"/> one.</summary>
    public static void ForEachItem(in DecodedPacket packet, ItemAction action)
    {
        ReadOnlySpan<byte> bytes = packet.Carried.Bytes.Span;
        KlvSetDescriptor empty = EmptySets.GetOrAdd(LocalForm.Of(bytes)!.Value, CreateEmptySet);
        if (PacketHeader.Read(bytes, out PacketHeader header) != OperationStatus.Done)
        {
            return;
        }

        ReadOnlySpan<byte> value = bytes[header.Size..];
        _ = KlvSet.TryDecodeValue(empty, value, out KlvSet set, out _);
        int endOfItems = 0;
        foreach (KlvItem item in set)
        {
            action(item.Tag, item.Bytes);
            endOfItems = StartWithin(value, item.Bytes) + item.Bytes.Length;
        }

        if (endOfItems < value.Length)
        {
            action(tag: null, value[endOfItems..]);
        }
    }

    /// <summary>Unlike <c>Overlaps</c>, this also places a part that is empty.</summary>
    private static int StartWithin(ReadOnlySpan<byte> whole, ReadOnlySpan<byte> part) =>
        (int)Unsafe.ByteOffset(ref MemoryMarshal.GetReference(whole), ref MemoryMarshal.GetReference(part));

    private static KlvSetDescriptor CreateEmptySet(LocalForm form) =>
        new(new KlvSetAttribute("Unknown") { TagSize = form.TagSize, LengthSize = form.LengthSize }, []);
}

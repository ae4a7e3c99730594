using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Misb.Klv.CompilerServices;

/// <summary>What the methods of generated encoders call.</summary>
/// <remarks>Each takes the set's descriptor as <c>packetOf</c> to write a packet, or null to write the value alone.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KlvEncoding
{
    /// <summary>Writes into a span.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryEncode<T>(
        in T encoder,
        KlvSetDescriptor? packetOf,
        KlvForm form,
        Span<byte> destination,
        out int written,
        out KlvError error
    )
        where T : struct, IKlvEncoder
    {
        error = default;
        var writer = new KlvWriter(destination, KlvError.SinkInto(ref error), form);
        Write(encoder, packetOf, ref writer);
        return writer.Finish(out written);
    }

    /// <summary>Writes into a buffer writer, which is advanced only on success.</summary>
    public static bool TryEncode<T>(
        in T encoder,
        KlvSetDescriptor? packetOf,
        KlvForm form,
        IBufferWriter<byte> destination,
        out KlvError error
    )
        where T : struct, IKlvEncoder
    {
        bool isWritten = TryEncode(encoder, packetOf, form, destination.GetSpan(), out int written, out error);
        if (!isWritten && error.SizeNeeded is { } size)
        {
            isWritten = TryEncode(encoder, packetOf, form, destination.GetSpan(size), out written, out error);
        }

        if (isWritten)
        {
            destination.Advance(written);
        }

        return isWritten;
    }

    /// <summary>Writes into a new array, or throws <see cref="KlvException"/>.</summary>
    public static byte[] ToArray<T>(in T encoder, KlvSetDescriptor? packetOf, KlvForm form)
        where T : struct, IKlvEncoder
    {
        byte[] bytes = new byte[Math.Min(GetSize(encoder, packetOf, form), KlvLimits.MaxPacketSize)];
        return TryEncode(encoder, packetOf, form, bytes, out _, out KlvError error) ? bytes : throw new KlvException(error);
    }

    /// <summary>Counts what would be written.</summary>
    public static int GetSize<T>(in T encoder, KlvSetDescriptor? packetOf, KlvForm form)
        where T : struct, IKlvEncoder
    {
        var writer = new KlvWriter(default, new FindingSink(default, errorsOnly: true), form) { SkipsRules = true };
        Write(encoder, packetOf, ref writer);
        return writer.Position;
    }

    /// <summary>Reports errors and warnings without writing, and gives their number.</summary>
    public static int Validate<T>(in T encoder, KlvForm form, Span<KlvFinding> findings)
        where T : struct, IKlvEncoder
    {
        var writer = new KlvWriter(default, new FindingSink(findings), form);
        Write(encoder, packetOf: null, ref writer);
        return writer.FindingCount;
    }

    /// <summary>Lists errors and warnings without writing.</summary>
    public static IReadOnlyList<KlvFinding> Validate<T>(in T encoder, KlvForm form)
        where T : struct, IKlvEncoder
    {
        List<KlvFinding> findings = [];
        var writer = new KlvWriter(default, new FindingSink(findings), form);
        Write(encoder, packetOf: null, ref writer);
        return findings;
    }

    /// <summary>Writes a decoded set again, with the encoder's items in place of its own.</summary>
    public static bool TryUpdate<T, TItem>(
        in T changes,
        scoped in KlvSet original,
        scoped ReadOnlySpan<TItem> removed,
        Span<byte> destination,
        out int written,
        out KlvError error
    )
        where T : struct, IKlvEncoder
        where TItem : struct, Enum
    {
        written = 0;
        error = default;
        byte[] scratch = ArrayPool<byte>.Shared.Rent(Math.Min(GetSize(changes, packetOf: null, original.Form), KlvLimits.MaxPacketSize));
        var writer = new KlvWriter(scratch, KlvError.SinkInto(ref error), original.Form)
        {
            SkipsRules = true,
            AssumedVersion = original.Version,
        };
        Write(changes, packetOf: null, ref writer);
        ReadOnlySpan<int> removedIds = MemoryMarshal.Cast<TItem, int>(removed);
        bool isWritten =
            writer.Finish(out int size)
            && SetUpdater.TryUpdate(original, scratch.AsSpan(0, size), removedIds, destination, out written, out error);
        ArrayPool<byte>.Shared.Return(scratch);
        return isWritten;
    }

    /// <summary>A text as the rules of other items see it.</summary>
    public static long FactOf(string? text) => text is null ? RuleContext.AbsentFact : RuleContext.FactOf(text);

    /// <summary>An integer, or 0 for any other value, as the rules of other items see it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long FactOf(bool isPresent, long value = 0) => isPresent ? value : RuleContext.AbsentFact;

    /// <summary>A bit for each field of a pack whose condition does not hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong RuledOut(KlvSetDescriptor pack, ReadOnlySpan<long> facts)
    {
        ulong ruledOut = 0;
        for (int position = 0; position < facts.Length; position++)
        {
            ruledOut |= pack.Conditions?.RuledOutBy(position, facts[position]) ?? 0;
        }

        return ruledOut;
    }

    /// <summary>Whether the condition holds under which a pack has a field. Libraries that version 0.1.0 compiled call this.</summary>
    public static bool HasField(KlvSetDescriptor pack, int slot, ReadOnlySpan<long> facts) =>
        new RuleContext(SetVersion.Latest, depth: 0, facts).Meets(pack.Slots[slot].Condition!) == true;

    /// <summary>The bytes that a text will take, for the field that counts them.</summary>
    public static int SizeOf(KlvSetDescriptor pack, int slot, string? text, KlvKeptItems? kept) =>
        text is null ? 0 : kept?.FindText(pack.Slots[slot], text)?.Length ?? TextRules.SizeOf(pack.Slots[slot], text);

    /// <summary>Sets or clears an item's bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Mark(ref ulong present, int slot, bool isPresent) =>
        present = isPresent ? present | (1UL << slot) : present & ~(1UL << slot);

    /// <summary>Replaces a bit field.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value does not fit.</exception>
    public static ulong WithBits(ulong whole, int shift, int width, ulong value)
    {
        ulong largest = ulong.MaxValue >> (64 - width);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, largest);
        return (whole & ~(largest << shift)) | (value << shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write<T>(in T encoder, KlvSetDescriptor? packetOf, ref KlvWriter writer)
        where T : struct, IKlvEncoder
    {
        if (packetOf is not null)
        {
            writer.BeginPacket(packetOf);
        }

        // Calling through an `in` parameter would copy the whole encoder first.
        Unsafe.AsRef(in encoder).WriteTo(ref writer);
        if (packetOf is not null)
        {
            writer.EndPacket(packetOf);
        }
        else
        {
            writer.EndValue();
        }
    }
}

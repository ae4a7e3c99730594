using System.Buffers;
using System.Text.Json;
using Misb.Klv;

namespace Misb;

/// <summary>What the hand-written codecs have in common.</summary>
internal static class Numbers
{
    /// <summary>Four bytes where that loses nothing for any of the values.</summary>
    public static int IeeeSize(ReadOnlySpan<double> values)
    {
        int size = sizeof(float);
        foreach (double value in values)
        {
            size = Math.Max(size, Ieee.ExactSize(value));
        }

        return size;
    }

    /// <summary>The bytes that hold this many bits.</summary>
    public static int SizeOfBits(int count) => (count + 7) / 8;

    /// <summary>Reads one of a run of bits that starts at the top of the first byte.</summary>
    public static bool GetBit(ReadOnlySpan<byte> bits, int index) => (bits[index / 8] & (0x80 >> (index % 8))) != 0;

    /// <summary>Sets one of a run of bits that starts at the top of the first byte.</summary>
    public static void SetBit(Span<byte> bits, int index) => bits[index / 8] |= (byte)(0x80 >> (index % 8));

    /// <summary>The elements of an array member; null when it is not an array, or one of them cannot be read.</summary>
    public static T[]? ReadJson<T>(JsonElement owner, string member, Func<JsonElement, T?> read)
        where T : struct
    {
        if (
            owner.ValueKind != JsonValueKind.Object
            || !owner.TryGetProperty(member, out JsonElement array)
            || array.ValueKind != JsonValueKind.Array
        )
        {
            return null;
        }

        T[] values = [.. array.EnumerateArray().Select(read).OfType<T>()];
        return values.Length == array.GetArrayLength() ? values : null;
    }

    public static int? ReadInt32(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out int number) ? number : null;

    /// <summary>Writes a value, or gives the reason why it cannot be written.</summary>
    public static string? Encode<T>(T value, KlvItemDescriptor item, IBufferWriter<byte> destination)
        where T : struct, IKlvValueEncoder
    {
        string? fault = value.Measure(item, out int size);
        if (fault is null)
        {
            value.Write(item, destination.GetSpan(size)[..size]);
            destination.Advance(size);
        }

        return fault;
    }
}

using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;

namespace Misb.Klv;

/// <summary>A 16-byte SMPTE 336 key, also called a universal label (UL).</summary>
public readonly struct KlvKey : IEquatable<KlvKey>
{
    /// <summary>The size of every key, in bytes.</summary>
    public const int Size = 16;

    /// <summary>Where the category and the registry designator of SMPTE 336 lie, counted from 0.</summary>
    internal const int CategoryIndex = 4;
    private const int RegistryIndex = 5;

    private const byte UniversalSetRegistry = 1;
    private const ulong RegistryVersionMask = 0xFFUL << 56;

    // Little-endian, so that matching needs no byte swap on common processors.
    private readonly ulong _first;
    private readonly ulong _second;

    /// <summary>Takes the first 16 bytes.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer.</exception>
    public KlvKey(ReadOnlySpan<byte> bytes)
    {
        _first = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        _second = BinaryPrimitives.ReadUInt64LittleEndian(bytes[8..]);
    }

    private KlvKey(ulong first, ulong second)
    {
        _first = first;
        _second = second;
    }

    /// <summary>The four bytes that every key starts with.</summary>
    public static ReadOnlySpan<byte> Prefix => [0x06, 0x0E, 0x2B, 0x34];

    /// <summary>The key with byte 8 cleared: equal for all keys that <see cref="Matches"/> each other.</summary>
    public KlvKey WithoutRegistryVersion => new(_first & ~RegistryVersionMask, _second);

    internal bool IsGroup => (KeyCategory)this[CategoryIndex] == KeyCategory.Group;

    internal bool IsUniversalSet => IsGroup && this[RegistryIndex] == UniversalSetRegistry;

    /// <summary>The byte at a position counted from 0; the standards count from 1.</summary>
    public byte this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Size, nameof(index));
            return (byte)((index < 8 ? _first : _second) >> (8 * (index & 7)));
        }
    }

    /// <summary>Compares all 16 bytes.</summary>
    public static bool operator ==(KlvKey left, KlvKey right) => left.Equals(right);

    /// <summary>Compares all 16 bytes.</summary>
    public static bool operator !=(KlvKey left, KlvKey right) => !left.Equals(right);

    /// <summary>Reads 32 hex digits, with any dots, spaces or dashes between them.</summary>
    /// <exception cref="FormatException">The text is not a key.</exception>
    public static KlvKey Parse(ReadOnlySpan<char> text) =>
        TryParse(text, out KlvKey key)
            ? key
            : throw new FormatException($"'{text}' is not a key: expected 16 bytes in hex, such as 06.0E.2B.34.…");

    /// <summary>Reads 32 hex digits, with any dots, spaces or dashes between them.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out KlvKey key)
    {
        Span<byte> bytes = stackalloc byte[Size];
        bool parsed = KeyText.TryParse(text, bytes);
        key = parsed ? new KlvKey(bytes) : default;
        return parsed;
    }

    /// <summary>Whether both name the same thing: byte 8, the registry version, is ignored.</summary>
    public bool Matches(KlvKey other) => (((_first ^ other._first) & ~RegistryVersionMask) | (_second ^ other._second)) == 0;

    /// <summary>Writes the 16 bytes.</summary>
    public void CopyTo(Span<byte> destination)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(destination[8..], _second);
        BinaryPrimitives.WriteUInt64LittleEndian(destination, _first);
    }

    /// <summary>Compares all 16 bytes.</summary>
    public bool Equals(KlvKey other) => _first == other._first && _second == other._second;

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => obj is KlvKey other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(_first, _second);

    /// <summary>The dotted form, such as <c>06.0E.2B.34.02.0B.01.01.0E.01.03.01.01.00.00.00</c>.</summary>
    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Size];
        CopyTo(bytes);
        return KeyText.Format(bytes);
    }

    /// <inheritdoc cref="GlobalSet.ReadTag"/>
    internal static int ReadGlobalTag(GlobalSet set, ReadOnlySpan<byte> bytes, out KlvKey key)
    {
        Span<byte> rebuilt = stackalloc byte[Size];
        int size = set.ReadTag(bytes, rebuilt);
        key = size > 0 ? new KlvKey(rebuilt) : default;
        return size;
    }

    internal GlobalSet? AsGlobalSet()
    {
        Span<byte> bytes = stackalloc byte[Size];
        CopyTo(bytes);
        return GlobalSet.Of(bytes);
    }
}

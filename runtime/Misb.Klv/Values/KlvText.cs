using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;

namespace Misb.Klv;

/// <summary>A view of an item's text. Only turning it into a string allocates.</summary>
/// <remarks>NUL padding is dropped. UTF-16 obeys a byte order mark, and is recognised in single bytes or the wrong order.</remarks>
public readonly ref struct KlvText
{
    private const int StackChars = 256;

    private readonly Declared _declared;

    internal KlvText(ReadOnlySpan<byte> bytes, bool isUtf16Item)
    {
        Bytes = bytes;
        _declared = isUtf16Item ? Declared.Utf16 : Declared.SingleBytes;
    }

    internal KlvText(KlvItemDescriptor item, ReadOnlySpan<byte> bytes)
        : this(item.IsPadded ? Padding.TextOf(item, bytes) : bytes, item.Type == KlvType.Utf16)
    {
        if (item.Declared.IsLittleEndian)
        {
            _declared = Declared.LittleEndianUtf16;
        }
    }

    /// <summary>What the definition says of the encoding.</summary>
    private enum Declared : byte
    {
        SingleBytes,
        Utf16,
        LittleEndianUtf16,
    }

    /// <summary>False when the item is absent or has zero length. The empty text is a value.</summary>
    public bool HasValue => !Bytes.IsEmpty;

    /// <summary>The bytes as they are on the wire. For an item with <c>pad</c>, those before the padding.</summary>
    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>The number of UTF-16 characters.</summary>
    public int Length
    {
        get
        {
            ReadOnlySpan<byte> content = Content(out Encoding encoding);
            return encoding.GetCharCount(content);
        }
    }

    /// <summary>Whether a UTF-16 item was sent in single bytes.</summary>
    internal bool IsNarrowed => _declared != Declared.SingleBytes && Bytes is not [0] && !IsUtf16;

    /// <summary>Whether a UTF-16 item was sent low byte first, with no mark to say so.</summary>
    internal bool IsSwapped => _declared == Declared.Utf16 && LooksSwapped(Bytes);

    /// <summary>Whether a NUL follows the text. A NUL alone is the empty text.</summary>
    internal bool IsPadded => IsUtf16 ? Bytes is [_, _, .., 0, 0] : Bytes is [_, .., 0];

    /// <summary>Whether a byte order mark says the opposite of the definition.</summary>
    internal bool HasOtherByteOrder => _declared == Declared.LittleEndianUtf16 ? Bytes is [0xFE, 0xFF, ..] : HasLittleEndianMark(Bytes);

    private bool IsUtf16 =>
        _declared == Declared.Utf16 ? LooksLikeUtf16(Bytes) : _declared == Declared.LittleEndianUtf16 && Bytes.Length > 1;

    /// <summary>Compares ordinally; only a text with no value equals null.</summary>
    public static bool operator ==(KlvText left, string? right) => left.Equals(right);

    /// <summary>Compares ordinally; only a text with no value equals null.</summary>
    public static bool operator !=(KlvText left, string? right) => !left.Equals(right);

    /// <summary>Compares the characters ordinally, however they were encoded. Two texts with no value are equal.</summary>
    public static bool operator ==(KlvText left, KlvText right) => left.Equals(right);

    /// <summary>Compares the characters ordinally, however they were encoded. Two texts with no value are equal.</summary>
    public static bool operator !=(KlvText left, KlvText right) => !left.Equals(right);

    /// <summary>The text as a new string, or null when there is no value. Interpolation and printing go through this.</summary>
    public static implicit operator string?(KlvText text) => text.ToString();

    /// <summary>Copies the characters. A destination as long as <see cref="Bytes"/> is always enough.</summary>
    public bool TryCopyTo(Span<char> destination, out int written)
    {
        ReadOnlySpan<byte> content = Content(out Encoding encoding);
        return encoding.TryGetChars(content, destination, out written);
    }

    /// <summary>Compares ordinally; only a text with no value equals null.</summary>
    public bool Equals(string? other) => other is null ? !HasValue : Equals(other, StringComparison.Ordinal);

    /// <summary>Compares the characters ordinally, however they were encoded. Two texts with no value are equal.</summary>
    public bool Equals(scoped KlvText other)
    {
        using var chars = new Chars(other, stackalloc char[StackChars]);
        return other.HasValue ? Equals(chars.Span, StringComparison.Ordinal) : !HasValue;
    }

    /// <summary>Compares with characters; a text with no value equals none.</summary>
    public bool Equals(scoped ReadOnlySpan<char> other, StringComparison comparison)
    {
        using var chars = new Chars(this, stackalloc char[StackChars]);
        return HasValue && chars.Span.Equals(other, comparison);
    }

    /// <summary>Compares with a string.</summary>
    public override bool Equals([NotNullWhen(true)] object? obj) => obj is string text && Equals(text);

    /// <summary>The hash code of the same text as a string.</summary>
    public override int GetHashCode()
    {
        using var chars = new Chars(this, stackalloc char[StackChars]);
        return string.GetHashCode(chars.Span);
    }

    /// <summary>The text, or null when there is no value.</summary>
    public override string? ToString()
    {
        ReadOnlySpan<byte> content = Content(out Encoding encoding);
        return HasValue ? encoding.GetString(content) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool HasLittleEndianMark(ReadOnlySpan<byte> bytes) => bytes is [0xFF, 0xFE, ..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasByteOrderMark(ReadOnlySpan<byte> bytes) => bytes is [0xFE, 0xFF, ..] or [0xFF, 0xFE, ..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool LooksLikeUtf16(ReadOnlySpan<byte> bytes) =>
        (bytes.Length % 2 == 0 && bytes is [0, ..]) || HasByteOrderMark(bytes) || LooksSwapped(bytes);

    /// <summary>Two letters with a NUL behind each are no text in single bytes. One could be, with padding.</summary>
    private static bool LooksSwapped(ReadOnlySpan<byte> bytes) => bytes.Length % 2 == 0 && bytes is [not 0, 0, not 0, 0, ..];

    /// <summary>The bytes without byte order mark and padding, and how to read them.</summary>
    private ReadOnlySpan<byte> Content(out Encoding encoding)
    {
        ReadOnlySpan<byte> bytes = Bytes;
        if (!IsUtf16)
        {
            encoding = Encoding.UTF8;
            return bytes.TrimEnd((byte)0);
        }

        bool isLittleEndian = HasByteOrderMark(bytes) ? HasLittleEndianMark(bytes) : _declared == Declared.LittleEndianUtf16 || IsSwapped;
        encoding = isLittleEndian ? Encoding.Unicode : Encoding.BigEndianUnicode;
        bytes = HasByteOrderMark(bytes) ? bytes[2..] : bytes;
        while (bytes is [.., 0, 0])
        {
            bytes = bytes[..^2];
        }

        return bytes;
    }

    /// <summary>The characters of a text, on the caller's stack or in a pooled array.</summary>
    internal readonly ref struct Chars
    {
        private readonly char[]? _rented;

        public Chars(scoped KlvText text, Span<char> stack)
        {
            _rented = text.Bytes.Length > stack.Length ? ArrayPool<char>.Shared.Rent(text.Bytes.Length) : null;
            Span<char> buffer = _rented is null ? stack : _rented;
            _ = text.TryCopyTo(buffer, out int written);
            Span = buffer[..written];
        }

        public ReadOnlySpan<char> Span { get; }

        public void Dispose()
        {
            if (_rented is not null)
            {
                ArrayPool<char>.Shared.Return(_rented);
            }
        }
    }
}

namespace Misb.Generators.Model;

/// <summary>How a value lies on the wire.</summary>
/// <param name="Type">The kind of value.</param>
/// <param name="Length">The bytes written, also of a pack that has a fixed size; 0 for as few as the value needs.</param>
/// <param name="MinLength">The fewest bytes of a number that are read.</param>
/// <param name="MaxLength">The most bytes of a number that are read.</param>
internal sealed record EncodingModel(KlvType Type, int Length = 0, int MinLength = 0, int MaxLength = 0)
{
    private const int BitsPerOidByte = 7;
    private const int BitsOfShortBer = 7;
    private const int BitsOfLongestBer = 63;

    /// <summary>The range that an integer or an IMAPB value is mapped onto.</summary>
    public Interval? Map { get; init; }

    /// <summary>What one step of the code is worth; 0 where the codes are spread over <see cref="Map"/> instead.</summary>
    public double Scale { get; init; }

    public double Offset { get; init; }

    public bool IsLittleEndian { get; init; }

    /// <summary>What fills a shorter text or run of bytes up to <see cref="Length"/>.</summary>
    public int? Pad { get; init; }

    public EquatableArray<KlvSpecial> Specials { get; init; }

    /// <summary>The nested set or pack, or the codec.</summary>
    public TypeName? Target { get; init; }

    /// <summary>Whether it reads as a real number.</summary>
    public bool IsNumber => Map is not null || Type == KlvType.Ieee;

    /// <summary>Whether it reads as a whole number. A time stamp or a truth value does not.</summary>
    public bool IsInteger => Map is null && Type is KlvType.UnsignedInteger or KlvType.SignedInteger or KlvType.Oid or KlvType.Ber;

    public bool IsSigned => Type == KlvType.SignedInteger;

    public bool IsBoolean => Type == KlvType.Boolean;

    /// <summary>Whether it can have several bytes, in an order that a document chooses.</summary>
    public bool HasByteOrder =>
        MaxLength != 1
        && Type is KlvType.UnsignedInteger or KlvType.SignedInteger or KlvType.Ieee or KlvType.Time or KlvType.Boolean or KlvType.Utf16;

    public bool IsText => Type is KlvType.Utf8 or KlvType.Ascii or KlvType.Utf16;

    /// <summary>Whether its own bytes say where it ends.</summary>
    public bool IsSelfDelimiting => Type is KlvType.Oid or KlvType.Ber;

    /// <summary>Whether its size is known without a length before it.</summary>
    public bool IsDelimited => Length > 0 || IsSelfDelimiting;

    /// <summary>The bits of the largest whole number that it writes.</summary>
    public int ValueBits =>
        Type switch
        {
            KlvType.Oid => Math.Min(64, BitsPerOidByte * MaxLength),
            KlvType.Ber when MaxLength == 1 => BitsOfShortBer,

            // In the long form, the first byte only counts the others.
            KlvType.Ber => Math.Min(BitsOfLongestBer, 8 * (MaxLength - 1)),
            _ => 8 * (Length > 0 ? Length : MaxLength),
        };

    public static EncodingModel Fixed(KlvType type, int length) => new(type, length, MinLength: length, MaxLength: length);
}

internal sealed record Interval(double Min, double Max);

namespace Misb.Klv;

/// <summary>How a value lies on the wire.</summary>
public enum KlvType
{
    /// <summary>An unsigned integer, perhaps mapped onto a range.</summary>
    UnsignedInteger = 0,

    /// <summary>A two's complement integer, perhaps mapped onto a range.</summary>
    SignedInteger = 1,

    /// <summary>A BER-OID integer.</summary>
    Oid = 2,

    /// <summary>An integer written as a BER length.</summary>
    Ber = 3,

    /// <summary>An IEEE 754 number of 2, 4 or 8 bytes.</summary>
    Ieee = 4,

    /// <summary>An ST 1201 IMAPB number.</summary>
    Imap = 5,

    /// <summary>An ST 0603 count of microseconds.</summary>
    Time = 6,

    /// <summary>UTF-8 text.</summary>
    Utf8 = 7,

    /// <summary>Seven-bit text.</summary>
    Ascii = 8,

    /// <summary>UTF-16 text.</summary>
    Utf16 = 9,

    /// <summary>Bytes with no structure.</summary>
    Bytes = 10,

    /// <summary>A UUID in the order of its text.</summary>
    Uuid = 11,

    /// <summary>A 16-byte key.</summary>
    Key = 12,

    /// <summary>One bit for each number, counted from the last byte.</summary>
    BitSet = 13,

    /// <summary>A set or pack.</summary>
    Nested = 14,

    /// <summary>A value with a hand-written codec.</summary>
    Codec = 15,

    /// <summary>An integer that is 0 for false and 1 for true.</summary>
    Boolean = 16,
}

namespace Misb.Klv;

/// <summary>The header that nearly every item has, and that the fast paths take: a one-byte tag and a one-byte length.</summary>
internal static class ShortHeader
{
    public const int Size = 2;

    /// <summary>A tag or a length below this takes one byte in BER.</summary>
    public const int Limit = 0x80;
}

namespace Misb.Carriage.Transport;

/// <summary>Reads a loop of descriptors, each a tag, a length and a body.</summary>
internal static class Descriptors
{
    public const byte RegistrationTag = 0x05;
    public const byte MetadataPointerTag = 0x25;
    public const byte MetadataTag = 0x26;
    public const byte MetadataStdTag = 0x27;

    public static ReadOnlySpan<byte> Klva => "KLVA"u8;

    /// <summary>Each whole descriptor, with its tag and length.</summary>
    public static IEnumerable<byte[]> Split(byte[] loop)
    {
        for (int start = 0; start + 2 <= loop.Length && start + 2 + loop[start + 1] <= loop.Length; start += 2 + loop[start + 1])
        {
            yield return loop[start..(start + 2 + loop[start + 1])];
        }
    }

    /// <summary>The four-letter format that a registration or metadata descriptor names; empty for any other.</summary>
    public static ReadOnlySpan<byte> FormatOf(ReadOnlySpan<byte> descriptor) =>
        descriptor switch
        {
            [RegistrationTag, >= 4, ..] => descriptor.Slice(2, 4),
            [MetadataTag or MetadataPointerTag, >= 11, 0xFF, 0xFF, _, _, _, _, 0xFF, ..] => descriptor.Slice(9, 4),
            [MetadataTag or MetadataPointerTag, >= 7, _, _, 0xFF, ..] => descriptor.Slice(5, 4),
            _ => default,
        };

    public static bool NamesKlv(byte[] loop, byte tag) =>
        Split(loop).Any(descriptor => descriptor[0] == tag && FormatOf(descriptor).SequenceEqual(Klva));
}

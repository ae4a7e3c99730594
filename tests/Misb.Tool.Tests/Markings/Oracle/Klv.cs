using System.Text;

namespace Misb.Tool.Tests.Markings;

/// <summary>What a Security set is linked to (ST 0102.6 4.4.1). The default is no link.</summary>
/// <param name="Kind">The link's item.</param>
/// <param name="Target">Its value in hex.</param>
internal readonly record struct Link(SecurityTag Kind, string Target)
{
    public static Link ToStream(int streamId) => new(SecurityTag.StreamId, $"{streamId:X2}");

    public static Link ToTransportStream(int id) => new(SecurityTag.TransportStreamId, $"{id:X4}");

    public static Link ToSet(string key) => new(SecurityTag.ItemDesignator, key == Keys.UniversalText ? Keys.Text : key);

    public override string ToString() => this == default ? "no link" : $"{Kind} {Target}";
}

/// <summary>A Security set, with at most one link.</summary>
internal sealed record SecuritySet(Label Label, Link Link, int Version);

/// <summary>A packet as the oracle reads it.</summary>
internal sealed record Packet(string Key, Identity? Id, SecuritySet? Set, bool IsDamaged)
{
    public static readonly Packet Lost = new("", Id: null, Set: null, IsDamaged: true);

    /// <summary>What the set in a packet with a wrong checksum says. It ends no other set, and the marking is at least that.</summary>
    public Label Claimed { get; init; } = Label.Unmarked;
}

/// <summary>Reads KLV whose tags are one byte long.</summary>
internal static class Klv
{
    public const int KeySize = 16;

    /// <summary>The packets of a run of bytes. One that is cut short or has no key is <see cref="Packet.Lost"/>.</summary>
    public static IEnumerable<Packet> Packets(byte[] bytes) =>
        Triplets(bytes, KeySize)
            .Select(found =>
                found.Value is null || found.Key is not [0x06, 0x0E, 0x2B, 0x34, ..]
                    ? Packet.Lost
                    : Read(Convert.ToHexString(found.Key), found.Value)
            );

    public static Packet Read(string key, byte[] value)
    {
        SecuritySet? set = key switch
        {
            Keys.Security => ReadLocalSecurity(value),
            Keys.UniversalSecurity => ReadUniversalSecurity(value),
            Keys.Platform => ReadNested(value, Keys.PlatformSecurityTag),
            Keys.Vendor => ReadNested(value, Keys.VendorSecurityTag),
            _ => null,
        };
        bool isDamaged = key == Keys.Platform && Checksum(Triplet(Convert.FromHexString(key), value).AsSpan(..^2)) != Number(value[^2..]);
        return new Packet(key, Identity.In(value), isDamaged ? null : set, isDamaged)
        {
            Claimed = (isDamaged ? set?.Label : null) ?? Label.Unmarked,
        };
    }

    public static byte[] Triplet(byte[] key, byte[] value) =>
        value.Length switch
        {
            < 0x80 => [.. key, (byte)value.Length, .. value],
            < 0x100 => [.. key, 0x81, (byte)value.Length, .. value],
            _ => [.. key, 0x82, (byte)(value.Length >> 8), (byte)value.Length, .. value],
        };

    /// <summary>The sum of big-endian 16-bit words that ST 0601 ends with.</summary>
    public static int Checksum(ReadOnlySpan<byte> bytes)
    {
        int sum = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            sum += i % 2 == 0 ? bytes[i] << 8 : bytes[i];
        }

        return sum & 0xFFFF;
    }

    public static int Number(byte[] bigEndian) => bigEndian.Aggregate(0, (number, next) => (number << 8) | next);

    private static IEnumerable<(byte[] Key, byte[]? Value)> Triplets(byte[] bytes, int keySize)
    {
        for (int at = 0; at < bytes.Length; )
        {
            int lengthAt = at + keySize;
            int start = lengthAt + 1 + (lengthAt < bytes.Length && bytes[lengthAt] > 0x80 ? bytes[lengthAt] - 0x80 : 0);
            int end =
                start > bytes.Length ? start : start + (bytes[lengthAt] < 0x80 ? bytes[lengthAt] : Number(bytes[(lengthAt + 1)..start]));
            yield return end > bytes.Length ? ([], null) : (bytes[at..lengthAt], bytes[start..end]);
            at = end;
        }
    }

    private static SecuritySet? ReadNested(byte[] value, int tag) =>
        Triplets(value, keySize: 1).FirstOrDefault(item => item.Key.Contains((byte)tag)).Value is { } nested
            ? ReadLocalSecurity(nested)
            : null;

    private static SecuritySet ReadLocalSecurity(byte[] value)
    {
        var items = Triplets(value, keySize: 1).ToDictionary(item => (SecurityTag)item.Key[0], item => item.Value!);
        return SetOf((Level)items[SecurityTag.Classification][0], items);
    }

    private static SecuritySet ReadUniversalSecurity(byte[] value)
    {
        var items = Triplets(value, KeySize)
            .Select(item => (Tag: Keys.SecurityElements.GetValueOrDefault(Convert.ToHexString(item.Key)), item.Value))
            .Where(item => item.Tag != SecurityTag.Other)
            .ToDictionary(item => item.Tag, item => item.Value!);
        string level = string.Concat(Encoding.ASCII.GetString(items[SecurityTag.Classification]).Where(char.IsLetter));
        return SetOf(Enum.Parse<Level>(level, ignoreCase: true), items);
    }

    private static SecuritySet SetOf(Level level, Dictionary<SecurityTag, byte[]> items)
    {
        const int UnstatedVersion = 3;
        Controls controls = Label.FlagsIn<Controls>([.. Words(SecurityTag.Compartments), .. Words(SecurityTag.Caveats)]);
        Audience? list = items.ContainsKey(SecurityTag.ReleasingInstructions)
            ? Label.FlagsIn<Audience>(Words(SecurityTag.ReleasingInstructions))
            : null;
        Link link = items
            .Where(item => item.Key is SecurityTag.StreamId or SecurityTag.TransportStreamId or SecurityTag.ItemDesignator)
            .Select(item => new Link(item.Key, Convert.ToHexString(item.Value)))
            .SingleOrDefault();
        int version = items.TryGetValue(SecurityTag.Version, out byte[]? stated) ? Number(stated) : UnstatedVersion;
        return new SecuritySet(
            Label.Of(level, controls, list),
            link.Kind == SecurityTag.ItemDesignator ? Link.ToSet(link.Target) : link,
            version
        );

        string[] Words(SecurityTag tag) => Encoding.ASCII.GetString(items.GetValueOrDefault(tag, [])).Split(' ', '/');
    }
}

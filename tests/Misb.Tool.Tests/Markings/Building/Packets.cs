using System.Text;

namespace Misb.Tool.Tests.Markings;

/// <summary>Writes packets without the product. All their markings are fictitious.</summary>
internal static class Packets
{
    /// <summary>The time, in microseconds, from which identities count.</summary>
    public const long Epoch = 1_700_000_000_000_000;

    private const byte IsoThreeLetter = 2;
    private const byte PlatformVersion = 19;

    public static long TimeOf(int milliseconds) => Epoch + (milliseconds * 1000L);

    public static byte[] Security(SecuritySet set) => Klv.Triplet(Convert.FromHexString(Keys.Security), ValueOf(set));

    public static byte[] Platform(Identity id, SecuritySet? set = null)
    {
        byte[] value =
        [
            .. Common(id),
            .. set is null ? [] : Item(Keys.PlatformSecurityTag, ValueOf(set)),
            .. Item(Keys.PlatformVersionTag, [PlatformVersion]),
            .. Item(Keys.ChecksumTag, [0, 0]),
        ];
        byte[] packet = Klv.Triplet(Convert.FromHexString(Keys.Platform), value);
        return [.. packet[..^2], .. BigEndian(Klv.Checksum(packet.AsSpan(..^2)), 2)];
    }

    public static byte[] Text(Identity id) => Klv.Triplet(Convert.FromHexString(Keys.Text), Common(id));

    public static byte[] Vendor(Identity id, SecuritySet? set) =>
        Klv.Triplet(Convert.FromHexString(Keys.Vendor), [.. Common(id), .. set is null ? [] : Item(Keys.VendorSecurityTag, ValueOf(set))]);

    public static byte[] BigEndian(long number, int size) =>
        [.. Enumerable.Range(1, size).Select(place => (byte)(number >> (8 * (size - place))))];

    private static byte[] Common(Identity id) =>
        [.. Item(Keys.TimeTag, BigEndian(TimeOf(id.Milliseconds), 8)), .. Item(Keys.NameTag, Encoding.ASCII.GetBytes($"{id}"))];

    private static byte[] ValueOf(SecuritySet set)
    {
        (Level level, Controls controls, Audience audience, _) = set.Label;
        string[] compartments = Label.WordsOf(controls & (Controls.Si | Controls.Tk));
        string[] caveats = Label.WordsOf(controls & ~(Controls.Si | Controls.Tk));
        bool hasList = audience is not (Audience.Nobody or Audience.Everyone);
        return
        [
            .. Item((int)SecurityTag.Classification, [(byte)level]),
            .. Item((int)SecurityTag.CountryCodingMethod, [IsoThreeLetter]),
            .. Words(SecurityTag.ClassifyingCountry, "//USA"),
            .. compartments.Length == 0 ? [] : Words(SecurityTag.Compartments, $"{string.Join('/', compartments)}//"),
            .. caveats.Length == 0 ? [] : Words(SecurityTag.Caveats, string.Join('/', caveats)),
            .. hasList ? Words(SecurityTag.ReleasingInstructions, $"USA {string.Join(' ', Label.WordsOf(audience))}") : [],
            .. Words(SecurityTag.ClassifiedBy, "FICTITIOUS"),
            .. Item((int)SecurityTag.ObjectCountryCodingMethod, [IsoThreeLetter]),
            .. Item((int)SecurityTag.ObjectCountryCodes, Encoding.BigEndianUnicode.GetBytes("ATA")),
            .. set.Link == default ? [] : Item((int)set.Link.Kind, Convert.FromHexString(set.Link.Target)),
            .. Item((int)SecurityTag.Version, BigEndian(set.Version, 2)),
        ];
    }

    private static byte[] Words(SecurityTag tag, string text) => Item((int)tag, Encoding.ASCII.GetBytes(text));

    private static byte[] Item(int tag, byte[] value) => Klv.Triplet([(byte)tag], value);
}

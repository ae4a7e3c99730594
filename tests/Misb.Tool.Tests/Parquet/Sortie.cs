using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using Misb.Tool.Tests.Markings;

namespace Misb.Tool.Tests;

/// <summary>Makes ST 0601 packets at given places and times, from 2023-11-14 22:13:20 on. Their markings are fictitious.</summary>
internal static class Sortie
{
    public static UasDatalinkEncoder At(double seconds, Classification? level = null) =>
        new()
        {
            PrecisionTimeStamp = new MispTime((ulong)(Packets.Epoch + Math.Round(seconds * 1e6))),
            Version = 19,
            Security = level is null
                ? null
                : new SecurityEncoder
                {
                    Classification = level,
                    CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
                    ClassifyingCountry = "//USA",
                    ClassifiedBy = "FICTITIOUS TEST MARKING",
                    ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
                    ObjectCountryCodes = "ATA",
                    Version = 12,
                },
        };

    public static UasDatalinkEncoder Over(this UasDatalinkEncoder packet, double latitude, double longitude)
    {
        packet.SensorLatitude = latitude;
        packet.SensorLongitude = longitude;
        return packet;
    }

    /// <summary>With a footprint whose corners run clockwise, as those of a picture do.</summary>
    public static UasDatalinkEncoder Seeing(this UasDatalinkEncoder packet, double west, double south, double east, double north)
    {
        (packet.CornerLatitudePoint1Full, packet.CornerLongitudePoint1Full) = (north, west);
        (packet.CornerLatitudePoint2Full, packet.CornerLongitudePoint2Full) = (north, east);
        (packet.CornerLatitudePoint3Full, packet.CornerLongitudePoint3Full) = (south, east);
        (packet.CornerLatitudePoint4Full, packet.CornerLongitudePoint4Full) = (south, west);
        return packet;
    }

    public static byte[] Of(params IEnumerable<UasDatalinkEncoder> packets) => [.. packets.SelectMany(packet => packet.ToArray())];

    /// <summary>A packet with a time and any items, whatever the standard says of them.</summary>
    public static byte[] Raw(params (byte Tag, byte[] Value)[] items)
    {
        byte[] value =
        [
            .. Markings.Klv.Triplet([2], Packets.BigEndian(Packets.Epoch, 8)),
            .. items.SelectMany(item => Markings.Klv.Triplet([item.Tag], item.Value)),
            .. Markings.Klv.Triplet([1], [0, 0]),
        ];
        byte[] packet = Markings.Klv.Triplet(Convert.FromHexString(Keys.Platform), value);
        return [.. packet[..^2], .. Packets.BigEndian(Markings.Klv.Checksum(packet.AsSpan(..^2)), 2)];
    }
}

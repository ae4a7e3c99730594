using System.Buffers.Binary;
using Acme.Drifting;
using CsCheck;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using Misb.Standards;
using static Misb.Carriage.Tests.Markings.FictitiousMarkings;
using static Misb.St0102.Classification;

namespace Misb.Carriage.Tests.Recording;

/// <summary>
/// Streams that repeat a few packets, so that their layouts are learnt, while single bytes change anywhere: in values, versions, tags and
/// lengths at any depth. Some changes last, and some are for one packet.
/// </summary>
internal static class DriftingStream
{
    private const int Length = 120;
    private const byte TimeTag = 2;
    private const int TimeSize = 8;
    private const ulong Start = 1_700_000_000_000_000;

    public static readonly KlvCatalog Catalog = StandardSets.Catalog.With(GliderDecoder.Descriptor);

    private static readonly byte[][] Samples = MakeSamples();

    public static Gen<List<CarriedPacket>> Any => Gen.Int.Select(seed => Make(new Random(seed)));

    private static List<CarriedPacket> Make(Random random)
    {
        byte[][] originals = random.GetItems(Samples, random.Next(1, 4));
        byte[][] current = [.. originals];
        int streamCount = random.Next(1, 3);
        ulong time = Start;
        List<CarriedPacket> packets = [];
        while (packets.Count < Length)
        {
            int kind = random.Next(current.Length);
            current[kind] = random.Next(16) switch
            {
                0 => Changed(current[kind], random),
                1 => originals[kind],
                _ => current[kind],
            };

            // A long step lets values expire.
            time += random.Next(8) == 0 ? 20_000_000UL : 100_000UL;
            byte[] bytes = random.Next(4) == 0 ? Changed(current[kind], random) : [.. current[kind]];
            if (Catalog.Find(bytes) == UasDatalinkDecoder.Descriptor)
            {
                Stamp(bytes, time, hasRightChecksum: random.Next(12) > 0);
            }

            packets.Add(new CarriedPacket(bytes) { StreamId = random.Next(streamCount), Offset = packets.Count });
        }

        return packets;
    }

    private static byte[] Changed(byte[] packet, Random random)
    {
        byte[] changed = [.. packet];
        int place = random.Next(PacketHeader.Of(packet).Size, packet.Length);
        changed[place] = (byte)(random.Next(2) == 0 ? random.Next(6) : changed[place] + random.Next(-2, 3));
        return changed;
    }

    private static void Stamp(Span<byte> packet, ulong time, bool hasRightChecksum)
    {
        if (packet[PacketHeader.Of(packet).Size..] is [TimeTag, TimeSize, .. var value])
        {
            BinaryPrimitives.WriteUInt64BigEndian(value, time);
        }

        BinaryPrimitives.WriteUInt16BigEndian(packet[^2..], (ushort)(KlvChecksum.Sum16(packet[..^2]) + (hasRightChecksum ? 0 : 1)));
    }

    private static byte[][] MakeSamples()
    {
        var brief = new UasDatalinkEncoder
        {
            PrecisionTimeStamp = new MispTime(Start),
            SensorLatitude = 10,
            SensorLongitude = 20,
            Version = 19,
        };
        UasDatalinkEncoder full = brief with
        {
            MissionId = "Fiction",
            SensorTrueAltitude = 900,
            FrameCenterLatitude = 10.1,
            FrameCenterLongitude = 20.1,
            Security = Set(Confidential),
        };
        var child = new UasDatalinkEncoder
        {
            MetadataSubstreamIdPack = new MetadataSubstreamIdEncoder { LocalId = 1 },
            Security = Set(Secret),
        };
        var glider = new GliderEncoder
        {
            Taken = new MispTime(Start),
            Version = 2,
            North = 30,
            East = 40,
            Sortie = "Tale",
            Depths = [1, 2],
            Motor = new GliderMotorEncoder { Speed = 1, Heat = 2 },
        };
        var bay = new GliderBayEncoder { Number = 1, Loads = [3, 4] };
        return
        [
            brief.ToArray(),
            full.ToArray(),
            (brief with { Segment = [child with { FrameCenterLatitude = 11 }] }).ToArray(),
            (brief with { Amend = [child with { SensorLatitude = 12 }] }).ToArray(),
            Alone(Unclassified),
            (Set(Secret) with { StreamId = [0xE0], Version = 10 }).ToArray(),
            glider.ToArray(),
            (glider with { Bay = bay }).ToArray(),
            (glider with { Bays = [bay, bay with { Security = Set(Restricted) }] }).ToArray(),
        ];
    }
}

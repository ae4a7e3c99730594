using System.Text;
using Misb.Carriage;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests;
using Misb.Carriage.Tests.Markings;
using Misb.Klv;
using Misb.Klv.Tests;
using Misb.St0102;
using Misb.St0601;

namespace Misb.Fuzz;

/// <summary>Packets and their text forms. Every marking is fictitious.</summary>
internal static class CodecSeeds
{
    public static SecurityEncoder Marking => FictitiousMarkings.Set(Classification.Unclassified);

    public static byte[] Uas(int frame) =>
        new UasDatalinkEncoder
        {
            PrecisionTimeStamp = new MispTime(1_700_000_000_000_000 + ((ulong)frame * 100_000)),
            Version = 19,
            SensorLatitude = 10 + frame,
            SensorLongitude = 20,
            SensorTrueAltitude = 1500,
            FrameCenterLatitude = 10.02,
            FrameCenterLongitude = 20,
            Security = frame % 2 == 0 ? Marking : null,
        }.ToArray();

    public static IEnumerable<byte[]> Values() =>
        [.. RandomValues().Select(random => (byte[])[random.Number, .. random.Value]), .. KeyedPackets()];

    public static IEnumerable<byte[]> Streams() =>
        [
            [.. Uas(0), .. Uas(1), .. Uas(2)],
            CheckSeeds.Poses(),
            [1, 2, .. Uas(0)[..30], .. Carried.Packet(1, 200), .. Marking.ToArray(), .. Uas(3)],
            .. KeyedPackets().Chunk(3).Select(Carried.Join),
        ];

    public static IEnumerable<byte[]> Json() =>
        [
            .. RandomValues().Select(random => NumberedJson(random.Number, random.Value)),
            Text(TelemetryFormat.JsonLines, Uas(0), Carried.Packet(1)),
            """
            [{"precision time stamp":"2008-10-24T00:13:29.913","mission_id":"M\u00e9","13":"60.5","Security.Classification":1}]
            """u8.ToArray(),
        ];

    public static IEnumerable<byte[]> Csv() =>
        [
            Text(TelemetryFormat.Csv, Uas(0), Uas(1)),
            .. KeyedPackets().Select(packet => Text(TelemetryFormat.Csv, packet)).Where(text => text.Length > 0),
            "sep=;\nFlight log;;\n\n# made up\n2;3;lat;\n1224807209913000;Mé;60,17;\n"u8.ToArray(),
            Encoding.Unicode.GetBytes(
                "\uFEFFprecision_time_stamp,Tag 3,Sensor Latitude (deg)\r\n2008-10-24T00:13:29.913+02:00,\"M\",6.01E+01\r\n"
            ),
        ];

    private static IEnumerable<(byte Number, byte[] Value)> RandomValues() =>
        from set in StandardSets.Catalog.Sets.Index()
        from seed in Enumerable.Range(0, set.Item.Items.Count > 50 ? 8 : 1)
        select ((byte)set.Index, new RandomSets(seed).Value(set.Item, depth: set.Item.Items.Count / 20));

    /// <summary>The JSON of a value, behind the byte that tells the target which set it is of.</summary>
    private static byte[] NumberedJson(byte setNumber, byte[] value)
    {
        string json = KlvJson.ToJson(Packets.DecodeValue(CodecTargets.SetNumber(setNumber), value));
        return [setNumber, .. Encoding.UTF8.GetBytes(json)];
    }

    public static IEnumerable<byte[]> KeyedPackets() =>
        from random in RandomValues()
        let set = CodecTargets.SetNumber(random.Number)
        where (set.LocalKey ?? set.UniversalKey) is not null
        select Packets.FromJson(set, Packets.Json(Packets.DecodeValue(set, random.Value)), asPacket: true);

    private static byte[] Text(TelemetryFormat format, params byte[][] packets)
    {
        var output = new MemoryStream();
        using TelemetryWriter writer = TelemetryWriter.Create(output, format);
        Array.ForEach(packets, packet => writer.Write(new CarriedPacket(packet), out _));
        writer.Complete();
        return output.ToArray();
    }
}

using Misb.Klv;

namespace Misb.Carriage.Tests;

/// <summary>All that came out of a container.</summary>
internal sealed class Carried
{
    public const string VendorKey = "06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00";

    public List<CarriedPacket> Packets { get; } = [];

    public List<KlvFinding> Findings { get; } = [];

    public ContainerInfo Container { get; private set; } = new("", []);

    public byte[][] Klv => [.. Packets.Select(packet => packet.Bytes.ToArray())];

    public string[] Rules => [.. Findings.Select(finding => finding.Rule.Id)];

    /// <summary>A packet of a made-up set, whose value tells it from those with other numbers.</summary>
    public static byte[] Packet(int number, int valueSize = 20, string key = VendorKey) =>
        Item(key, [.. Enumerable.Range(0, valueSize).Select(i => (byte)(0x10 + ((number + i) % 0x6F)))]);

    public static byte[] Item(string key, byte[] value)
    {
        byte[] length = new byte[Ber.GetLengthSize(value.Length)];
        _ = Ber.WriteLength(length, value.Length);
        return [.. Hex.Bytes(key), .. length, .. value];
    }

    public static byte[] Join(IEnumerable<byte[]> parts) => [.. parts.SelectMany(part => part)];

    /// <summary>Reads the input at once and in small chunks, which must come to the same.</summary>
    public static Carried From(byte[] input)
    {
        Carried whole = From(new MemoryStream(input));
        foreach (int chunkSize in (int[])[1, 61])
        {
            Carried trickled = From(new TrickleStream(input, chunkSize));
            Assert.Equal(whole.Summary(), trickled.Summary());
        }

        return whole;
    }

    public static Carried From(Stream input)
    {
        var carried = new Carried();
        using var reader = new KlvMediaReader(input, new MediaReadOptions { OnFinding = carried.Findings.Add });
        while (reader.Read())
        {
            carried.Add(reader.Current);
        }

        carried.Container = reader.Container!;
        return carried;
    }

    public void Add(CarriedPacket packet) => Packets.Add(packet.Clone());

    public string Detail(string label) => Container.Details.Single(detail => detail.Key == label).Value;

    private string[] Summary() =>
        [
            Container.Format,
            .. Packets.Select(packet => $"{packet.StreamId} {packet.Pts} {packet.Offset} {Hex.Of(packet.Bytes.Span)}"),
            .. Findings.Select(finding => $"{finding.Rule} {finding.Offset} {finding.Message}"),
        ];
}

namespace Misb.Tool.Tests.Markings;

internal enum Format
{
    Klv,
    Transport,
    Gimi,
    Description,
}

/// <summary>A file, and what the oracle reads in it.</summary>
internal sealed class Recording(Format format, byte[] bytes)
{
    private readonly Dictionary<bool, List<Content>> _contents = [];

    public Format Format { get; } = format;

    public byte[] Bytes { get; } = bytes;

    /// <summary>Whether its container states a marking that the user gave, and that its KLV need not have.</summary>
    public bool HasGivenMarking { get; init; }

    public List<Unit> Units => field ??= ReadUnits(knowsVendor: true);

    public IEnumerable<Packet> Packets => Units.Select(unit => unit.Packet).OfType<Packet>();

    public IEnumerable<SecuritySet> Sets => Packets.Select(packet => packet.Set).OfType<SecuritySet>();

    public int[] KlvStreams => [.. Units.Where(unit => unit.Packet is not null).Select(unit => unit.Stream).Distinct()];

    public bool IsDamaged => Packets.Any(packet => packet.IsDamaged) || HasPhantoms;

    /// <summary>Whether a transport packet is damaged or missing. That is an error even where no KLV is lost.</summary>
    public bool HasTransportFaults => Format == Format.Transport && TransportReader.HasFaults(Bytes);

    /// <summary>Whether it has damage that is no packet at all, and so cannot be copied as one.</summary>
    public bool HasLostPackets => Packets.Contains(Packet.Lost);

    public bool HasVendorSets => Packets.Any(packet => packet.Key == Keys.Vendor);

    /// <summary>Whether a set names a transport stream or a stream of KLV by an id, which another container need not keep.</summary>
    public bool HasLinksToIds =>
        Sets.Any(set => set.Link.Kind == SecurityTag.TransportStreamId || set.Link == Link.ToStream(Keys.SynchronousStreamId));

    public bool HasFrames => Units.Exists(unit => unit.Packet is null);

    /// <summary>Whether there is a whole packet with a time, by which it can be placed in a video.</summary>
    public bool HasTelemetry => Packets.Any(packet => packet is { Id: not null, IsDamaged: false, Key: Keys.Platform });

    /// <summary>How long a marking may take to come: 30 s from version 10 of ST 0102 on, and 60 s before.</summary>
    public int RepetitionMilliseconds => Sets.Any(set => set.Version < 10) ? 60_000 : 30_000;

    /// <summary>Whether it has a packet that nobody sent. In a damaged set, the key that a link names can pass for one's start.</summary>
    private bool HasPhantoms => Packets.Any(packet => packet is { Id: null, Set: null, IsDamaged: false });

    public List<Content> Contents(bool knowsVendor)
    {
        if (!_contents.TryGetValue(knowsVendor, out List<Content>? contents))
        {
            var sets = new SetsInForce(Format == Format.Transport ? TransportReader.IdOf(Bytes) : null);
            _contents[knowsVendor] = contents = [.. sets.Mark(Format == Format.Description ? ReadUnits(knowsVendor) : Units, knowsVendor)];
        }

        return contents;
    }

    public override string ToString() => string.Join('\n', Units.Select(Describe).Prepend($"{Format}:"));

    private static string Describe(Unit unit)
    {
        string key = unit.Packet?.Key is { Length: > 0 } known ? known[^10..] : "";
        string set = unit.Packet?.Set is { } own ? $"{own.Label}, {own.Link}, version {own.Version}" : "";
        string damage = unit.Packet is { IsDamaged: true } ? "damaged" : "";
        return $"  {unit.Stream} {unit.PesId:X} {key} {unit.Id} {set}{damage} {unit.OfContainer}";
    }

    private List<Unit> ReadUnits(bool knowsVendor) =>
        Format switch
        {
            Format.Transport => TransportReader.Read(Bytes),
            Format.Gimi => GimiReader.Read(Bytes),
            Format.Description => DescriptionReader.Read(Bytes, knowsVendor),
            _ => [.. Klv.Packets(Bytes).Select(packet => Unit.Of(stream: 0, pesId: null, packet))],
        };
}

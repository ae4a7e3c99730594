using Misb.Carriage.Isobmff;
using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Gives the KLV of a GIMI file to <see cref="KlvMediaReader"/>. A packet's stream is its track or item.</summary>
internal sealed class GimiCarrier(CarrierOutput output) : SeekingCarrier, IDocumentSource<GimiFile>, IMarkedContainer
{
    public static readonly CarrierFormat Format = new(
        "GIMI",
        (head, _) => IsoFile.IsStart(head) ? Recognition.Yes : Recognition.No,
        output => new GimiCarrier(output)
    );

    private readonly Dictionary<GimiTrack, int> _lastSample = [];
    private ContainerInfo _description = new(Format.Name, []);
    private IEnumerator<GimiKlvPacket>? _packets;

    /// <summary>The file, once the input has been opened.</summary>
    public GimiFile? File { get; private set; }

    GimiFile? IDocumentSource<GimiFile>.Document => File;

    public override ContainerLayout Layout { get; } = new(ContainerKind.Isobmff);

    public override ContainerInfo Describe() => _description;

    public ContainerMarking GetOwnMarking(KlvCatalog catalog, KlvDecodeOptions options) =>
        File is { ClaimsSecurity: true } ? new GimiMarkings(File) : ContainerMarking.None;

    public override void Open(Stream input)
    {
        File = GimiFile.Open(input, leaveOpen: true);
        foreach (KlvFinding finding in File.Findings)
        {
            output.Report(finding);
        }

        foreach (
            GimiItem item in File.AllItems.Where(item => item is { Key: not null, ExternalLocation: null } && !KlvValues.CanRead(item))
        )
        {
            output.Lose((int)(item.Track?.Id ?? item.Id), item.Offset, $"{item} has KLV that cannot be read.");
        }

        _description = GimiDescription.Of(File);
        _packets = KlvValues.ReadAll(File, output.Options.Catalog).GetEnumerator();
    }

    public override bool ReadNext()
    {
        if (!_packets!.MoveNext())
        {
            foreach (GimiTrack track in File!.Tracks.Where(track => track is { Key: not null, ExternalLocation: null }))
            {
                StepTo(track, track.Samples.Count + 1, track.Offset);
            }

            return false;
        }

        GimiKlvPacket packet = _packets.Current;
        if (packet.Sample is { } sample)
        {
            StepTo(sample.Track, sample.Number, packet.Offset);
        }

        output.Deliver(
            new CarriedPacket(packet.Bytes)
            {
                Offset = packet.Offset,
                StreamId = (int)StreamOf(packet),
                Pts = packet.Sample?.Pts,
            }
        );
        return true;
    }

    /// <summary>Samples that cannot be read are passed over, which shows as a step in their numbers.</summary>
    private void StepTo(GimiTrack track, int number, long offset)
    {
        if (number > _lastSample.GetValueOrDefault(track) + 1)
        {
            output.Lose((int)track.Id, offset, $"{track} has KLV samples that cannot be read.");
        }

        _lastSample[track] = number;
    }

    private static uint StreamOf(GimiKlvPacket packet)
    {
        GimiTrack? track = packet.Sample?.Track ?? packet.Item!.Track;
        return track?.Id ?? packet.Item!.Id;
    }
}

using Misb.Carriage.Reading;

namespace Misb.Carriage.Gimi;

/// <summary>Gives the KLV of a GIMI file to <see cref="KlvMediaReader"/>. A packet's stream is its track or item.</summary>
internal sealed class GimiCarrier(CarrierOutput output) : SeekingCarrier, IDocumentSource<GimiFile>
{
    public static readonly CarrierFormat Format = new(
        "GIMI",
        (head, _) => head.Length >= 8 && head[4..].StartsWith("ftyp"u8) ? Recognition.Yes : Recognition.No,
        output => new GimiCarrier(output)
    );

    private const int PtsRate = 90_000;

    private ContainerInfo _description = new(Format.Name, []);
    private IEnumerator<GimiKlvPacket>? _packets;

    /// <summary>The file, once the input has been opened.</summary>
    public GimiFile? File { get; private set; }

    GimiFile? IDocumentSource<GimiFile>.Document => File;

    public override ContainerLayout Layout { get; } = new(ContainerKind.Isobmff);

    public override ContainerInfo Describe() => _description;

    public override void Open(Stream input)
    {
        File = GimiFile.Open(input, leaveOpen: true);
        foreach (Klv.KlvFinding finding in File.Findings)
        {
            output.Report(finding);
        }

        _description = Describe(File);
        _packets = File.ReadKlv().GetEnumerator();
    }

    public override bool ReadNext()
    {
        if (!_packets!.MoveNext())
        {
            return false;
        }

        GimiKlvPacket packet = _packets.Current;
        output.Deliver(
            new CarriedPacket(packet.Bytes)
            {
                Offset = packet.Offset,
                StreamId = (int)(packet.Sample?.Track.Id ?? packet.Item!.Track?.Id ?? packet.Item.Id),
                Pts = packet.Sample is { Track.Timescale: > 0 } sample
                    ? long.CreateSaturating((Int128)sample.PresentationTime * PtsRate / sample.Track.Timescale)
                    : null,
            }
        );
        return true;
    }

    private static ContainerInfo Describe(GimiFile file)
    {
        List<KeyValuePair<string, string>> details =
        [
            new("Brands", string.Join(' ', file.CompatibleBrands.Prepend(file.MajorBrand).Distinct())),
            new("File marking", Quoted.Printable(Marking(file.Security?.FileMarking))),
        ];
        foreach (GimiItem item in file.Items)
        {
            Add(item.ToString(), item.ContentId, file.GetMarking(item), item.Timestamp?.Time.ToString());
        }

        foreach (GimiTrack track in file.Tracks)
        {
            TaiTime[] times = [.. track.Samples.Select(sample => sample.ReadTimestamp()?.Time).OfType<TaiTime>()];
            Add(track.ToString(), track.ContentId, file.GetMarking(track), times.Length == 0 ? null : $"{times.Min()} to {times.Max()}");
            foreach (GimiPortion portion in track.Portions)
            {
                Add($"{track} from sample {portion.FirstSample}", portion.ContentId, file.Security?.GetMarking(portion.ContentId), null);
            }
        }

        return new ContainerInfo(
            file.IsGimi ? Format.Name : "ISOBMFF, not GIMI",
            [.. file.Tracks.Select(Describe), .. file.Items.Select(Describe)]
        )
        {
            Details = details,
        };

        string Marking(IsmMarking? marking) => marking?.ToString() ?? (file.ClaimsSecurity ? "marking unreadable" : "unmarked");

        void Add(string label, string? contentId, IsmMarking? marking, string? time) =>
            details.Add(
                new(
                    label,
                    Quoted.Printable(string.Join(", ", new[] { contentId ?? "no Content ID", time, Marking(marking) }.OfType<string>()))
                )
            );
    }

    private static StreamInfo Describe(GimiTrack track)
    {
        (StreamKind kind, string content) = track.Kind switch
        {
            GimiTrackKind.Klv => (StreamKind.Klv, "KLV"),
            GimiTrackKind.Video or GimiTrackKind.ImageSequence => (StreamKind.Video, $"{track.Coding}"),
            GimiTrackKind.SupplementalArray => (StreamKind.Other, $"supplemental {track.Coding}"),
            GimiTrackKind.Audio => (StreamKind.Audio, $"'{track.Type}'"),
            _ => (StreamKind.Other, $"'{track.Type}'"),
        };
        return new StreamInfo((int)track.Id, kind, $"{content} track, {track.Samples.Count} samples");
    }

    private static StreamInfo Describe(GimiItem item) =>
        new(
            (int)item.Id,
            item.Kind switch
            {
                GimiItemKind.Klv => StreamKind.Klv,
                GimiItemKind.Image => StreamKind.Video,
                _ => StreamKind.Other,
            },
            item.Kind switch
            {
                GimiItemKind.Image => $"{item.Coding} image",
                GimiItemKind.SupplementalArray => $"supplemental {item.Coding} array",
                GimiItemKind.Klv => "KLV item",
                GimiItemKind.Turtle => "Turtle item",
                GimiItemKind.Security => "Security XML",
                _ => $"'{item.Type}' item",
            }
        );
}

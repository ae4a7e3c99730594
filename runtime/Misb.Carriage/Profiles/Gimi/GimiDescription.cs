namespace Misb.Carriage.Gimi;

/// <summary>Describes a GIMI file as a container: its tracks and items as streams, and their identities as details.</summary>
internal static class GimiDescription
{
    public static ContainerInfo Of(GimiFile file)
    {
        string format = file.IsGimi ? GimiCarrier.Format.Name : "ISOBMFF, not GIMI";
        return new ContainerInfo(format, [.. file.Tracks.Select(StreamOf), .. file.Items.Select(StreamOf)]) { Details = DetailsOf(file) };
    }

    private static List<KeyValuePair<string, string>> DetailsOf(GimiFile file)
    {
        List<KeyValuePair<string, string>> details =
        [
            new("Brands", string.Join(' ', file.CompatibleBrands.Prepend(file.MajorBrand).Distinct())),
            new("File marking", Quoted.Printable(WordsFor(file.Security?.FileMarking))),
        ];
        foreach (GimiItem item in file.Items)
        {
            Add(item.ToString(), item.ContentId, item.Timestamp?.Time.ToString(), file.GetMarking(item));
        }

        foreach (GimiTrack track in file.Tracks)
        {
            Add(track.ToString(), track.ContentId, TimesOf(track), file.GetMarking(track));
            foreach (GimiPortion portion in track.Portions)
            {
                IsmMarking? marking = file.Security?.GetMarking(portion.ContentId);
                Add($"{track} from sample {portion.FirstSample}", portion.ContentId, time: null, marking);
            }
        }

        return details;

        string WordsFor(IsmMarking? marking) => marking?.ToString() ?? (file.ClaimsSecurity ? "marking unreadable" : "unmarked");

        void Add(string label, string? contentId, string? time, IsmMarking? marking)
        {
            string?[] facts = [contentId ?? "no Content ID", time, WordsFor(marking)];
            details.Add(new(label, Quoted.Printable(string.Join(", ", facts.OfType<string>()))));
        }
    }

    private static string? TimesOf(GimiTrack track)
    {
        TaiTime[] times = [.. track.Samples.Select(sample => sample.ReadTimestamp()?.Time).OfType<TaiTime>()];
        return times.Length == 0 ? null : $"{times.Min()} to {times.Max()}";
    }

    private static StreamInfo StreamOf(GimiTrack track)
    {
        return track.Kind switch
        {
            GimiTrackKind.Klv => Stream(StreamKind.Klv, "KLV"),
            GimiTrackKind.Video or GimiTrackKind.ImageSequence => Stream(StreamKind.Video, $"{track.Coding}"),
            GimiTrackKind.SupplementalArray => Stream(StreamKind.Other, $"supplemental {track.Coding}"),
            GimiTrackKind.Audio => Stream(StreamKind.Audio, $"'{track.Type}'"),
            _ => Stream(StreamKind.Other, $"'{track.Type}'"),
        };

        StreamInfo Stream(StreamKind kind, string content) => new((int)track.Id, kind, $"{content} track, {track.Samples.Count} samples");
    }

    private static StreamInfo StreamOf(GimiItem item)
    {
        int id = (int)item.Id;
        return item.Kind switch
        {
            GimiItemKind.Klv => new(id, StreamKind.Klv, "KLV item"),
            GimiItemKind.Image => new(id, StreamKind.Video, $"{item.Coding} image"),
            GimiItemKind.SupplementalArray => new(id, StreamKind.Other, $"supplemental {item.Coding} array"),
            GimiItemKind.Turtle => new(id, StreamKind.Other, "Turtle item"),
            GimiItemKind.Security => new(id, StreamKind.Other, "Security XML"),
            _ => new(id, StreamKind.Other, $"'{item.Type}' item"),
        };
    }
}

using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>
/// Puts a track in the container's terms, with its Content IDs as items and those of its samples as auxiliary information.
/// </summary>
internal static class TrackDefinitions
{
    /// <summary>Also appends the samples' time stamps and Content IDs to the media data.</summary>
    public static TrackDefinition Of(GimiTrackWriter track, TrackTiming timing)
    {
        bool isSupplemental = track.Kind == GimiTrackKind.SupplementalArray;
        return new TrackDefinition(track.Id, track.Handler, track.Timescale, EntryOf(track))
        {
            HandlerName = isSupplemental ? GimiNames.Supplemental : "",
            IsInMovie = !isSupplemental,
            Described = track.Described,
            Samples = track.Samples.ConvertAll(sample => new PlacedSample(sample.Offset, sample.Size, sample.IsSync)),
            Timing = timing,
            Auxiliary = [AppendTimestamps(track), AppendContentIds(track)],
            Meta = new MetaDefinition(Handlers.Metadata, IdentityItems(track)),
        };
    }

    private static EntryDefinition EntryOf(GimiTrackWriter track)
    {
        EntryDefinition entry = track.Coding is { } coding
            ? new EntryDefinition(coding.SampleEntryType, coding.Size, [.. coding.Boxes])
            : EntryDefinition.ForUri(GimiNames.UrnOf(track.Key!.Value));
        if (track.Handler == Handlers.Picture)
        {
            entry.Boxes.Add(EntryDefinition.CodingConstraints(areAllIntra: track.Samples.TrueForAll(sample => sample.IsSync)));
        }

        entry.Boxes.Add(track.Clock.ToBox());
        return entry;
    }

    private static AuxiliaryRun AppendTimestamps(GimiTrackWriter track) =>
        AuxiliaryRun.Append(track.Owner.Media, GimiBoxes.SampleTimestamp, track.Samples, (packet, sample) =>
            sample.Timestamp.Write(packet)
        );

    private static AuxiliaryRun AppendContentIds(GimiTrackWriter track) =>
        AuxiliaryRun.Append(track.Owner.Media, GimiBoxes.SampleContentId, track.Samples, (packet, sample) =>
            packet.Text(sample.ContentId ?? track.Owner.NewContentId())
        );

    /// <summary>The items that <see cref="TrackIdentity"/> reads.</summary>
    private static List<ItemDefinition> IdentityItems(GimiTrackWriter track)
    {
        List<ItemDefinition> items = [];
        Add(GimiNames.TrackContentId, new BoxWriter().Text(track.ContentId));
        if (track.HasPortionList)
        {
            var list = new BoxWriter().U32(track.Portions.Count);
            track.Portions.ForEach(portion => list.Text(portion.ContentId).U32(portion.FirstIndex + 1));
            Add(GimiNames.TrackPortionList, list);
        }

        if (track.Coding is not null)
        {
            const int ListCount = 1;
            const int SampleEntryIndex = 1;
            Add(GimiNames.TrackComponentList, new BoxWriter().U32(ListCount).U32(SampleEntryIndex).Texts(track.ComponentContentIds));
        }

        return items;

        void Add(string uri, BoxWriter payload)
        {
            uint id = (uint)items.Count + 1;
            items.Add(
                new ItemDefinition(id, ItemTypes.Uri)
                {
                    TypeDetails = [uri],
                    InlineData = payload.ToArray(),
                    IsHidden = true,
                }
            );
        }
    }
}

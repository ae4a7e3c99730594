using Misb.Carriage.Transport;

namespace Misb.Carriage.Isobmff;

/// <summary>The KLV that MISB ST 1910 puts into the 'emsg' boxes of a fragmented file.</summary>
internal static class KlvEvents
{
    private const string SchemeStart = "urn:misb:KLV:bin:1910";

    /// <summary>A feed for each source that the events name.</summary>
    /// <exception cref="InvalidDataException">An event that may be KLV cannot be read, and so its marking would be lost.</exception>
    public static List<KlvFeed> FeedsOf(IsoFile file)
    {
        try
        {
            IEnumerable<KlvEvent> events = file.EventMessages.Select(box => Read(file.Source, box)).OfType<KlvEvent>();
            return [.. events.GroupBy(one => one.Source).Select(group => FeedOf(file.Source, [.. group]))];
        }
        catch (BoxException damage)
        {
            throw new InvalidDataException($"{damage.Message} It may hold KLV with a marking.", damage);
        }
    }

    private static KlvFeed FeedOf(BoxSource source, List<KlvEvent> events) =>
        new(
            events.Count,
            index => new FeedSample(events[index].Data.Offset, events[index].Ticks, events[index].Ticks, IsAvailable: true),
            index => source.Payload(events[index].Data)
        );

    /// <summary>Null for an event of another scheme.</summary>
    private static KlvEvent? Read(BoxSource source, Box box)
    {
        BoxCursor fields = source.OpenFull(box);
        if (fields.Version == 0)
        {
            return IsKlv(fields.Text()) ? throw box.Damaged("is of version 0, which ST 1910 does not allow") : null;
        }

        uint timescale = fields.U32();
        long time = fields.Position(sizeof(ulong));
        fields.Skip(2 * sizeof(uint)); // event_duration and id
        if (!IsKlv(fields.Text()))
        {
            return null;
        }

        string value = fields.Text();
        long ticks = timescale > 0 ? PtsClock.FromTimescale(time, timescale) : throw box.Damaged("has a timescale of 0");
        return new KlvEvent(value, ticks, box with { PayloadOffset = box.End - fields.Remaining });
    }

    private static bool IsKlv(string scheme) => scheme.StartsWith(SchemeStart, StringComparison.OrdinalIgnoreCase);

    private sealed record KlvEvent(string Source, long Ticks, Box Data);
}

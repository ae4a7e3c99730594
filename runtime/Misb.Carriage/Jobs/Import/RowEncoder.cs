using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Turns rows into packets, with items taken out and filled in as the options say.</summary>
internal sealed class RowEncoder(TelemetryReadOptions options, NameResolver names, ConstantItems constants, ImportWarnings warnings)
{
    private readonly PacketEncoder _encoder = new();
    private readonly StatedRows _stated = new(constants);
    private readonly ItemRemover _remover = new(names);
    private readonly RowGuard _guard = new(options);
    private readonly LooseRowGuard? _looseRows = options.IgnoreRules ? null : new();

    private bool MayChangeMarkings => constants.TouchesMarking || names.HasRemovals;

    public CarriedPacket Encode(Row row) =>
        new(row.Bytes is null ? EncodeItems(row) : PassOn(row)) { StreamId = row.StreamId, Pts = row.Pts };

    /// <summary>Warns of the options that no row had a use for.</summary>
    public void Finish()
    {
        constants.WarnOfUntaken();
        names.WarnOfUnusedMaps();
    }

    /// <summary>The field that holds the item at fault, or else the nested set that it is in.</summary>
    private static Field? FindCulprit(List<Field> fields, KlvFinding finding)
    {
        return fields.Find(HoldsItem) ?? fields.Find(HoldsSet);

        bool HoldsItem(Field field) => finding.Item is { } item && field.Item?.Owner == item.Owner && field.Item.Name == item.Name;

        bool HoldsSet(Field field) => field.Item?.Nested is { } nested && nested == finding.Set;
    }

    private byte[] PassOn(Row row)
    {
        if (options.Constants.Count + options.Map.Count > 0)
        {
            string message = $"{row.Place} gives its packet as bytes. Constants and the map change no such row.";
            warnings.Tell(ImportRules.NotApplied, Envelope.Bytes, message);
        }

        _looseRows?.Check(row, row.Bytes!);
        if (MayChangeMarkings)
        {
            _guard.Check(row, row.Bytes, row.Bytes!);
        }

        return row.Bytes!;
    }

    private byte[] EncodeItems(Row row)
    {
        List<Field> kept = _remover.Apply(row.Set, row.Fields);
        List<Field> fields = ConstantItems.Join(kept, constants.For(row, kept));
        if (_encoder.TryEncode(row.Set, fields, checkRules: !options.IgnoreRules, out KlvError error) is not { } packet)
        {
            string place = FindCulprit(fields, error.Finding) is { } culprit ? $"{row.Place}, {culprit.Source}" : row.Place;
            bool isInherited = row.SourceBroke(error.Rule) && _encoder.TryEncode(row.Set, fields, checkRules: false, out _) is not null;
            throw isInherited
                ? new TelemetryException($"{place}: {error}.", new TelemetryRemedy.IgnoreRules(), error.Rule)
                : new TelemetryException($"{place}: {error}", error.Rule);
        }

        _looseRows?.Check(row, packet);
        if (MayChangeMarkings)
        {
            bool isTrimmed = kept != row.Fields;
            _guard.Check(row, isTrimmed || constants.TouchesMarking ? _stated.Encode(row, isTrimmed) : packet, packet);
        }

        return packet;
    }
}

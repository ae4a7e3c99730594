using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Encodes each row with the marking that it states itself, before the caller's constants and map have changed it.</summary>
internal sealed class StatedRows(ConstantItems constants)
{
    private readonly PacketEncoder _encoder = new();
    private readonly PerOutline<Statement> _statements = new();

    /// <summary>Items of a marking without a classification only add to the default, unless the map takes them away.</summary>
    /// <returns>Null if the row cannot be encoded.</returns>
    public byte[]? Encode(Row row, bool isTrimmed)
    {
        Statement statement = _statements.Find(row.Fields) ?? _statements.Keep(row.Fields, Study(row.Fields));
        bool hasOwnMarking = statement.StatesLevel || (isTrimmed && statement.PlainPositions.Count < row.Fields.Count);
        List<Field> fields = hasOwnMarking
            ? ConstantItems.Join(row.Fields, constants.AreFor(row) ? statement.Completing : [])
            : statement.PlainPositions.ConvertAll(position => row.Fields[position]);
        return _encoder.TryEncode(row.Set, fields, checkRules: false, out KlvError _);
    }

    private Statement Study(List<Field> fields) =>
        new(
            StatesLevel: fields.SelectMany(FieldJson.LeavesOf).Any(field => MarkingItems.IsClassification(field.Item)),
            PlainPositions: [.. Enumerable.Range(0, fields.Count).Where(position => !MarkingItems.Touches(fields[position].Item))],
            constants.Completing(fields)
        );

    /// <param name="StatesLevel">Whether a field is a classification, or holds one.</param>
    /// <param name="PlainPositions">Where the fields are that have nothing to do with a marking.</param>
    /// <param name="Completing">The constants without which the fields are not yet a marking that can be read.</param>
    private sealed record Statement(bool StatesLevel, List<int> PlainPositions, List<Field> Completing);
}

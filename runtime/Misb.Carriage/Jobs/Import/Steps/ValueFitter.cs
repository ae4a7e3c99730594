using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Fits values to their items: signed headings wrap, decimals round, and a successor takes what is out of range.</summary>
internal sealed class ValueFitter(RowValues values, ImportLedger ledger)
{
    private const string OutOfRange = "out-of-range";

    /// <summary>The largest code of an item may have been printed with an error in its last digit.</summary>
    private const double Slack = 1e-9;

    private readonly Dictionary<KlvItemDescriptor, KlvItemDescriptor?> _successors = [];

    // Readers prefer a successor, and keep its value in force. So once it has been written, it has to follow its item.
    private readonly HashSet<KlvItemDescriptor> _inUse = [];

    public Row Fit(Row row)
    {
        // A successor is added to the end, and is fitted in its turn.
        for (int index = 0; index < row.Fields.Count && !row.IsExact; index++)
        {
            Field field = row.Fields[index];
            if (field is not { IsLeftOut: false, Item: { Unit: not null } item } || field.Value.Number is not { } value)
            {
                continue;
            }

            if (Adjust(field, value) is { } adjusted)
            {
                row.Fields[index] = field with { Value = GivenValue.Of(adjusted) };
            }
            else if (!KeepsBesideSuccessor(row, field, item, value))
            {
                row.Fields.RemoveAt(index--);
            }
        }

        return row;
    }

    private static bool IsInRange(KlvItemDescriptor item, double value) => !(value < item.Minimum - Slack || value > item.Maximum + Slack);

    /// <summary>A successor with another role, or with no more range, has another datum.</summary>
    private static bool Widens(KlvItemDescriptor next, KlvItemDescriptor item) =>
        next.Supersedes == item && next.Role == item.Role && next.Unit == item.Unit && next.Maximum > item.Maximum;

    private static KlvItemDescriptor? FindSuccessor(KlvItemDescriptor item) => item.Owner.Items.FirstOrDefault(next => Widens(next, item));

    private double? Adjust(Field field, double value)
    {
        if (field.Item is { Unit: Unit.Degrees, Minimum: 0, Maximum: Angles.FullTurn } && value is >= -Angles.FullTurn and < 0)
        {
            ledger.Note($"Added 360 to the negative angles of {field.Source}.");
            return value + Angles.FullTurn;
        }

        if (field.Item is { IsInteger: true, IsNumber: false, Enum: null } && !double.IsInteger(value))
        {
            ledger.Note($"Rounded {field.Source} to whole {field.Item.Unit}.");

            // Adding zero makes plain zero of a negative one.
            return Math.Round(value, MidpointRounding.AwayFromZero) + 0.0;
        }

        return null;
    }

    /// <summary>Gives the value to the item's successor too, if need be. False if the item itself has no code for it.</summary>
    private bool KeepsBesideSuccessor(Row row, Field field, KlvItemDescriptor item, double value)
    {
        bool isInRange = IsInRange(item, value);
        if (isInRange && _inUse.Count == 0)
        {
            return true;
        }

        KlvItemDescriptor? successor = SuccessorOf(item);
        if (successor is null || !IsInRange(successor, value))
        {
            if (!isInRange && values.HasSpecial(item, OutOfRange))
            {
                ledger.Count($"Wrote {field.Source} as out of range in", row.Place);
            }

            return true;
        }

        if (isInRange && !_inUse.Contains(successor))
        {
            return true;
        }

        AddSuccessor(row, field, successor);
        return isInRange || values.HasSpecial(item, OutOfRange);
    }

    private void AddSuccessor(Row row, Field field, KlvItemDescriptor successor)
    {
        string[] path = [.. field.Path[..^1], successor.Name];
        if (!row.Fields.Exists(other => other.Overlaps(path)))
        {
            row.Fields.Add(field with { Path = path, Item = successor });
            if (_inUse.Add(successor))
            {
                ledger.Note(
                    $"From {row.Place.ToLowerInvariant()} on, {successor.Name} has the values that {field.Item!.Name} has no room for."
                );
            }
        }
    }

    private KlvItemDescriptor? SuccessorOf(KlvItemDescriptor item)
    {
        if (!_successors.TryGetValue(item, out KlvItemDescriptor? successor))
        {
            _successors[item] = successor = FindSuccessor(item);
        }

        return successor;
    }
}

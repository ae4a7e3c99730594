namespace Misb.Carriage.Telemetry;

/// <summary>How a text was read: what it was taken for, and what became of its columns and rows.</summary>
public sealed class TelemetryAccount
{
    internal TelemetryAccount() { }

    /// <summary>What the text was taken for, such as "Airdata log".</summary>
    public string Format { get; internal init; } = "";

    /// <summary>The headers of the columns that were read.</summary>
    public IReadOnlyList<string> UsedColumns { get; internal init; } = [];

    /// <summary>The headers of the columns that were not.</summary>
    public IReadOnlyList<string> SkippedColumns { get; internal init; } = [];

    /// <summary>How many rows the text has.</summary>
    public long RowsRead { get; internal init; }

    /// <summary>How many of them became packets.</summary>
    public long RowsEncoded { get; internal init; }

    /// <summary>Sentences on the rows that were left out, and on the values that were changed, assumed or worked out.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether the text named its items itself and was taken at its word, so that there is nothing to tell.</summary>
    internal bool IsUneventful { get; init; }

    internal IEnumerable<string> Lines
    {
        get
        {
            yield return FormattableString.Invariant($"Read as {Format}. Encoded {RowsEncoded} of {ImportLedger.Rows(RowsRead)}.");
            yield return $"Used: {string.Join(", ", UsedColumns)}.";
            if (SkippedColumns.Count > 0)
            {
                yield return $"Skipped: {string.Join(", ", SkippedColumns)}.";
            }

            foreach (string note in Notes)
            {
                yield return note;
            }
        }
    }

    /// <summary>The account in sentences, a line for each.</summary>
    public override string ToString() => string.Join('\n', Lines);
}

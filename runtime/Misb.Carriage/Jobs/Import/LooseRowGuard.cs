using Misb.Carriage.Reading;

namespace Misb.Carriage.Telemetry;

/// <summary>Refuses a row of loose elements that a reader would take, whole or in part, for the rest of the row before.</summary>
/// <remarks>A PTS or a stream of its own does not keep a row apart, since an output need not have either.</remarks>
internal sealed class LooseRowGuard
{
    private byte[] _previous = [];

    /// <exception cref="TelemetryException">The row does not start a run of its own.</exception>
    public void Check(Row row, byte[] packet)
    {
        if (!row.Set.MayBeLoose || row.Bytes is not null)
        {
            _previous = [];
            return;
        }

        byte[] both = [.. _previous, .. packet];
        if (_previous.Length > 0 && LooseElementJoiner.MeasureRun(row.Set, both) > _previous.Length)
        {
            throw new TelemetryException(
                $"{row.Place} needs a {row.Set.Items[0].Name}, which starts a group of {row.Set.Name}. "
                    + "Without it, its loose elements would be read as part of the row before."
            );
        }

        _previous = LooseElementJoiner.MeasureRun(row.Set, packet) > 0 ? packet : [];
    }
}

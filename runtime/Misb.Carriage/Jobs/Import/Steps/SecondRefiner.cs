using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Gives times of whole seconds their fractions, from a column of elapsed time. The first change of second ties the two.</summary>
internal sealed class SecondRefiner(ImportLedger ledger)
{
    private const long Second = 1_000_000;
    private const long Millisecond = 1000;
    private const long MaxDisagreement = 2 * Second;
    private const int MaxWaitingRows = 10_000;

    private readonly List<Row> _waiting = [];
    private Reading? _first;
    private long? _origin;
    private long _lastElapsed;
    private bool _hasFractions;

    public IEnumerable<Row> Refine(IEnumerable<Row> rows)
    {
        foreach (Row row in rows)
        {
            Reading? reading = row.HasFix ? ReadingOf(row) : null;
            if (reading?.Elapsed < _lastElapsed)
            {
                // The count starts again, as in logs that were joined.
                foreach (Row earlier in Release())
                {
                    yield return earlier;
                }

                (_first, _origin) = (null, null);
            }

            See(reading);
            _waiting.Add(row);
            bool mayWait = _origin is null && !_hasFractions && row.HasTimeColumn && row.Quantities.ContainsKey(Quantity.Elapsed);
            if (!mayWait || _waiting.Count == MaxWaitingRows)
            {
                foreach (Row ready in Release())
                {
                    yield return ready;
                }
            }
        }

        foreach (Row last in Release())
        {
            yield return last;
        }
    }

    private static Reading? ReadingOf(Row row) =>
        row is { HasTimeColumn: true, Time: { HasCalendarForm: true } time }
        && row.Quantities.TryGetValue(Quantity.Elapsed, out double elapsed)
        && Math.Abs(elapsed) < long.MaxValue / 4
            ? new Reading((long)time.Microseconds, (long)Math.Round(elapsed))
            : null;

    private void See(Reading? reading)
    {
        if (reading is not { } now)
        {
            return;
        }

        Reading first = _first ??= now;
        _lastElapsed = now.Elapsed;
        _hasFractions |= now.Time % Second != 0;
        if (_origin is null && now.Time != first.Time)
        {
            // Whatever the clock does at the change, the first row stays within its own second.
            _origin = Math.Clamp(now.Origin, first.Origin, first.Origin + Second - Millisecond);
        }
    }

    private IEnumerable<Row> Release()
    {
        long? origin = _hasFractions ? null : _origin ?? _first?.Origin;
        foreach (Row row in _waiting)
        {
            if (ReadingOf(row) is { } reading && origin + reading.Elapsed is >= 0 and long time)
            {
                row.SetTime(row.Set.TimeItem!, new MispTime((ulong)time));
                ledger.Note("Refined the whole seconds from the elapsed time.");
                if (row.HasFix && Math.Abs(time - reading.Time) > MaxDisagreement)
                {
                    ledger.Count("Followed the elapsed time where the clock is more than 2 s off it, in", row.Place);
                }
            }

            yield return row;
        }

        _waiting.Clear();
    }

    private readonly record struct Reading(long Time, long Elapsed)
    {
        public long Origin => Time - Elapsed;
    }
}

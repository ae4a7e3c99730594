using Misb.Carriage.Transport;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads the subtitles of DJI drones as rows. One file may hold the cues of several models.</summary>
internal sealed class SubtitleRows(NameResolver names, ImportLedger ledger)
{
    private readonly NamedValueRows _rows = new(names, ledger, ShippedDialects.OfCue);

    public IEnumerable<Row> Read(IEnumerable<SubtitleCue> cues)
    {
        long number = 0;
        int countBefore = 0;
        foreach (SubtitleCue cue in cues)
        {
            number++;
            string place = cue.Line is { } line ? $"Line {line}" : $"Subtitle {number}";
            if (cue.Text.Length > SubtitleCues.MaxCueLength)
            {
                throw new TelemetryException($"{place}: the subtitle is longer than {SubtitleCues.MaxCueLength} characters.");
            }

            List<NamedValue> values = SubtitleValues.Read(cue.Text, place);
            if (cue.IsOpen && values.Count < countBefore)
            {
                ledger.RowsRead++;
                ledger.Note($"Left out the last subtitle, at {place.ToLowerInvariant()}, which is cut short.");
            }
            else
            {
                long? pts = cue.Offset is { } offset ? PtsClock.FromMicroseconds((long)offset.TotalMicroseconds) : null;
                yield return _rows.ToRow(values, place) with
                {
                    Offset = cue.Offset,
                    Pts = pts,
                };
            }

            countBefore = values.Count;
        }
    }
}

using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Warns where an export shows a packet with less than its marking in the input. It observes after the timeline.</summary>
/// <param name="input">The timeline of the input.</param>
/// <param name="format">The form of the export; null for a listing of every item.</param>
/// <param name="onWarning">Told of each marking that is lost.</param>
internal sealed class ExportGuard(MarkingTimeline input, TelemetryFormat? format, Action<KlvFinding>? onWarning) : RecordingObserver
{
    private readonly MarkingGuard _guard = new(onWarning);
    private int? _lastStream;

    // The kind of the input is known only once it is being read.
    private MarkingTimeline Output => field ??= input.ForOutput();

    public override void OnPacket(in DecodedPacket packet)
    {
        // JSON Lines keeps their bytes, and so whatever is in them.
        if (format != TelemetryFormat.JsonLines)
        {
            _guard.NameUnknownSets(input);
        }

        // GeoJSON has the banner of the whole input, and CSV leaves out what cannot be read.
        if (format == TelemetryFormat.GeoJson || (format == TelemetryFormat.Csv && !packet.IsSound))
        {
            return;
        }

        Output.OnPacket(packet);
        _lastStream = packet.Carried.StreamId;
        Marking given = input.ForPacket(packet);
        if (format != TelemetryFormat.Csv)
        {
            _ = _guard.Check(given, Output.ForPacket(packet), LossCause.UsersOption, "packets that are written", packet.Carried.Offset);
        }
        else if (given.State != MarkingState.Unmarked)
        {
            // Rows are sorted and filtered, so each has only the marking in its own cells.
            Marking own = Output.LastSets is [var only]
                ? only.Marking.Value
                : Marking.RollUp(Output.LastSets.Select(set => set.Marking.Value));
            _ = _guard.Check(given, own, LossCause.UsersOption, "CSV rows that do not state it themselves", packet.Carried.Offset);
        }
    }

    /// <summary>A loss shows only when its stream goes on, and another stream's packets that it put in doubt are written by then.</summary>
    public override void OnLoss(KlvLoss loss)
    {
        if (_lastStream is not null && _lastStream != loss.StreamId)
        {
            _ = _guard.Check(input.ForStream(null), Output.ForStream(null), LossCause.UsersOption, "packets that are written", loss.Offset);
        }
    }
}

using Misb.Carriage.Markings;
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
    private readonly MarkingTimeline _output = input.ForOutput();
    private int _unknownSetsTold;

    public override void OnPacket(in DecodedPacket packet)
    {
        TellUnknownSets();

        // GeoJSON has the banner of the whole input, and CSV leaves out what cannot be read.
        if (format == TelemetryFormat.GeoJson || (format == TelemetryFormat.Csv && !packet.IsSound))
        {
            return;
        }

        _output.OnPacket(packet);
        Marking given = input.ForPacket(packet);
        if (format != TelemetryFormat.Csv)
        {
            _ = _guard.Check(given, _output.ForPacket(packet), LossCause.UsersOption, "packets that are written", packet.Carried.Offset);
        }
        else if (given.State != MarkingState.Unmarked)
        {
            // Rows are sorted and filtered, so each has only the marking in its own cells.
            Marking own = _output.LastSets is [var only]
                ? only.Marking.Value
                : Marking.RollUp(_output.LastSets.Select(set => set.Marking.Value));
            _ = _guard.Check(given, own, LossCause.UsersOption, "CSV rows that do not state it themselves", packet.Carried.Offset);
        }
    }

    private void TellUnknownSets()
    {
        // JSON Lines keeps their bytes, and so whatever is in them.
        for (; format != TelemetryFormat.JsonLines && _unknownSetsTold < input.UnknownSets.Count; _unknownSetsTold++)
        {
            UnknownSet set = input.UnknownSets[_unknownSetsTold];
            _guard.Warn(GuardRules.UnknownSet, set.Offset, set.ToString());
        }
    }
}

using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;

namespace Misb.Carriage.Telemetry;

/// <summary>Warns where an export shows a packet with less than its marking in the input. It observes after the timeline.</summary>
/// <param name="input">The timeline of the input.</param>
/// <param name="format">The form of the export; null for a listing of every item.</param>
/// <param name="options">Those of the export. They are told of each marking that is lost, and each part that a row lacks.</param>
internal sealed class ExportGuard(MarkingTimeline input, TelemetryFormat? format, TelemetryWriteOptions options) : RecordingObserver
{
    private const int MaxNamedParts = 64;

    private readonly MarkingGuard _guard = new(options.OnFinding);
    private readonly PlainRow _row = new(keepsWireInLists: !options.Numeric);
    private readonly HashSet<string> _namedParts = [];

    // The kind of the input is known only once it is being read.
    private MarkingTimeline Output => field ??= input.ForOutput();

    // GeoJSON has the banner of the whole input, and each Cursor-on-Target event and each row of Parquet that of its values.
    private bool HasBanners => format is TelemetryFormat.GeoJson or TelemetryFormat.CursorOnTarget or InternalFormats.Parquet;

    private bool HasValuesAlone => format == TelemetryFormat.Csv || (format == TelemetryFormat.JsonLines && options.Numeric);

    public override void OnPacket(in DecodedPacket packet)
    {
        // JSON Lines keeps their bytes, and so whatever is in them.
        if (format != TelemetryFormat.JsonLines)
        {
            _guard.NameUnknownSets(input);
        }

        if (format == InternalFormats.Parquet && packet.IsSound && _row.Reduce(packet.Carried, packet.Set) is not null)
        {
            NameDroppedParts(packet.Carried.Offset);
        }

        if (HasBanners)
        {
            return;
        }

        Marking given = input.ForPacket(packet);
        if (format == TelemetryFormat.Csv && !packet.IsSound)
        {
            if (given.State == MarkingState.Unreadable)
            {
                Check(given, Output.ForStream(null), "packets that CSV leaves out", packet.Carried.Offset);
            }
        }
        else if (HasValuesAlone && packet.IsSound && _row.Reduce(packet.Carried, packet.Set) is { } reduced)
        {
            NameDroppedParts(packet.Carried.Offset);
            CheckWritten(given, Output.Add(reduced));
        }
        else
        {
            Output.OnPacket(packet);
            CheckWritten(given, packet);
        }
    }

    /// <summary>No packet shows a loss, so the doubt is gone from the export even if the next packet states a marking again.</summary>
    public override void OnLoss(KlvLoss loss)
    {
        if (format is TelemetryFormat.CursorOnTarget or InternalFormats.Parquet)
        {
            _guard.CheckLateLoss(input, loss);
        }
        else if (!HasBanners)
        {
            _guard.CheckLoss(input, Output, loss);
        }
    }

    public override void OnEnd() => _guard.NameUnreadKlv(input);

    private void CheckWritten(Marking given, in DecodedPacket written)
    {
        if (format != TelemetryFormat.Csv)
        {
            Check(given, Output.ForPacket(written), "packets that are written", written.Carried.Offset);
        }
        else if (given.State != MarkingState.Unmarked)
        {
            // Rows are sorted and filtered, so each has only the marking in its own cells.
            Marking own = Output.LastSets is [var only]
                ? only.Marking.Value
                : Marking.RollUp(Output.LastSets.Select(set => set.Marking.Value));
            Check(given, own, "CSV rows that do not state it themselves", written.Carried.Offset);
        }
    }

    private void Check(Marking given, Marking written, string content, long offset) =>
        _ = _guard.Check(given, written, LossCause.UsersOption, content, offset);

    private void NameDroppedParts(long offset)
    {
        foreach (string part in _row.Dropped)
        {
            if (_namedParts.Count < MaxNamedParts && _namedParts.Add(part))
            {
                _guard.Warn(GuardRules.PartDropped, offset, $"The rows leave out {part}. JSON Lines that is not numeric keeps them.");
            }
        }
    }
}

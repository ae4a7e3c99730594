using Misb.Carriage.Reading;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads text. If that is relayed into a live video, a row of JSON or CSV that cannot be used is a gap and not the end.</summary>
internal sealed class RelayedText(TextLines text, IStoppableInput input, TelemetryReadOptions options)
{
    private readonly TextImport _import = new(options);
    private readonly ImportWarnings _gaps = new(options);
    private bool _hasGivenPacket;

    public IEnumerable<CarriedPacket> Read()
    {
        do
        {
            TelemetryException? fault;
            using IEnumerator<CarriedPacket> packets = _import.Read(text).GetEnumerator();
            while (TryMoveNext(packets, out fault))
            {
                _hasGivenPacket = true;
                yield return packets.Current;
            }

            // A feed that is stopped inside a row has lost nothing.
            if (fault is null || input.WasEndedEarly)
            {
                yield break;
            }

            _gaps.TellGap(fault.Fault);
            yield return CarriedPacket.Gap;
        } while (text.SkipToNextRow());
    }

    private bool TryMoveNext(IEnumerator<CarriedPacket> packets, out TelemetryException? fault)
    {
        fault = null;
        try
        {
            return packets.MoveNext();
        }
        catch (TelemetryException failure) when (MayGoOnBehind(failure))
        {
            fault = failure;
            return false;
        }
    }

    /// <summary>If the very first row asks for an option, so will all the others.</summary>
    private bool MayGoOnBehind(TelemetryException failure) =>
        options.IsRelayed && text.CanResume && (_hasGivenPacket || failure.Remedy is null);
}

using System.Buffers;
using Misb.Klv;

namespace Misb.Carriage.Reading;

/// <summary>Joins the elements that stand in a stream with no set around them into runs, each of which reads as one set.</summary>
/// <remarks>Only what comes behind a run shows that it has ended, so it is held until then.</remarks>
internal sealed class LooseElementJoiner(KlvCatalog catalog, Action<CarriedPacket> onPacket)
{
    /// <summary>A run is read again for each element that is added, which this keeps cheap.</summary>
    public const int MaxElements = 256;

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private CarriedPacket _first;
    private KlvSetDescriptor? _set;
    private int _count;

    public void Add(CarriedPacket packet)
    {
        ReadOnlySpan<byte> bytes = packet.Bytes.Span;
        if (catalog.Find(bytes) is not { MayBeLoose: true } set || MeasureRun(set, bytes) != bytes.Length)
        {
            Flush();
            onPacket(packet);
            return;
        }

        bool mayJoin = set == _set && packet.StreamId == _first.StreamId && packet.Pts == _first.Pts && _count < MaxElements;
        if (mayJoin)
        {
            int size = _bytes.WrittenCount;
            _bytes.Write(bytes);
            if (MeasureRun(set, _bytes.WrittenSpan) == _bytes.WrittenCount)
            {
                _count++;
                return;
            }

            Deliver(size);
        }

        Flush();
        _bytes.Write(bytes);
        (_first, _set, _count) = (packet, set, 1);
    }

    /// <summary>Ends the run that is held, if there is one.</summary>
    public void Flush()
    {
        if (_set is not null)
        {
            Deliver(_bytes.WrittenCount);
        }
    }

    /// <summary>The size of the run of a set's elements that the bytes start with; 0 if they start with something else.</summary>
    public static int MeasureRun(KlvSetDescriptor set, ReadOnlySpan<byte> bytes) =>
        KlvSet.TryDecode(set, bytes, out KlvSet run, out _) && run.IsLoose ? run.Value.Length : 0;

    private void Deliver(int size)
    {
        onPacket(_first.WithBytes(_bytes.WrittenMemory[..size]));
        _bytes.ResetWrittenCount();
        _set = null;
    }
}

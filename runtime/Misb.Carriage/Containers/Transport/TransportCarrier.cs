using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>An MPEG-2 transport stream among the carriers.</summary>
internal sealed class TransportCarrier(CarrierOutput output) : PushCarrier
{
    public static readonly CarrierFormat Format = new("MPEG-2 transport stream", Recognize, output => new TransportCarrier(output));

    // How many packets in a row show a transport stream.
    private const int RunFromStart = 3;
    private const int RunFromAnywhere = 5;

    public TransportDemultiplexer Demultiplexer { get; } = new(output);

    public override ContainerLayout Layout => field ??= new TransportLayout(Demultiplexer);

    public override void Push(ReadOnlySpan<byte> chunk, long offset) => Demultiplexer.Push(chunk, offset);

    public override void Complete(long length) => Demultiplexer.Complete();

    public override ContainerInfo Describe() => Demultiplexer.Container;

    private static Recognition Recognize(ReadOnlySpan<byte> head, bool isFinal)
    {
        int start = 0;
        int size = PacketSync.Find(head, ref start, RunFromStart, isFinal);
        if (size > 0 && start == (size == PacketSync.PrefixedSize ? PacketSync.PrefixSize : 0))
        {
            return Recognition.Yes;
        }

        // KLV packets of one size can have the letter G, the sync byte, at a steady distance too.
        if (StartsAsBareKlv(head))
        {
            return Recognition.No;
        }

        // A stream that is joined in mid-packet must show a longer run, unless it is all there is.
        bool isShortStream = isFinal && size > 0 && start < size && head.Length - start > 2 * size;
        start = 0;
        if (PacketSync.Find(head, ref start, RunFromAnywhere, isFinal: false) == 0)
        {
            return isShortStream ? Recognition.Possible : Recognition.No;
        }

        return start < PacketSync.LargestSize ? Recognition.Yes : Recognition.Possible;
    }

    // A stream that is cut at a key starts with packets too, but only up to the next transport header.
    private static bool StartsAsBareKlv(ReadOnlySpan<byte> head)
    {
        int end = 0;
        while (end < 2 * PacketSync.LargestSize && WholePackets.SizeOfFirst(head[end..]) is { } size)
        {
            end += size;
        }

        return end > 0 && (end == head.Length || head[end..].StartsWith(KlvKey.Prefix));
    }
}

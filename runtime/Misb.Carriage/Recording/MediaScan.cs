using Misb.Carriage.Gimi;
using Misb.Carriage.ProgramStream;
using Misb.Carriage.Sdp;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>One pass over an input, for any number of observers.</summary>
internal sealed class MediaScan : IDisposable
{
    // More than one read of the input can hold, so the oldest is before any packet that is still to come.
    private const int MaxWaitingFrames = 32 * 1024;

    private readonly KlvMediaReader _reader;
    private readonly Queue<VideoFrame> _frames = new();
    private readonly KlvVersionMemory _versions = new();
    private ScanObserver[] _observers = [];
    private VideoTimeStamp? _stamp;
    private MediaLayout? _layout;

    public MediaScan(
        Stream stream,
        KlvCatalog catalog,
        KlvDecodeOptions options = KlvDecodeOptions.None,
        Action<KlvFinding>? onFinding = null
    )
    {
        (Catalog, DecodeOptions) = (catalog, options);
        _reader = new KlvMediaReader(
            stream,
            new MediaReadOptions
            {
                OnFinding = onFinding,
                OnVideoTimeStamp = stamp => _stamp = stamp,
                OnAccessUnit = Hold,
            }
        );
    }

    public KlvCatalog Catalog { get; }

    public KlvDecodeOptions DecodeOptions { get; }

    public StreamClock Clock { get; } = new();

    public long PacketCount { get; private set; }

    public Reading.Carrier? Carrier => _reader.Carrier;

    public ContainerInfo Container => _reader.Container!;

    public TransportDemultiplexer? Transport => (Carrier as TransportCarrier)?.Demultiplexer;

    public SessionDescription? Description => (Carrier as SdpCarrier)?.Description;

    public GimiFile? Gimi => (Carrier as GimiCarrier)?.File;

    /// <summary>Ask once the input has ended.</summary>
    public MediaLayout Layout => _layout ??= ReadLayout();

    public void Run(params ScanObserver[] observers)
    {
        _observers = observers;
        while (_reader.Read())
        {
            // The reader tells of frames ahead of the packets that lie between them.
            while (_frames.TryPeek(out VideoFrame frame) && frame.Offset <= _reader.Current.Offset)
            {
                ShowFrame();
            }

            Show(_reader.Current);
        }

        while (_frames.Count > 0)
        {
            ShowFrame();
        }

        Array.ForEach(observers, observer => observer.OnEnd());
    }

    public void Dispose() => _reader.Dispose();

    private void Hold(VideoAccessUnit unit)
    {
        _frames.Enqueue(VideoFrame.Of(unit, _stamp));
        _stamp = null;
        if (_frames.Count > MaxWaitingFrames)
        {
            ShowFrame();
        }
    }

    private void ShowFrame()
    {
        VideoFrame frame = _frames.Dequeue();
        if (frame.Pts is { } pts)
        {
            Clock.AddFrame(frame.StreamId, pts);
        }

        foreach (ScanObserver observer in _observers)
        {
            observer.OnFrame(frame);
        }
    }

    private void Show(CarriedPacket carried)
    {
        PacketCount++;
        bool isSound = Catalog.TryDecode(carried.Bytes.Span, out KlvSet set, out _, DecodeOptions);
        bool isKnown = isSound || Catalog.TryDecode(carried.Bytes.Span, out set, out _, KlvDecodeOptions.IgnoreChecksum);
        if (isSound)
        {
            set = _versions.Apply(set, carried.StreamId);
        }

        // A message may be about any moment, and a reconciliation is about a past one.
        bool keepsTime =
            isKnown
            && PacketTime.ItemOf(set.Descriptor) is not null
            && set.Descriptor != St0808.AncillaryTextDecoder.Descriptor
            && set.Descriptor != Stanag4609.TimingReconciliationDecoder.Descriptor;
        var packet = new ScannedPacket
        {
            Carried = carried,
            Set = isKnown ? set : default,
            IsSound = isSound,
            KeepsTime = keepsTime,
            Time = isSound && keepsTime ? PacketTime.Of(set) : null,
        };
        if (carried.Pts is { } pts)
        {
            Clock.AddPts(carried.StreamId, pts);
        }

        if (packet.Time is { } time)
        {
            Clock.AddTime(carried.StreamId, set.Descriptor, time);
        }

        foreach (ScanObserver observer in _observers)
        {
            observer.OnPacket(packet);
        }
    }

    private MediaLayout ReadLayout()
    {
        IReadOnlyList<StreamInfo> streams = Container.Streams;
        bool isProgram = Carrier is ProgramStreamCarrier;
        Dictionary<int, int> pesIds = [];
        foreach (int id in streams.Select(stream => stream.Id).OfType<int>())
        {
            if ((isProgram ? id : (int?)Transport?.StreamOf(id)?.PesStreamId) is { } pesId)
            {
                pesIds[id] = pesId;
            }
        }

        return new MediaLayout(streams, pesIds, Transport?.Tables.TransportStreamId, isProgram || Transport is not null);
    }
}

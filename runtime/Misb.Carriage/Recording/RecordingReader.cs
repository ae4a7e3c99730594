using Misb.Carriage.Reading;
using Misb.Carriage.Sound;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>The one pass over a recording in any container. It shows packets, frames and faults to any number of observers.</summary>
/// <remarks>Each packet is shown before more input is read, so a live feed is not held up.</remarks>
internal sealed class RecordingReader : IDisposable
{
    // More than one read of the input can hold, so the oldest is before any packet that is still to come.
    private const int MaxWaitingFrames = 32 * 1024;

    // Frames of a feed must be shown also while its KLV pauses. A packet is whole within two seconds or so of its start.
    private const int MaxWaitingLiveFrames = 64;

    private readonly KlvMediaReader _container;
    private readonly PacketDecoder _decoder;
    private readonly VideoFrameReader _frameReader = new();
    private readonly int _maxWaitingFrames;

    // The container tells of frames and faults at once, but holds the packets of a read back. These wait for their place among them.
    private readonly Queue<VideoFrame> _waitingFrames = new();
    private readonly Queue<WaitingFault> _waitingFaults = new();
    private readonly Queue<WaitingLoss> _waitingLosses = new();
    private RecordingObserver[] _observers = [];
    private RecordingObserver[] _observersOfEveryStream = [];
    private long _packetsTaken;

    /// <summary>The input need not seek, and stays open.</summary>
    public RecordingReader(Stream input, RecordingOptions options)
    {
        Options = options;
        _maxWaitingFrames = IStoppableInput.IsNetwork(input) ? MaxWaitingLiveFrames : MaxWaitingFrames;
        _decoder = new PacketDecoder(options.Catalog, options.DecodeOptions);
        var listeners = new MediaReadOptions
        {
            SkipHarmless = options.SkipHarmless,
            Catalog = options.Catalog,
            Feed = options.Feed,
            JoinLooseElementsOf = options.JoinsLooseElements ? options.Catalog : null,
            OnFinding = Wants(RecordingContent.Faults) ? options.OnFinding + TakeFault : options.OnFinding,
            OnLoss = Wants(RecordingContent.Values | RecordingContent.Losses) ? TakeLoss : null,
            OnVideoTimeStamp = Wants(RecordingContent.VideoTimeStamps) ? ShowTimeStamp : null,
            OnAccessUnit = Wants(RecordingContent.Frames | RecordingContent.CodedFrames) ? TakeFrame : null,
            OnSound = Wants(RecordingContent.Sound) ? ShowSound : null,
        };
        _container = options.Format is { } format ? new KlvMediaReader(input, listeners, format) : new KlvMediaReader(input, listeners);
    }

    public RecordingOptions Options { get; }

    /// <summary>How long the recording has run, up to and with what is being shown.</summary>
    public StreamClock Clock { get; } = new();

    /// <summary>How many packets have been shown, with the one that is being shown.</summary>
    public long PacketCount { get; private set; }

    /// <summary>The format and its streams, as far as they have been read. Ask once something has been shown.</summary>
    public ContainerInfo Container => _container.Container!;

    /// <summary>The programs, and what else the container says of its streams. Ask once something has been shown.</summary>
    public ContainerLayout Layout => _container.Carrier!.Layout;

    /// <summary>Whether the input only describes a stream, which lies elsewhere. Ask once something has been shown.</summary>
    public bool IsDescription => Layout.Kind == ContainerKind.SessionDescription;

    private bool IsAtLimit => PacketCount == Options.PacketLimit;

    /// <summary>Reads to the end of the input, or to the limit of packets. Each thing is shown to the observers in their order.</summary>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    /// <exception cref="OperationCanceledException">The token of the options was cancelled.</exception>
    public void Run(params RecordingObserver[] observers)
    {
        foreach (long _ in RunInSteps(observers)) { }
    }

    /// <summary>As <see cref="Run"/>, but pauses after each read of the input, and gives the <see cref="PacketCount"/>.</summary>
    public IEnumerable<long> RunInSteps(params RecordingObserver[] observers)
    {
        _observers = observers;
        _observersOfEveryStream = Array.FindAll(observers, observer => observer.SeesEveryStream);
        while (!IsAtLimit && ReadMore())
        {
            ShowWaitingPackets();
            yield return PacketCount;
        }

        while (!IsAtLimit && _waitingFrames.Count > 0)
        {
            ShowFrame(_waitingFrames.Dequeue());
        }

        foreach (RecordingObserver observer in observers)
        {
            observer.OnEnd();
        }
    }

    /// <summary>
    /// Something that only some containers have, such as a document or a marking of their own; null if this one has none.
    /// </summary>
    public T? Find<T>()
        where T : class => _container.Carrier?.Find<T>();

    public void Dispose() => _container.Dispose();

    private bool Wants(RecordingContent anyOf) => (Options.Content & anyOf) != 0;

    private bool ReadMore()
    {
        Options.CancellationToken.ThrowIfCancellationRequested();
        return _container.ReadMore();
    }

    private void TakeFault(KlvFinding fault) => _waitingFaults.Enqueue(new WaitingFault(fault, _packetsTaken + _container.WaitingPackets));

    private void TakeLoss(KlvLoss loss) => _waitingLosses.Enqueue(new WaitingLoss(loss, _packetsTaken + _container.WaitingPackets));

    private void TakeFrame(VideoAccessUnit frame)
    {
        if (Layout.GivesFramesInTurn)
        {
            ShowWaitingPackets();
        }

        if (Wants(RecordingContent.Frames))
        {
            _waitingFrames.Enqueue(_frameReader.Read(frame));
        }

        if (_waitingFrames.Count > (Layout.GivesFramesInTurn ? 0 : _maxWaitingFrames) && !IsAtLimit)
        {
            ShowFrame(_waitingFrames.Dequeue());
        }

        if (Wants(RecordingContent.CodedFrames))
        {
            ShowWaitingPackets();
            ShowCodedFrame(frame);
        }
    }

    private void ShowWaitingPackets()
    {
        while (!IsAtLimit)
        {
            ShowFaultsDue();
            ShowLossesDue();
            if (!_container.TryTake())
            {
                return;
            }

            _packetsTaken++;
            CarriedPacket packet = _container.Current;
            ShowFramesUpTo(packet.Offset);
            if (Options.StreamId is null || packet.StreamId == Options.StreamId)
            {
                PacketCount++;
                ShowPacket(packet, _observers);
            }
            else if (_observersOfEveryStream.Length > 0)
            {
                ShowPacket(packet, _observersOfEveryStream);
            }
        }
    }

    private void ShowFaultsDue()
    {
        while (_waitingFaults.Count > 0 && _waitingFaults.Peek().PacketsBefore <= _packetsTaken)
        {
            KlvFinding fault = _waitingFaults.Dequeue().Finding;
            foreach (RecordingObserver observer in _observers)
            {
                observer.OnFault(fault);
            }
        }
    }

    private void ShowLossesDue()
    {
        while (_waitingLosses.Count > 0 && _waitingLosses.Peek().PacketsBefore <= _packetsTaken)
        {
            KlvLoss loss = _waitingLosses.Dequeue().Loss;
            foreach (RecordingObserver observer in _observers)
            {
                observer.OnLoss(loss);
            }
        }
    }

    private void ShowFramesUpTo(long offset)
    {
        while (_waitingFrames.Count > 0 && _waitingFrames.Peek().Offset <= offset)
        {
            ShowFrame(_waitingFrames.Dequeue());
        }
    }

    private void ShowFrame(VideoFrame frame)
    {
        AddFrameToClock(frame.StreamId, frame.Pts);
        foreach (RecordingObserver observer in _observers)
        {
            observer.OnFrame(frame);
        }
    }

    private void ShowCodedFrame(in VideoAccessUnit frame)
    {
        if (IsAtLimit)
        {
            return;
        }

        if (!Wants(RecordingContent.Frames))
        {
            AddFrameToClock(frame.StreamId, frame.Pts);
        }

        foreach (RecordingObserver observer in _observers)
        {
            observer.OnCodedFrame(frame);
        }
    }

    private void ShowSound(SoundUnit unit)
    {
        ShowWaitingPackets();
        foreach (RecordingObserver observer in _observers)
        {
            observer.OnSound(unit);
        }
    }

    private void ShowTimeStamp(VideoTimeStamp stamp)
    {
        foreach (RecordingObserver observer in _observers)
        {
            observer.OnVideoTimeStamp(stamp);
        }
    }

    private void ShowPacket(in CarriedPacket carried, RecordingObserver[] observers)
    {
        Options.CancellationToken.ThrowIfCancellationRequested();
        if (Wants(RecordingContent.Values))
        {
            ShowPacket(_decoder.Decode(carried), observers);
        }
        else
        {
            ShowPacket(new DecodedPacket { Carried = carried }, observers);
        }
    }

    private void ShowPacket(in DecodedPacket packet, RecordingObserver[] observers)
    {
        if (Wants(RecordingContent.Clock))
        {
            Clock.AddPacket(packet);
        }

        foreach (RecordingObserver observer in observers)
        {
            observer.OnPacket(packet);
        }
    }

    private void AddFrameToClock(int? streamId, long? pts)
    {
        if (Wants(RecordingContent.Clock) && pts is { } ticks)
        {
            Clock.AddFrame(streamId, ticks);
        }
    }

    private readonly record struct WaitingFault(KlvFinding Finding, long PacketsBefore);

    private readonly record struct WaitingLoss(KlvLoss Loss, long PacketsBefore);
}

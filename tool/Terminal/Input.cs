using System.Net;
using System.Net.Sockets;
using Misb.Carriage;
using Misb.Carriage.Feeds;
using Misb.Carriage.Gimi;
using Misb.Carriage.Reading;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.Tool.Commands;

namespace Misb.Tool;

/// <summary>A file, standard input or a network feed, named on the command line. It shows progress, and ends early when told to.</summary>
internal sealed class Input : ForwardStream, IStoppableInput
{
    public const string StandardInput = "-";

    private const int FileBufferSize = 4096;
    private const int PipeBufferSize = 64 * 1024;

    private readonly Session _session;
    private readonly CancellationTokenSource _end = new();
    private readonly bool _hasTimeLimit;
    private readonly ProgressPace _pace = new();
    private Stream _stream;
    private SilenceWatch? _silence;
    private byte[]? _waitBuffer;
    private bool _hasEnded;

    public Input(string name, Session session, TimeSpan? duration = null)
    {
        _session = session;
        _hasTimeLimit = duration is not null;
        Name = name == StandardInput ? "standard input" : name;
        IsFeed = IsLive = IsAddress(name);
        _stream = IsLive ? Listen(name) : OpenLocal(name);
        FilePath = name == StandardInput ? session.InputPath : (CanSeek ? name : null);
        if (FilePath is not null)
        {
            session.Inputs.AddFile(FilePath);
        }

        _end.CancelAfter(duration ?? Timeout.InfiniteTimeSpan);
        session.Inputs.Add(this);
        if (IsLive)
        {
            session.Tell($"Listening on {ListensAt}. Ctrl-C stops.");
        }
    }

    public string Name { get; }

    /// <summary>Whether it is a network feed, which starts and stops in mid-stream.</summary>
    public bool IsLive { get; }

    /// <summary>Whether Ctrl-C ends it as the end of a file would: a network feed, a pipe that is copied, or a file that is sent.</summary>
    public bool IsFeed { get; set; }

    /// <summary>Whether all of it is there already, so that no read waits.</summary>
    public bool IsFile => CanSeek || FilePath is not null;

    public string? FilePath { get; }

    public IPEndPoint? ListensAt { get; private set; }

    public long BytesRead { get; private set; }

    /// <summary>Cancelled when it is ended early.</summary>
    public CancellationToken Ending => _end.Token;

    public bool WasEndedEarly => _end.IsCancellationRequested;

    /// <summary>Called before each read that may have to wait, so that what is known so far can be shown.</summary>
    public Action? BeforeWaiting { get; set; }

    /// <summary>The feed that its reader is to choose.</summary>
    public FeedChoice? ChosenFeed { get; init; }

    public bool ShowsProgress { get; init; } = true;

    public override bool CanSeek => _stream.CanSeek;

    public override long Length => _stream.Length;

    public override long Position
    {
        get => _stream.Position;
        set => _stream.Position = value;
    }

    // A silent feed is not.
    private bool IsEmpty => BytesRead == 0 && (CanSeek ? Length == 0 : _hasEnded);

    public static bool IsAddress(string name) => name.Contains("://", StringComparison.Ordinal);

    public static bool IsRtp(string name) => name.StartsWith("rtp://", StringComparison.OrdinalIgnoreCase);

    /// <summary>Opens what a command copies with changes. RTP comes without its headers, and a pipe counts as a feed.</summary>
    /// <param name="name">The argument.</param>
    /// <param name="session">The run.</param>
    /// <param name="feed">The source to take of RTP.</param>
    /// <param name="onFinding">Told of faults in RTP.</param>
    public static Input OfStream(string name, Session session, FeedChoice? feed, Action<KlvFinding> onFinding)
    {
        if (feed is not null && !IsRtp(name))
        {
            throw new CommandException($"--feed chooses among the sources of rtp:// here, and '{name}' is not that.");
        }

        var input = new Input(name, session);
        input.IsFeed = !input.IsFile;
        input.StripRtpHeaders(feed, onFinding);
        return input;
    }

    /// <summary>Makes an RTP feed give only its payloads, in order. Call it before the first read.</summary>
    /// <param name="feed">The source to take.</param>
    /// <param name="onFinding">Told of faults in RTP.</param>
    /// <returns>Whether it is RTP.</returns>
    public bool StripRtpHeaders(FeedChoice? feed, Action<KlvFinding> onFinding)
    {
        if (_stream is not RtpStream frames)
        {
            return false;
        }

        _stream = FeedPayloadStream.OfRtp(frames, feed, onFinding);
        return true;
    }

    /// <summary>Ends it as the end of a file would, from any thread.</summary>
    public void End() => _end.Cancel();

    /// <summary>For a command that needs a recording. An empty file, or a pipe whose writer has failed, is none.</summary>
    public void RefuseIfEmpty()
    {
        if (IsEmpty)
        {
            throw new CommandException($"{Name} is empty.");
        }
    }

    /// <summary>For a command that takes bare KLV of no packets, which is what <c>extract</c> makes of a video without any.</summary>
    public void TellIfEmpty()
    {
        if (IsEmpty)
        {
            _session.Tell($"{Name} is empty.");
        }
    }

    /// <summary>Does work that reads this input, and puts the input's name before any complaint about it.</summary>
    public T Naming<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (MarkingException)
        {
            // What was written may already be marked too low, so not even a recording stays.
            _session.OutputFile?.Discard();
            throw;
        }
        catch (Exception failure) when (failure is InvalidDataException or TelemetryException)
        {
            if (failure is InvalidDataException)
            {
                RefuseIfEmpty();
            }

            bool lacksFeed = failure.Message.StartsWith(FeedPayloadStream.MustChoose, StringComparison.Ordinal);
            throw new CommandException(
                $"{Name}: {failure.Message}{(lacksFeed ? $" {CommonOptions.FeedAdvice}" : "")}",
                failure is TelemetryException { Rule: not null } ? ExitCode.RuleBroken : ExitCode.Unusable
            );
        }
    }

    /// <inheritdoc cref="Naming{T}"/>
    public void Naming(Action work) =>
        Naming(() =>
        {
            work();
            return true;
        });

    /// <summary>Tells the user something about this input.</summary>
    public void Tell(string message) => _session.Tell($"{Name}: {message}");

    public override int Read(Span<byte> buffer)
    {
        if (!CanSeek)
        {
            BeforeWaiting?.Invoke();
        }

        if (WasEndedEarly)
        {
            return 0;
        }

        int count = IsFile ? _stream.Read(buffer) : WaitAndRead(buffer);
        BytesRead += count;
        _hasEnded |= count == 0 && !buffer.IsEmpty && !IsLive && !WasEndedEarly;
        if (ShowsProgress && _session.ShowsProgress && _pace.TakeTurn())
        {
            ShowProgress();
        }

        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) => _stream.Seek(offset, origin);

    protected override void Dispose(bool disposing)
    {
        _session.Inputs.Remove(this);
        _silence?.Dispose();
        _session.ShowProgress("");

        // Another thread may still be waiting for it.
        End();
        _stream.Dispose();
        base.Dispose(disposing);
    }

    private Stream OpenLocal(string name)
    {
        if (name == StandardInput)
        {
            return _session.OpenInput();
        }

        if (!File.Exists(name))
        {
            string reason = Directory.Exists(name) ? "it is a folder" : "there is no such file";
            throw new CommandException($"Cannot read '{name}': {reason}.");
        }

        // It may still be growing, or be replaced by the output.
        const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
        return new FileStream(name, FileMode.Open, FileAccess.Read, Sharing, FileBufferSize, FileOptions.SequentialScan);
    }

    private void ShowProgress()
    {
        TimeSpan elapsed = _pace.Elapsed;
        bool hasLength = CanSeek && Length > 0;
        _session.ShowProgress(
            hasLength ? $"{100 * Position / Length}% of {Length / 1e6:F0} MB" : $"{BytesRead / 1e6:F1} MB in {elapsed.TotalSeconds:F0} s"
        );
    }

    private Stream Listen(string address)
    {
        bool isRtp = IsRtp(address);
        if (!isRtp && !address.StartsWith("udp://", StringComparison.OrdinalIgnoreCase))
        {
            throw new CommandException($"Cannot read '{address}': the only network inputs are udp:// and rtp://.");
        }

        try
        {
            var feed = UdpStream.Open(address, _end.Token);
            ListensAt = feed.LocalEndPoint;
            return isRtp ? new RtpStream(feed) : feed;
        }
        catch (SocketException failure)
        {
            throw new CommandException($"Cannot listen on '{address}': {failure.Message}.");
        }
    }

    private int WaitAndRead(Span<byte> buffer)
    {
        // A pipe beside a feed, such as its telemetry, is as live as that is.
        bool isWatched = _session.Inputs.HasFeed;
        if (isWatched)
        {
            _silence ??= new SilenceWatch(Tell);
        }

        _silence?.BeginWait();
        bool isEndablePipe = !IsLive && (isWatched || _hasTimeLimit);
        int count = isEndablePipe ? ReadUntilEnded(buffer) : _stream.Read(buffer);
        _silence?.EndWait(hasData: count > 0);
        return count;
    }

    // A read of a pipe cannot be cancelled, only left behind.
    private int ReadUntilEnded(Span<byte> buffer)
    {
        _waitBuffer ??= new byte[PipeBufferSize];
        try
        {
            Task<int> read = _stream.ReadAsync(_waitBuffer, 0, Math.Min(buffer.Length, _waitBuffer.Length));
            int count = read.WaitAsync(_end.Token).GetAwaiter().GetResult();
            _waitBuffer.AsSpan(0, count).CopyTo(buffer);
            return count;
        }
        catch (OperationCanceledException)
        {
            return 0;
        }
    }
}

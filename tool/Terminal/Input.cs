using System.Diagnostics;
using System.Net.Sockets;
using Misb.Carriage;
using Misb.Carriage.Reading;
using Misb.Carriage.Rtp;
using Misb.Carriage.Telemetry;

namespace Misb.Tool;

/// <summary>A file, standard input or a network feed, named on the command line. It shows progress, and ends early when told to.</summary>
internal sealed class Input : Stream, IStoppableInput
{
    private const string StandardInput = "-";
    private const int FileBufferSize = 4096;
    private const int PipeBufferSize = 64 * 1024;

    private static readonly TimeSpan FirstProgress = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(0.2);

    private readonly Session _session;
    private readonly CancellationTokenSource _end = new();
    private readonly Stream _stream;
    private readonly bool _hasTimeLimit;
    private readonly long _started = Stopwatch.GetTimestamp();
    private TimeSpan _nextProgress = FirstProgress;
    private long _bytesRead;
    private byte[]? _waitBuffer;

    public Input(string name, Session session, TimeSpan? duration = null)
    {
        _session = session;
        _hasTimeLimit = duration is not null;
        Name = name == StandardInput ? "standard input" : name;
        IsLive = name.Contains("://", StringComparison.Ordinal);
        _stream = IsLive ? Listen(name) : OpenLocal(name);
        _end.CancelAfter(duration ?? Timeout.InfiniteTimeSpan);
    }

    public string Name { get; }

    /// <summary>Whether it is a network feed, which starts and stops in mid-stream.</summary>
    public bool IsLive { get; }

    public bool WasEndedEarly => _end.IsCancellationRequested;

    /// <summary>Called before each read that may have to wait, so that what is known so far can be shown.</summary>
    public Action? BeforeWaiting { get; set; }

    public bool ShowsProgress { get; init; } = true;

    public override bool CanRead => true;

    public override bool CanSeek => _stream.CanSeek;

    public override bool CanWrite => false;

    public override long Length => _stream.Length;

    public override long Position
    {
        get => _stream.Position;
        set => _stream.Position = value;
    }

    /// <summary>Does work that reads this input, and puts the input's name before any complaint about it.</summary>
    public T Naming<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is InvalidDataException or TelemetryException)
        {
            throw new CommandException(
                $"{Name}: {failure.Message}",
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

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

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

        bool isTimedPipe = _hasTimeLimit && !IsLive && !CanSeek;
        int count = isTimedPipe ? ReadUntilEnded(buffer) : _stream.Read(buffer);
        _bytesRead += count;
        if (ShowsProgress && _session.ShowsProgress)
        {
            ShowProgress();
        }

        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) => _stream.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (IsLive)
        {
            _session.EndLiveInput = null;
        }

        _session.ShowProgress("");
        _stream.Dispose();
        _end.Dispose();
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
        TimeSpan elapsed = Stopwatch.GetElapsedTime(_started);
        if (elapsed < _nextProgress)
        {
            return;
        }

        _nextProgress = elapsed + ProgressInterval;
        bool hasLength = CanSeek && Length > 0;
        _session.ShowProgress(
            hasLength ? $"{100 * Position / Length}% of {Length / 1e6:F0} MB" : $"{_bytesRead / 1e6:F1} MB in {elapsed.TotalSeconds:F0} s"
        );
    }

    private Stream Listen(string address)
    {
        bool isRtp = address.StartsWith("rtp://", StringComparison.OrdinalIgnoreCase);
        if (!isRtp && !address.StartsWith("udp://", StringComparison.OrdinalIgnoreCase))
        {
            throw new CommandException($"Cannot read '{address}': the only network inputs are udp:// and rtp://.");
        }

        try
        {
            var feed = UdpStream.Open(address, _end.Token);
            _session.EndLiveInput = _end.Cancel;
            _session.Tell($"Listening on {feed.LocalEndPoint}. Ctrl-C stops.");
            return isRtp ? new RtpStream(feed) : feed;
        }
        catch (SocketException failure)
        {
            throw new CommandException($"Cannot listen on '{address}': {failure.Message}.");
        }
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

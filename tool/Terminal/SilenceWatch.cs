using System.Diagnostics;

namespace Misb.Tool;

/// <summary>Tells when a feed falls silent, and when it goes on. Only time spent waiting for it counts.</summary>
internal sealed class SilenceWatch : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.5);

    private readonly Lock _gate = new();
    private readonly Action<string> _tell;
    private readonly Timer _timer;
    private long? _waitingSince;
    private bool _isTold;

    public SilenceWatch(Action<string> tell)
    {
        _tell = tell;
        _timer = new Timer(_ => Look(), null, LookInterval, LookInterval);
    }

    public void BeginWait()
    {
        lock (_gate)
        {
            _waitingSince = Stopwatch.GetTimestamp();
        }
    }

    public void EndWait(bool hasData)
    {
        lock (_gate)
        {
            if (_isTold && hasData && _waitingSince is { } since)
            {
                _tell($"Data arrives after {Stopwatch.GetElapsedTime(since).TotalSeconds:F0} s of silence.");
            }

            _waitingSince = null;
            _isTold = false;
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        EndWait(hasData: false);
    }

    private void Look()
    {
        lock (_gate)
        {
            if (!_isTold && _waitingSince is { } since && Stopwatch.GetElapsedTime(since) >= Patience)
            {
                _isTold = true;
                _tell($"The feed is silent: nothing has arrived for {Patience.TotalSeconds} s.");
            }
        }
    }
}

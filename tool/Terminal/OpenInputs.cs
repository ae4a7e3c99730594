using System.Diagnostics;

namespace Misb.Tool;

/// <summary>What a run reads: the files that its output must not destroy, and the feeds that a signal ends.</summary>
internal sealed class OpenInputs
{
    // A signal comes twice where a wrapper such as `timeout` passes on what the whole process group was sent.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly List<Input> _open = [];
    private readonly List<string> _files = [];
    private long? _endedAt;

    /// <summary>Every file that has been read, also those that are closed again.</summary>
    public IReadOnlyList<string> Files => _files;

    public bool HasFeed
    {
        get
        {
            lock (_gate)
            {
                return _open.Exists(input => input.IsFeed);
            }
        }
    }

    /// <summary>An open feed or pipe from which not a byte has come.</summary>
    public Input? FindSilent()
    {
        lock (_gate)
        {
            return _open.Find(input => input is { FilePath: null, BytesRead: 0 });
        }
    }

    /// <summary>Notes a file that is read by other means than an <see cref="Input"/>.</summary>
    public void AddFile(string path) => _files.Add(path);

    public void Add(Input input)
    {
        lock (_gate)
        {
            bool isEnding = _endedAt is not null && HasFeed;
            _open.Add(input);
            if (isEnding && !input.IsFile)
            {
                input.End();
            }
        }
    }

    public void Remove(Input input)
    {
        lock (_gate)
        {
            _open.Remove(input);
        }
    }

    /// <summary>
    /// Ends the feeds and the pipes beside them, as the end of a file would. False if the run will not finish by that: it reads no feed,
    /// or has been told so before.
    /// </summary>
    public bool EndFeeds()
    {
        lock (_gate)
        {
            if (!_open.Exists(input => input.IsFeed && !input.WasEndedEarly))
            {
                return _endedAt is { } time && Stopwatch.GetElapsedTime(time) < Echo;
            }

            _endedAt = Stopwatch.GetTimestamp();
            _open.FindAll(input => input.IsFeed || !input.IsFile).ForEach(input => input.End());
            return true;
        }
    }
}

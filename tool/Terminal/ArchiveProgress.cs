using System.Collections.Concurrent;
using Misb.Carriage.Archives;

namespace Misb.Tool;

/// <summary>The one line of progress for several files, which are read on several threads.</summary>
internal sealed class ArchiveProgress(Session session)
{
    private readonly ProgressPace _pace = new();
    private readonly ConcurrentDictionary<ArchiveEntry.Recording, Input> _open = new();
    private int _files;
    private long _bytes;
    private int _finishedFiles;
    private long _finishedBytes;

    private bool IsDue => session.ShowsProgress && _pace.TakeTurn();

    public void Expect(ArchiveEntry.Recording file)
    {
        _files++;
        _bytes += file.Size;
    }

    public void Start(ArchiveEntry.Recording file, Input input) => _open[file] = input;

    public void Finish(ArchiveEntry.Recording file)
    {
        _open.TryRemove(file, out _);
        Interlocked.Increment(ref _finishedFiles);
        Interlocked.Add(ref _finishedBytes, file.Size);
    }

    public void ShowSearch(int found)
    {
        if (IsDue)
        {
            session.ShowProgress($"Searching: {Printable.Count(found, "file")}");
        }
    }

    public void ShowReading()
    {
        if (IsDue)
        {
            long read = Volatile.Read(ref _finishedBytes) + _open.Sum(open => Math.Min(open.Value.BytesRead, open.Key.Size));
            string files = $"{Volatile.Read(ref _finishedFiles)} of {Printable.Count(_files, "file")}";
            session.ShowProgress(_bytes == 0 ? files : $"{files}, {100 * read / _bytes}% of {_bytes / 1e6:F0} MB");
        }
    }
}

using Misb.Carriage;
using Misb.Carriage.Archives;
using Misb.Carriage.Recording;

namespace Misb.Tool.Commands;

/// <summary>What a command has made of one of several inputs.</summary>
internal interface IFileResult
{
    int ExitCode { get; }
}

/// <summary>A command's run over several files. They are read in parallel, and all that is said of them comes in their order.</summary>
internal sealed class Archive
{
    // More would only wait for the disk, and each holds memory and temporary files.
    private const int MaxThreads = 8;

    // Long enough for each thread to reach its next packet.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(1);

    private readonly Session _session;
    private readonly RecordingOptions _options;
    private readonly ArchiveProgress _progress;
    private readonly IReadOnlyList<ArchiveEntry> _entries;

    public Archive(string[] names, Session session, RecordingOptions options)
    {
        _session = session;
        _options = options;
        _progress = new ArchiveProgress(session);
        _entries = ArchiveListing.Of(names, _progress.ShowSearch);
        foreach (ArchiveEntry.Recording file in Recordings)
        {
            session.Inputs.AddFile(file.Name);
            _progress.Expect(file);
        }
    }

    /// <summary>The worst of any input so far.</summary>
    public int ExitCode { get; private set; }

    public int SkippedCount => _entries.Count(entry => entry is ArchiveEntry.Skipped);

    private IEnumerable<ArchiveEntry.Recording> Recordings => _entries.OfType<ArchiveEntry.Recording>();

    /// <param name="read">Runs on any thread, and speaks only through its source's session.</param>
    /// <param name="maxWaiting">How many results may wait for an earlier one, beyond one for each thread.</param>
    /// <param name="take">Given each result in order, which is disposed of afterwards.</param>
    /// <param name="onFailure">Given the name of each input that has no result, and the message that the user was told.</param>
    public void Run<T>(Func<PacketSource, T> read, int maxWaiting, Action<T> take, Action<string, string>? onFailure = null)
        where T : class, IFileResult
    {
        int threads = Math.Min(Environment.ProcessorCount, MaxThreads);
        using var work = new OrderedWork<ArchiveEntry.Recording, Outcome<T>>(
            Recordings,
            (file, stop) => Read(file, read, stop),
            threads,
            maxWaiting
        );

        // A thread that the signal caught between making a temporary file and unlinking it would leave that behind.
        using CancellationTokenRegistration stopping = _session.Interruption.Register(() => work.Stop(TimeToStop));
        foreach (ArchiveEntry entry in _entries)
        {
            switch (entry)
            {
                case ArchiveEntry.Skipped skipped:
                    _session.Tell($"Skipped '{skipped.Name}': {skipped.Reason}.");
                    break;
                case ArchiveEntry.Failed failed:
                    Fail(entry, $"Cannot read '{failed.Name}': {failed.Reason}.", onFailure);
                    break;
                default:
                    Take(entry, Next(work), take, onFailure);
                    break;
            }
        }

        _session.ShowProgress("");
    }

    /// <summary>Even a bug costs only the file that shows it.</summary>
    private static string MessageOf(Exception failure, string file) =>
        failure switch
        {
            CommandException { NamesInput: true } => failure.Message,
            _ when Tool.ExitCode.Of(failure) is not null => $"{file}: {failure.Message}",
            _ => $"{file}: misb has a bug that this file shows: {failure}",
        };

    private void Take<T>(ArchiveEntry entry, Outcome<T> outcome, Action<T> take, Action<string, string>? onFailure)
        where T : class, IFileResult
    {
        using (outcome)
        {
            _session.Repeat(outcome.Messages);
            if (outcome.Result is { } result)
            {
                ExitCode = Math.Max(ExitCode, result.ExitCode);
                take(result);
            }
            else
            {
                Fail(entry, outcome.Failure!, onFailure);
            }
        }
    }

    private void Fail(ArchiveEntry entry, string message, Action<string, string>? onFailure)
    {
        _session.Tell(message);
        ExitCode = Tool.ExitCode.Unusable;
        onFailure?.Invoke(entry.Name, message);
    }

    private Outcome<T> Next<T>(OrderedWork<ArchiveEntry.Recording, Outcome<T>> work)
    {
        Outcome<T> outcome;
        do
        {
            _progress.ShowReading();
        } while (!work.TryTake(ProgressPace.Interval, out outcome));

        return outcome;
    }

    private Outcome<T> Read<T>(ArchiveEntry.Recording file, Func<PacketSource, T> read, CancellationToken stop)
    {
        using var messages = new StringWriter();
        using Session session = _session.ForOneOfSeveral(file.Name, messages);
        try
        {
            using var source = new PacketSource(new Input(file.Name, session), session, _options with { CancellationToken = stop });
            _progress.Start(file, source.Input);
            T result = read(source);
            return new Outcome<T>(result, Failure: null, messages.ToString());
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return new Outcome<T>(Result: default, MessageOf(failure, file.Name), messages.ToString());
        }
        finally
        {
            _progress.Finish(file);
        }
    }

    private sealed record Outcome<T>(T? Result, string? Failure, string Messages) : IDisposable
    {
        public void Dispose() => (Result as IDisposable)?.Dispose();
    }
}

using Misb.Carriage;

namespace Misb.Tool;

/// <summary>Where a command's data goes: standard output, or a file that appears whole or not at all.</summary>
internal sealed class Output : IDisposable
{
    private const int BufferSize = 64 * 1024;

    private readonly Session _session;
    private readonly OutputFile? _file;

    /// <summary>Opens a path, or standard output for <c>-</c> and null.</summary>
    public Output(string? path, Session session, bool isText = false)
    {
        _session = session;
        if (path == "")
        {
            throw new CommandException("The output's name is empty. Give a file, or - for standard output.");
        }

        if (path is not (null or "-"))
        {
            _file = new OutputFile(path);
            session.DiscardOutput = _file.Dispose;
        }
        else if (session.IsOutputTerminal && !isText)
        {
            throw new CommandException("The output is binary, and standard output is a terminal. Give a file with -o, or a pipe.");
        }
        else
        {
            // Progress would be mixed into the text.
            session.ShowsProgress &= !session.IsOutputTerminal;
        }

        Stream = _file?.Stream ?? new BufferedStream(session.Output, BufferSize);
    }

    public Stream Stream { get; }

    public void Commit()
    {
        Stream.Flush();
        if (_session.IsInterrupted)
        {
            throw new OperationCanceledException();
        }

        _file?.Commit();
    }

    public void Dispose()
    {
        _session.DiscardOutput = null;
        _file?.Dispose();
    }
}

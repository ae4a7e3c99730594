using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Misb.Carriage;
using Misb.Klv;
using Misb.Mimd;
using Misb.Standards;

namespace Misb.Tool;

/// <summary>One run's standard streams and sets, and what Ctrl-C does to it.</summary>
internal sealed class Session(Func<Stream> openInput, Stream output, TextWriter messages) : IDisposable
{
    private const int StandardInputHandle = 0;
    private const int StandardOutputHandle = 1;
    private const int BrokenPipeErrno = 32;
    private const int TextBufferSize = 16 * 1024;

    private readonly List<PosixSignalRegistration> _signals = [];

    // Inputs, and the timers that watch them, speak from several threads.
    private readonly Lock _telling = new();
    private readonly CancellationTokenSource _interruption = new();
    private string? _subject;
    private int _progressLength;

    public Stream Output { get; } = output;

    public TextWriter Messages { get; } = messages;

    /// <summary>The shipped sets, and those of <c>--definition</c>. Every library call that takes a catalogue gets this one.</summary>
    public KlvCatalog Catalog
    {
        // Only the two packets of MIMD are named, so that its classes cost nothing until an input has them.
        get => field ??= StandardSets.Catalog.With(MimdDecoder.Descriptor, MimdV1Decoder.Descriptor);
        set;
    }

    public bool IsOutputTerminal { get; init; }

    public bool ShowsProgress { get; set; }

    /// <summary>A path to the file that standard input is, where it is one and the system can tell.</summary>
    public string? InputPath { get; init; }

    public OpenInputs Inputs { get; } = new();

    /// <summary>The unfinished output file, which is thrown away before Ctrl-C ends the process, unless it is a recording.</summary>
    public OutputFile? OutputFile { get; set; }

    public bool IsInterrupted => _interruption.IsCancellationRequested;

    /// <summary>Cancelled before Ctrl-C ends the process.</summary>
    public CancellationToken Interruption => _interruption.Token;

    public static Session OfProcess()
    {
        var session = new Session(Console.OpenStandardInput, OpenStandardOutput(), Console.Error)
        {
            IsOutputTerminal = !Console.IsOutputRedirected,
            InputPath = PathOfStandardInput(),
            ShowsProgress = !Console.IsErrorRedirected,
        };
        foreach (PosixSignal signal in (ReadOnlySpan<PosixSignal>)[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP])
        {
            session._signals.Add(PosixSignalRegistration.Create(signal, context => context.Cancel = session.Interrupt()));
        }

        return session;
    }

    public static bool IsClosedPipe(IOException failure) => !OperatingSystem.IsWindows() && failure.HResult == BrokenPipeErrno;

    /// <summary>A session for one of several inputs. It only keeps its messages, to be repeated when it is that input's turn.</summary>
    public Session ForOneOfSeveral(string name, TextWriter kept) =>
        new(() => Stream.Null, Stream.Null, kept) { Catalog = Catalog, _subject = name };

    public Stream OpenInput() => openInput();

    /// <summary>Standard output as UTF-8 with line feeds, on every system.</summary>
    public TextWriter OpenText() => OpenText(Output);

    /// <summary>The same for text that will be copied to standard output.</summary>
    public static TextWriter OpenText(Stream stream) =>
        new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), TextBufferSize, leaveOpen: true)
        {
            NewLine = "\n",
        };

    public void Tell(string message)
    {
        lock (_telling)
        {
            ShowProgress("");
            Messages.WriteLine($"misb: {Printable.Of(message)}");
        }
    }

    /// <summary>Tells something that does not name its input. Among several inputs, the name is put before it.</summary>
    public void TellOfInput(string message) => Tell(_subject is null ? message : $"{_subject}: {message}");

    /// <summary>Shows the lines that another session has kept, and leaves no progress in the way of the output.</summary>
    public void Repeat(string lines)
    {
        lock (_telling)
        {
            ShowProgress("");
            Messages.Write(lines);
        }
    }

    /// <summary>Replaces the progress line. An empty one clears it.</summary>
    public void ShowProgress(string line)
    {
        lock (_telling)
        {
            if (ShowsProgress && line.Length + _progressLength > 0)
            {
                Messages.Write($"{line.PadRight(_progressLength)}\r");
                _progressLength = line.Length;
            }
        }
    }

    /// <summary>True if the command will finish by itself.</summary>
    public bool Interrupt()
    {
        if (Inputs.EndFeeds())
        {
            return true;
        }

        _interruption.Cancel();
        if (OutputFile is { RecordingPath: null } unfinished)
        {
            unfinished.Discard();
        }

        ShowProgress("");
        return false;
    }

    public void Dispose() => _signals.ForEach(signal => signal.Dispose());

    private static string? PathOfStandardInput()
    {
        const string Path = "/dev/stdin";
        if (OperatingSystem.IsWindows() || !Console.IsInputRedirected || !File.Exists(Path))
        {
            return null;
        }

        using var input = new FileStream(new SafeFileHandle(StandardInputHandle, ownsHandle: false), FileAccess.Read, bufferSize: 0);
        return input.CanSeek ? Path : null;
    }

    // Console's stream hides a closed pipe, so a live feed would run on unread.
    // A FileStream on a file would ignore the shell's position in it.
    private static Stream OpenStandardOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(StandardOutputHandle, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }
        }

        return Console.OpenStandardOutput();
    }
}

using Misb.Carriage.Markings;

namespace Misb.Carriage.Telemetry;

/// <summary>Makes the writer of a format. It gives null for a listing that the caller writes to the stream itself.</summary>
internal delegate TelemetryWriter? WriterFactory(Stream output, TelemetryWriteOptions options);

/// <summary>One export of several inputs. Each is written to a part of its own on any thread, and the parts are joined in order.</summary>
internal sealed class JoinedExport(Stream output, WriterFactory createWriter, TelemetryWriteOptions options) : IDisposable
{
    private readonly TelemetryWriter? _writer = createWriter(output, options with { Share = ExportShare.Joined });
    private readonly InputsRollUp _markings = new();
    private bool _hasListing;

    public bool HasParts { get; private set; }

    /// <summary>Starts the part of one input. It may be called on several threads at once.</summary>
    public ExportPart StartPart(string file, Action<Klv.KlvFinding> onFinding) =>
        new(createWriter, options with { Share = ExportShare.Part, File = file, OnFinding = onFinding });

    /// <summary>Adds a part that is complete, and keeps nothing of it.</summary>
    /// <exception cref="InvalidDataException">The parts together are past a limit of the format.</exception>
    public void Append(ExportPart part, InputMarking marking)
    {
        _markings.Add(part.Options.File!, marking);
        part.Stream.Position = 0;
        if (_writer is null)
        {
            AppendListing(part.Stream);
        }
        else
        {
            _writer.Append(part.Writer!, part.Stream);
        }

        HasParts = true;
    }

    public void Complete()
    {
        _writer?.WholeMarking = _markings.Whole;
        _writer?.Complete();
    }

    public void Dispose() => _writer?.Dispose();

    /// <summary>An empty line stands between the blocks of a listing.</summary>
    private void AppendListing(Stream listing)
    {
        if (listing.Length > 0)
        {
            output.Write(_hasListing ? "\n"u8 : []);
            listing.CopyTo(output);
            _hasListing = true;
        }
    }
}

/// <summary>The rows of one input, in a temporary file until it is their turn.</summary>
internal sealed class ExportPart : IDisposable
{
    public ExportPart(WriterFactory createWriter, TelemetryWriteOptions options)
    {
        Options = options;
        Writer = createWriter(Stream, options);
    }

    public TelemetryWriteOptions Options { get; }

    public Stream Stream { get; } = TemporaryFile.Create();

    public TelemetryWriter? Writer { get; }

    public void Dispose()
    {
        Writer?.Dispose();
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // The file is closed even so. What did not fit on the disk was not needed any more.
        }
    }
}

using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;

namespace Misb.Parquet;

/// <summary>Writes the KLV of recordings as GeoParquet 1.1, which query engines such as DuckDB and Spark read.</summary>
public static class GeoParquet
{
    /// <summary>Writes one table of all the recordings. Each row has its file, its marking, and its footprint or position.</summary>
    /// <param name="paths">The recordings, in any container and in the order of their rows. The column <c>file</c> has these names.</param>
    /// <param name="output">It need not seek, and stays open. Nothing is written until the last recording has been read.</param>
    /// <param name="options">What to read, and whom to tell of what is left out.</param>
    /// <param name="cancellationToken">Stops the reading and the writing. What was written then has no footer.</param>
    /// <exception cref="InvalidDataException">
    /// A file is no recording, or lacks the frames that were asked for, or the packets have more than 16,384 different items.
    /// </exception>
    /// <exception cref="IOException">A file cannot be read, or the output or a temporary file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">A file may not be read, or is a folder.</exception>
    /// <remarks>With <see cref="GeoParquetOptions.OnFileError"/>, a file that cannot be read costs only its own rows.</remarks>
    public static void Write(
        IEnumerable<string> paths,
        Stream output,
        GeoParquetOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentNullException.ThrowIfNull(output);
        options ??= new GeoParquetOptions();
        var writing = new TelemetryWriteOptions
        {
            Catalog = options.Catalog,
            Numeric = options.Numeric,
            IgnoreChecksum = options.IgnoreChecksum,
            IsPerFrame = options.PerFrame,
        };
        using var export = new JoinedExport(output, (stream, own) => new GeoParquetWriter(stream, own, cancellationToken), writing);
        foreach (string path in paths)
        {
            using ExportPart part = export.StartPart(path, finding => options.OnFinding?.Invoke(path, finding));
            if (TryRead(path, part, options.OnFileError, cancellationToken) is { } marking)
            {
                export.Append(part, marking);
            }
        }

        export.Complete();
    }

    internal static TelemetryWriter CreateWriter(Stream output, TelemetryWriteOptions options) =>
        new GeoParquetWriter(output, options, CancellationToken.None);

    private static InputMarking? TryRead(
        string path,
        ExportPart part,
        Action<string, Exception>? onError,
        CancellationToken cancellationToken
    )
    {
        try
        {
            return Read(path, part, cancellationToken);
        }
        catch (Exception failure) when (onError is not null && IsOfFile(failure))
        {
            onError(path, failure);
            return null;
        }
        catch (InvalidDataException refusal)
        {
            throw new InvalidDataException($"{path}: {refusal.Message}", refusal);
        }
    }

    private static bool IsOfFile(Exception failure) => failure is InvalidDataException or IOException or UnauthorizedAccessException;

    private static InputMarking Read(string path, ExportPart part, CancellationToken cancellationToken)
    {
        TelemetryWriteOptions options = part.Options;
        RecordingOptions reading = options.Reading with { OnFinding = options.OnFinding, CancellationToken = cancellationToken };
        using FileStream input = File.OpenRead(path);
        using var recording = new RecordingReader(input, reading);
        var writer = (GeoParquetWriter)part.Writer!;
        MarkingTimeline timeline = writer.Timeline = new MarkingTimeline(recording);
        if (options.IsPerFrame)
        {
            var frames = new FrameRows(recording, timeline, writer, options);
            recording.Run([.. frames.Observers, new Packets(writer: null, options)]);
            return frames.HasRows ? InputMarking.Of(timeline) : throw new InvalidDataException("It has no video frame that can be read.");
        }

        recording.Run(timeline, new Packets(writer, options), new ExportGuard(timeline, InternalFormats.Parquet, options));
        return InputMarking.Of(timeline);
    }

    /// <summary>Tells of each packet that cannot be read, and gives the others to the writer, if the rows are packets.</summary>
    private sealed class Packets(TelemetryWriter? writer, TelemetryWriteOptions options) : RecordingObserver
    {
        public override void OnPacket(in DecodedPacket packet)
        {
            if (packet.IsSound)
            {
                writer?.Write(packet);
            }
            else
            {
                options.OnFinding?.Invoke(packet.Error.Finding with { Offset = packet.Carried.Offset });
            }
        }
    }
}

using System.Text.Encodings.Web;
using System.Text.Json;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Writes the values of KLV packets as UTF-8 text.</summary>
public abstract class TelemetryWriter : IDisposable
{
    // The output is data, not part of a web page. Control characters and quotes are still escaped.
    internal static readonly JsonWriterOptions JsonOptions = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        SkipValidation = true,
    };

    private readonly TelemetryFormat _format;
    private ExportGuard? _guard;

    private protected TelemetryWriter(TelemetryFormat format, TelemetryWriteOptions options)
    {
        _format = format;
        Options = options;
        Timeline = new MarkingTimeline(options.Catalog, options.DecodeOptions);
    }

    /// <summary>The markings of the input. A pass over a recording puts its own here, which knows more than the packets tell.</summary>
    internal MarkingTimeline Timeline { get; set; }

    /// <summary>The marking of all that is written: of the one input, or the roll-up of those whose parts were appended.</summary>
    internal Marking WholeMarking
    {
        get => field ?? Timeline.Whole;
        set;
    }

    private protected TelemetryWriteOptions Options { get; }

    /// <summary>Creates a writer. The stream stays open.</summary>
    public static TelemetryWriter Create(Stream output, TelemetryFormat format, TelemetryWriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(output);
        options ??= new TelemetryWriteOptions();
        return format switch
        {
            TelemetryFormat.JsonLines => new JsonLinesWriter(output, options),
            TelemetryFormat.Csv => new CsvTelemetryWriter(output, options),
            TelemetryFormat.GeoJson => new GeoJsonWriter(output, options),
            TelemetryFormat.CursorOnTarget => new CotWriter(output, options),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>Writes a packet.</summary>
    /// <returns>
    /// False if its values could not be read: its set is unknown, or its checksum wrong. JSON Lines then has its bytes; the other formats
    /// leave it out.
    /// </returns>
    public bool Write(CarriedPacket packet, out KlvError error)
    {
        DecodedPacket decoded = Timeline.Add(packet);
        if (Options.OnFinding is not null)
        {
            _guard ??= new ExportGuard(Timeline, _format, Options);
            _guard.OnPacket(decoded);
        }

        Write(decoded);
        error = decoded.Error;
        return decoded.IsSound;
    }

    /// <summary>Ends the text. CSV is written only now, once its columns are known.</summary>
    public virtual void Complete() { }

    /// <inheritdoc/>
    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    /// <summary>Writes a packet that a pass over a recording has decoded already.</summary>
    internal void Write(in DecodedPacket packet)
    {
        if (packet.IsSound)
        {
            WriteSet(packet);
        }
        else
        {
            WriteUnread(packet);
        }
    }

    /// <summary>Adds the rows of one more input to a joined export. The part is disposed of afterwards.</summary>
    /// <param name="part">A completed writer of the same format, whose share is <see cref="ExportShare.Part"/>.</param>
    /// <param name="written">What the part wrote to its stream, from the start.</param>
    internal virtual void Append(TelemetryWriter part, Stream written) => throw new NotSupportedException();

    /// <summary>Writes a packet that is sound.</summary>
    private protected abstract void WriteSet(in DecodedPacket packet);

    private protected virtual void WriteUnread(in DecodedPacket packet) { }

    private protected abstract void Release();
}

/// <summary>The text forms of telemetry.</summary>
public enum TelemetryFormat
{
    /// <summary>A JSON object for each packet, one to a line, which encodes to the same bytes again.</summary>
    JsonLines = 0,

    /// <summary>A row for each packet and a column for each item, safe to open in a spreadsheet.</summary>
    Csv = 1,

    /// <summary>The platform's track, and each packet's frame centre and footprint.</summary>
    GeoJson = 2,

    /// <summary>
    /// The platform's position and the sensor's point of interest, by MISB ST 0805. Each event is one line and one write, so a
    /// <see cref="UdpOutputStream"/> sends it as one datagram. If that stream is paced, the packets' times set the pace.
    /// </summary>
    CursorOnTarget = 3,
}

/// <summary>How packets are read and their values named.</summary>
public sealed record TelemetryWriteOptions
{
    /// <summary>The sets that can be read. The shipped ones, unless set.</summary>
    public KlvCatalog Catalog { get; init; } = ShippedSets.Catalog;

    /// <summary>Whether to key items by tag, and give enums, flags and times as integers.</summary>
    public bool Numeric { get; init; }

    /// <summary>Whether to read packets whose checksum is wrong or missing.</summary>
    public bool IgnoreChecksum { get; init; }

    /// <summary>Told of a marking that a row does not state, and of an unknown set or a part of a packet that is left out.</summary>
    public Action<KlvFinding>? OnFinding { get; init; }

    /// <summary>Whether CSV spells out control characters, since it goes to a terminal.</summary>
    internal bool IsForTerminal { get; init; }

    /// <summary>Whether the writer will be given frames, and not packets.</summary>
    internal bool IsPerFrame { get; init; }

    /// <summary>The name of the input, for each row to state. Null where the rows state none, and for a joined export.</summary>
    internal string? File { get; init; }

    internal ExportShare Share { get; init; }

    internal KlvDecodeOptions DecodeOptions => IgnoreChecksum ? KlvDecodeOptions.IgnoreChecksum : KlvDecodeOptions.None;

    /// <summary>How a recording is read for such an export.</summary>
    internal RecordingOptions Reading =>
        new()
        {
            Content = IsPerFrame ? FrameRows.Needs : RecordingContent.Values,
            Catalog = Catalog,
            DecodeOptions = DecodeOptions,
            SkipHarmless = true,
            JoinsLooseElements = true,
        };
}

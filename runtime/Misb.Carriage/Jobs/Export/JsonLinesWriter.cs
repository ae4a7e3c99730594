using System.Buffers;
using System.Text.Json;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>A JSON object for each packet or frame. A packet that cannot be read keeps its bytes, so that nothing is lost.</summary>
internal sealed class JsonLinesWriter : TelemetryWriter, IFrameWriter
{
    private const int MaxKeptFindings = 256;

    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter _json;
    private readonly PacketJson _items;
    private readonly JsonScratch _scratch = new(JsonOptions);

    // Many streams break the same rules in every packet.
    private readonly Dictionary<KlvFinding, byte[]> _jsonOfFindings = [];

    public JsonLinesWriter(Stream output, TelemetryWriteOptions options)
        : base(TelemetryFormat.JsonLines, options)
    {
        _output = output;
        _json = new Utf8JsonWriter(_line, JsonOptions);
        _items = new PacketJson(JsonOptions, options.Numeric);
    }

    public void Write(FrameRow row)
    {
        StartLine();
        _json.WriteNumber("frame"u8, row.Number);
        _json.WriteNumberOrNull("video", row.StreamId);
        _json.WriteNumberOrNull("pts", row.Pts);
        if (Options.Numeric && row.Time is { } time)
        {
            _json.WriteNumber("time"u8, time.Microseconds);
        }
        else
        {
            _json.WriteString("time"u8, row.Time?.ToString());
        }

        _json.WriteString("marking"u8, row.Marking.ToString());
        WriteValues(row.Main);
        _json.WriteStartArray("others"u8);
        foreach (FrameValues other in row.Others)
        {
            _json.WriteStartObject();
            WriteValues(other);
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
        if (row.TimeCode is { } code)
        {
            _json.WriteString("timecode"u8, code.ToString());
        }

        if (row.Nanoseconds is { } nanoseconds)
        {
            _json.WriteNumber("nanoseconds"u8, nanoseconds);
        }

        EndLine();
    }

    internal override void Append(TelemetryWriter part, Stream written) => written.CopyTo(_output);

    private protected override void WriteSet(in DecodedPacket packet)
    {
        StartLine(packet.Carried, packet.Set.Descriptor);
        _items.Write(_json, packet.Set);
        EndLine(packet.Validate());
    }

    private protected override void WriteUnread(in DecodedPacket packet)
    {
        StartLine(packet.Carried, packet.Descriptor);
        _json.WriteNullValue();
        _json.WriteString("bytes"u8, Convert.ToHexString(packet.Carried.Bytes.Span));
        if (UnknownLocalSet.Is(packet))
        {
            _json.WriteStartArray("tags"u8);
            UnknownLocalSet.ForEachItem(packet, WriteTag);
            _json.WriteEndArray();
        }

        EndLine(packet.Validate());
    }

    private protected override void Release() => _json.Dispose();

    private void StartLine()
    {
        _json.WriteStartObject();
        if (Options.File is { } file)
        {
            _json.WriteString("file"u8, file);
        }
    }

    private void StartLine(CarriedPacket packet, KlvSetDescriptor? set)
    {
        StartLine();
        _json.WriteString("set"u8, set?.Name);
        _json.WriteNumberOrNull("pid", packet.StreamId);
        _json.WriteNumberOrNull("pts", packet.Pts);
        _json.WritePropertyName("items"u8);
    }

    private void EndLine(KlvFinding[] findings)
    {
        _json.WriteStartArray("findings"u8);
        foreach (KlvFinding finding in findings)
        {
            _json.WriteRawValue(JsonOf(finding), skipInputValidation: true);
        }

        _json.WriteEndArray();
        EndLine();
    }

    private void EndLine()
    {
        _json.WriteEndObject();
        _json.Flush();
        _line.Write("\n"u8);
        _output.Write(_line.WrittenSpan);
        _line.ResetWrittenCount();
        _json.Reset();
    }

    private void WriteValues(FrameValues? values)
    {
        _json.WriteString("set"u8, values?.Descriptor.Name);
        _json.WriteNumberOrNull("pid", values?.StreamId);
        _json.WritePropertyName("items"u8);
        if (values is null)
        {
            _json.WriteNullValue();
        }
        else
        {
            _items.Write(_json, values.Set);
        }
    }

    private void WriteTag(uint? tag, ReadOnlySpan<byte> bytes)
    {
        _json.WriteStartObject();
        _json.WriteNumberOrNull("tag", tag);
        _json.WriteString("bytes"u8, Convert.ToHexString(bytes));
        _json.WriteEndObject();
    }

    private byte[] JsonOf(KlvFinding finding)
    {
        if (_jsonOfFindings.TryGetValue(finding, out byte[]? kept))
        {
            return kept;
        }

        if (_jsonOfFindings.Count == MaxKeptFindings)
        {
            _jsonOfFindings.Clear();
        }

        Utf8JsonWriter json = _scratch.Start();
        json.WriteStartObject();
        json.WriteString("rule"u8, finding.Rule.Id);
        json.WriteString("clause"u8, finding.Clause);
        json.WriteString("severity"u8, finding.Severity.Label());
        json.WriteNumber("offset"u8, finding.Offset);
        json.WriteString("message"u8, finding.Message);
        json.WriteEndObject();
        return _jsonOfFindings[finding] = _scratch.End().ToArray();
    }
}

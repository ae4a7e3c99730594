using System.Buffers;
using System.Text.Json;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>A JSON object for each packet or frame. A packet that cannot be read keeps its bytes, so that nothing is lost.</summary>
internal sealed class JsonLinesWriter : TelemetryWriter, IFrameWriter
{
    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter _json;

    public JsonLinesWriter(Stream output, TelemetryWriteOptions options)
        : base(TelemetryFormat.JsonLines, options)
    {
        _output = output;
        _json = new Utf8JsonWriter(_line, JsonOptions);
    }

    public void Write(FrameRow row)
    {
        StartLine();
        _json.WriteNumber("frame", row.Number);
        WriteNumberOrNull("video", row.StreamId);
        WriteNumberOrNull("pts", row.Pts);
        if (Options.Numeric && row.Time is { } time)
        {
            _json.WriteNumber("time", time.Microseconds);
        }
        else
        {
            _json.WriteString("time", row.Time?.ToString());
        }

        _json.WriteString("marking", row.Marking.ToString());
        WriteValues(row.Main);
        _json.WriteStartArray("others");
        foreach (FrameValues other in row.Others)
        {
            _json.WriteStartObject();
            WriteValues(other);
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
        if (row.TimeCode is { } code)
        {
            _json.WriteString("timecode", code.ToString());
        }

        if (row.Nanoseconds is { } nanoseconds)
        {
            _json.WriteNumber("nanoseconds", nanoseconds);
        }

        EndLine();
    }

    internal override void Append(TelemetryWriter part, Stream written) => written.CopyTo(_output);

    private protected override void WriteSet(CarriedPacket packet, scoped in KlvSet set)
    {
        StartLine(packet, set.Descriptor);
        KlvJson.Write(_json, set, Options.Numeric);
        EndLine(set.Validate());
    }

    private protected override void WriteUnread(in DecodedPacket packet)
    {
        StartLine(packet.Carried, packet.Descriptor);
        _json.WriteNullValue();
        _json.WriteString("bytes", Convert.ToHexString(packet.Carried.Bytes.Span));
        if (UnknownLocalSet.Is(packet))
        {
            _json.WriteStartArray("tags");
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
            _json.WriteString("file", file);
        }
    }

    private void StartLine(CarriedPacket packet, KlvSetDescriptor? set)
    {
        StartLine();
        _json.WriteString("set", set?.Name);
        WriteNumberOrNull("pid", packet.StreamId);
        WriteNumberOrNull("pts", packet.Pts);
        _json.WritePropertyName("items");
    }

    private void EndLine(IReadOnlyList<KlvFinding> findings)
    {
        _json.WriteStartArray("findings");
        foreach (KlvFinding finding in findings)
        {
            WriteFinding(finding);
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
        _json.WriteString("set", values?.Descriptor.Name);
        WriteNumberOrNull("pid", values?.StreamId);
        _json.WritePropertyName("items");
        if (values is null)
        {
            _json.WriteNullValue();
        }
        else
        {
            KlvJson.Write(_json, values.Set, Options.Numeric);
        }
    }

    private void WriteTag(uint? tag, ReadOnlySpan<byte> bytes)
    {
        _json.WriteStartObject();
        WriteNumberOrNull("tag", tag);
        _json.WriteString("bytes", Convert.ToHexString(bytes));
        _json.WriteEndObject();
    }

    private void WriteFinding(KlvFinding finding)
    {
        _json.WriteStartObject();
        _json.WriteString("rule", finding.Rule.Id);
        _json.WriteString("clause", finding.Clause);
        _json.WriteString("severity", finding.Severity.Label());
        _json.WriteNumber("offset", finding.Offset);
        _json.WriteString("message", finding.Message);
        _json.WriteEndObject();
    }

    private void WriteNumberOrNull(string name, long? value)
    {
        if (value is { } number)
        {
            _json.WriteNumber(name, number);
        }
        else
        {
            _json.WriteNull(name);
        }
    }
}

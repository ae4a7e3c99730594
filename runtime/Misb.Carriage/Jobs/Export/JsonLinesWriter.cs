using System.Buffers;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

internal sealed class JsonLinesWriter : TelemetryWriter
{
    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter _json;

    public JsonLinesWriter(Stream output, TelemetryWriteOptions options)
        : base(options) => (_output, _json) = (output, new Utf8JsonWriter(_line, JsonOptions));

    private protected override void WriteSet(CarriedPacket packet, scoped in KlvSet set)
    {
        Start(packet, set.Descriptor);
        KlvJson.Write(_json, set, Options.Numeric);
        End(set.Validate());
    }

    private protected override void WriteUnread(CarriedPacket packet, KlvError error)
    {
        KlvSetDescriptor? set = Options.Catalog.Find(packet.Bytes.Span);
        Start(packet, set);
        _json.WriteNullValue();
        _json.WriteString("bytes", Convert.ToHexString(packet.Bytes.Span));
        End(set is null ? [] : [error.Finding]);
    }

    private protected override void Release() => _json.Dispose();

    private void Start(CarriedPacket packet, KlvSetDescriptor? set)
    {
        _json.WriteStartObject();
        _json.WriteString("set", set?.Name);
        WriteNumber("pid", packet.StreamId);
        WriteNumber("pts", packet.Pts);
        _json.WritePropertyName("items");
    }

    private void WriteNumber(string name, long? value)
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

    private void End(IReadOnlyList<KlvFinding> findings)
    {
        _json.WriteStartArray("findings");
        foreach (KlvFinding finding in findings)
        {
            _json.WriteStartObject();
            _json.WriteString("rule", finding.Rule.Id);
            _json.WriteString("clause", finding.Clause);
            _json.WriteString(
                "severity",
                finding.Severity switch
                {
                    KlvSeverity.Error => "error",
                    KlvSeverity.Warning => "warning",
                    _ => "info",
                }
            );
            _json.WriteNumber("offset", finding.Offset);
            _json.WriteString("message", finding.Message);
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.Flush();
        _line.Write("\n"u8);
        _output.Write(_line.WrittenSpan);
        _line.ResetWrittenCount();
        _json.Reset();
    }
}

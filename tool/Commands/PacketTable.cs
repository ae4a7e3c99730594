using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Misb.Carriage;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

/// <summary>Prints a line for each item, with tag, name, value and unit. Columns have fixed widths, so that a live feed prints as it comes.</summary>
internal sealed class PacketTable(Stream output, TelemetryWriteOptions options) : KlvVisitor
{
    private const int ValueColumn = 46;

    private readonly StringBuilder _text = new();
    private readonly ArrayBufferWriter<byte> _json = new();
    private readonly KlvVersionMemory _versions = new();
    private long _count;
    private int _depth;

    public bool Write(CarriedPacket packet, out KlvError error)
    {
        ReadOnlySpan<byte> bytes = packet.Bytes.Span;
        KlvSetDescriptor? descriptor = options.Catalog.Find(bytes);
        _text.Clear().Append(_count++ > 0 ? "\n" : "");
        AddLine(
            $"Packet {_count}: {descriptor?.Name ?? packet.Key.ToString()}, {bytes.Length} bytes at {packet.Offset}{Part("pid", packet.StreamId)}{Part("pts", packet.Pts)}"
        );
        bool isRead = options.Catalog.TryDecode(
            bytes,
            out KlvSet set,
            out error,
            options.IgnoreChecksum ? KlvDecodeOptions.IgnoreChecksum : KlvDecodeOptions.None
        );
        if (isRead)
        {
            set = _versions.Apply(set, packet.StreamId);
            set.Accept(this);
        }

        foreach (
            KlvFinding finding in isRead ? set.Validate()
            : descriptor is null ? []
            : [error.Finding]
        )
        {
            AddLine($"  {finding}");
        }

        output.Write(Encoding.UTF8.GetBytes(_text.ToString()));
        return isRead;

        static string Part(string name, long? value) => value is null ? "" : $", {name} {value}";
    }

    protected override void Visit(in KlvItem item) =>
        AddItem(
            item,
            item.State switch
            {
                KlvState.ZeroLength => "(zero length)",
                KlvState.Special => $"({item.Special})",
                KlvState.Malformed => $"(malformed) {Convert.ToHexString(item.Bytes)}",
                _ when item.Descriptor is null => Convert.ToHexString(item.Bytes),
                _ => $"{Value(item)} {(item.Descriptor.Type == KlvType.Time ? null : item.Descriptor.Unit)}",
            }
        );

    protected override bool Enter(in KlvItem item)
    {
        AddItem(item, "");
        _depth++;
        return true;
    }

    protected override void Leave(in KlvItem item) => _depth--;

    private string Value(in KlvItem item)
    {
        // Ten digits tell any two neighbouring values of a 32-bit item apart.
        if (item.Descriptor!.IsNumber && item.AsDouble() is { } number)
        {
            return $"{number:G10}";
        }

        _json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            KlvJson.WriteValue(writer, item, options.Numeric);
        }

        var reader = new Utf8JsonReader(_json.WrittenSpan);
        return reader.Read() && reader.TokenType == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(_json.WrittenSpan);
    }

    private void AddItem(in KlvItem item, string value) =>
        AddLine(
            $"{new string(' ', 2 * _depth)}{item.Tag, 5}  {item.Descriptor?.Name ?? item.Key?.ToString() ?? "(unknown)"} ".PadRight(
                ValueColumn
            ) + value
        );

    private void AddLine(string line) => _text.Append(Printable.Of(line).TrimEnd()).Append('\n');
}

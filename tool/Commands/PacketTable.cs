using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Misb.Carriage;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

/// <summary>Prints a line for each item, with tag, name, value and unit.</summary>
/// <remarks>Columns have fixed widths, so that a live feed prints as it comes.</remarks>
internal sealed class PacketTable(Stream output, bool isNumeric) : KlvVisitor, IFrameWriter
{
    private const int TagWidth = 5;
    private const int ValueColumn = 46;
    private const int IndentWidth = 2;
    private const string Unknown = "(unknown)";
    private const string ZeroLength = "(zero length)";

    private static readonly JsonWriterOptions JsonOptions = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly StringBuilder _text = new();
    private readonly ArrayBufferWriter<byte> _json = new();
    private long _count;
    private int _depth;

    /// <summary>The input that each heading names, where there are several.</summary>
    public string? File { get; init; }

    private string HeadingStart => File is null ? "" : $"{File}: ";

    public void Write(in DecodedPacket packet)
    {
        StartBlock();
        AddHeading(packet.Carried, packet.Descriptor);
        if (packet.IsSound)
        {
            packet.Set.Accept(this);
        }
        else if (UnknownLocalSet.Is(packet))
        {
            UnknownLocalSet.ForEachItem(packet, AddUnknownItem);
        }

        foreach (KlvFinding finding in packet.Validate())
        {
            AddLine($"  {finding}");
        }

        output.Write(Encoding.UTF8.GetBytes(_text.ToString()));
    }

    public void Write(FrameRow row)
    {
        StartBlock();
        string pts = row.Pts is null ? "" : $", pts {row.Pts}";
        string time = row.Time is null ? "" : $", {row.Time}";
        string exact = row.Nanoseconds is null ? "" : $" ({row.Nanoseconds} ns)";
        string code = row.TimeCode is null ? "" : $", time code {row.TimeCode}";
        AddLine($"{HeadingStart}Frame {row.Number}: pid {row.StreamId}{pts}{time}{exact}{code}, {row.Marking}");
        foreach (FrameValues values in row.Others.Prepend(row.Main).OfType<FrameValues>())
        {
            AddLine($"{values.Descriptor.Name}, pid {values.StreamId}");
            values.Set.Accept(this);
        }

        output.Write(Encoding.UTF8.GetBytes(_text.ToString()));
    }

    protected override void Visit(in KlvItem item)
    {
        string value = item.State switch
        {
            KlvState.ZeroLength => ZeroLength,
            KlvState.Special => $"({item.Special})",
            KlvState.Malformed => $"(malformed) {Convert.ToHexString(item.Bytes)}",
            _ when item.Descriptor is null => Convert.ToHexString(item.Bytes),
            _ when item.Descriptor.Type == KlvType.Time => ValueOf(item),
            _ => $"{ValueOf(item)} {item.Descriptor.Unit}",
        };
        AddItem(item, value);
    }

    protected override bool Enter(in KlvItem item)
    {
        AddItem(item, "");
        _depth++;
        return true;
    }

    protected override void Leave(in KlvItem item) => _depth--;

    private string ValueOf(in KlvItem item)
    {
        // Ten digits tell any two neighbouring values of a 32-bit item apart.
        if (item.Descriptor!.IsNumber && item.AsDouble() is { } number)
        {
            return $"{number:G10}";
        }

        _json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json, JsonOptions))
        {
            KlvJson.WriteValue(writer, item, isNumeric);
        }

        var reader = new Utf8JsonReader(_json.WrittenSpan);
        bool isString = reader.Read() && reader.TokenType == JsonTokenType.String;
        return isString ? reader.GetString()! : Encoding.UTF8.GetString(_json.WrittenSpan);
    }

    private void StartBlock()
    {
        _text.Clear();
        if (_count++ > 0)
        {
            AddLine("");
        }
    }

    private void AddHeading(CarriedPacket packet, KlvSetDescriptor? set)
    {
        string name = set?.Name ?? packet.Key.ToString();
        string pid = packet.StreamId is null ? "" : $", pid {packet.StreamId}";
        string pts = packet.Pts is null ? "" : $", pts {packet.Pts}";
        AddLine($"{HeadingStart}Packet {_count}: {name}, {packet.Bytes.Length} bytes at {packet.Offset}{pid}{pts}");
    }

    private void AddItem(in KlvItem item, string value) =>
        AddRow(item.Tag, item.Descriptor?.Name ?? item.Key?.ToString() ?? Unknown, value);

    private void AddUnknownItem(uint? tag, ReadOnlySpan<byte> bytes) =>
        AddRow(tag, tag is null ? "(no whole item)" : Unknown, bytes.IsEmpty ? ZeroLength : Convert.ToHexString(bytes));

    private void AddRow(uint? tag, string name, string value)
    {
        string indent = new(' ', IndentWidth * _depth);
        string label = $"{indent}{tag, TagWidth}  {name} ";
        AddLine(label.PadRight(ValueColumn) + value);
    }

    private void AddLine(string line) => _text.Append(Printable.Of(line).TrimEnd()).Append('\n');
}

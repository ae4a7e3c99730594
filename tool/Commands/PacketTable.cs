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

    private readonly ArrayBufferWriter<byte> _text = new();
    private readonly JsonScratch _json = new(JsonOptions);
    private readonly Dictionary<(KlvItemDescriptor Item, int Depth), string> _labels = [];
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

        output.Write(_text.WrittenSpan);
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

        output.Write(_text.WrittenSpan);
    }

    protected override void Visit(in KlvItem item)
    {
        string value = item.State switch
        {
            KlvState.ZeroLength => ZeroLength,
            KlvState.Special => $"({item.Special})",
            KlvState.Malformed => $"(malformed) {Convert.ToHexString(item.Bytes)}",
            _ when item.Descriptor is null => Convert.ToHexString(item.Bytes),
            _ when item.Descriptor is { Type: KlvType.Time } or { Unit: null } => ValueOf(item),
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

        if (ScalarValue.Of(item, isNumeric) is { Kind: not ScalarKind.None } scalar)
        {
            return scalar.ToString();
        }

        KlvJson.WriteValue(_json.Start(), item, isNumeric);
        return _json.EndAsText(out _);
    }

    private void StartBlock()
    {
        _text.ResetWrittenCount();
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

    private void AddItem(in KlvItem item, string value)
    {
        if (item.Descriptor is not { } known)
        {
            AddLine(LabelOf(item.Tag, item.Key?.ToString() ?? Unknown) + value);
            return;
        }

        if (!_labels.TryGetValue((known, _depth), out string? label))
        {
            _labels[(known, _depth)] = label = LabelOf(item.Tag, known.Name);
        }

        // A line has no blanks at its end.
        if (string.IsNullOrWhiteSpace(value))
        {
            AddLine(label + value);
            return;
        }

        _ = Encoding.UTF8.GetBytes(label, _text);
        AddLine(value);
    }

    private void AddUnknownItem(uint? tag, ReadOnlySpan<byte> bytes) =>
        AddLine(LabelOf(tag, tag is null ? "(no whole item)" : Unknown) + (bytes.IsEmpty ? ZeroLength : Convert.ToHexString(bytes)));

    private string LabelOf(uint? tag, string name)
    {
        string indent = new(' ', IndentWidth * _depth);
        return $"{indent}{tag, TagWidth}  {name} ".PadRight(ValueColumn);
    }

    private void AddLine(string line)
    {
        _ = Encoding.UTF8.GetBytes(Printable.Of(line).AsSpan().TrimEnd(), _text);
        _text.Write("\n"u8);
    }
}

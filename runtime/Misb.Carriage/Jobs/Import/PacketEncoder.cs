using System.Buffers;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Encodes the fields of one row after another as <see cref="KlvJson"/> does, and spares the work on what repeats.</summary>
internal sealed class PacketEncoder
{
    private readonly ArrayBufferWriter<byte> _packet = new();
    private readonly Dictionary<KlvSetDescriptor, FieldMembers> _members = [];
    private readonly WrittenStream _stream = new();

    /// <summary>Null if the fields cannot be encoded. Without rules, a packet is passed on as it came, even under a former key.</summary>
    public byte[]? TryEncode(KlvSetDescriptor set, List<Field> fields, bool checkRules, out KlvError error)
    {
        if (!_members.TryGetValue(set, out FieldMembers? members))
        {
            _members[set] = members = new FieldMembers(set);
        }

        _packet.ResetWrittenCount();
        var encoder = new JsonToBytes(members.Of(fields), asPacket: true, checkRules) { KeepsFormerKey = !checkRules, Stream = _stream };
        return encoder.TryEncode(_packet, out error) ? _packet.WrittenSpan.ToArray() : null;
    }
}

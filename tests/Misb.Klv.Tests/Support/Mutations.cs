using Misb.Klv.CompilerServices;

namespace Misb.Klv.Tests;

/// <summary>Breaks sets as senders and links do, at any depth. The lengths around a change are kept right, so that it is read.</summary>
internal sealed class Mutations(int seed)
{
    private static readonly byte[] TellingBytes = [0, 0, 1, 2, 0x20, 0x7F, 0x80, 0x81, 0x82, 0xC0, 0xE0, 0xFE, 0xFF];

    private readonly Random _random = new(seed);

    /// <summary>The items of a set or the elements of a list, with one change.</summary>
    public byte[] Of(KlvItems items)
    {
        List<byte[]> parts = [];
        int chosen = _random.Next(Math.Max(1, items.Count));
        bool changesOne = _random.Next(3) > 0;
        while (items.MoveNext())
        {
            parts.Add(changesOne && parts.Count == chosen ? Change(items.Current) : items.Current.Encoded.ToArray());
        }

        if (!changesOne && parts.Count > 0)
        {
            Rearrange(parts, chosen);
        }

        return [.. parts.SelectMany(part => part), .. items.Unread];
    }

    /// <summary>A packet around items. Most have right checksums, since a wrong one alone keeps all the bytes.</summary>
    public byte[] Packet(KlvSetDescriptor set, KlvForm form, byte[] items)
    {
        byte[] buffer = new byte[items.Length + 64];
        var writer = new KlvWriter(buffer, default, form) { SkipsRules = true };
        writer.BeginPacket(set, form == KlvForm.Local && set.FormerKeys is [var former, ..] && _random.Next(8) == 0 ? former : null);
        writer.BeginSet(set, version: null);
        writer.WriteEncoded(items);
        writer.EndPacket(set);
        byte[] packet = buffer[..writer.Position];
        byte[] value = packet[PacketHeader.Of(packet).Size..];
        switch (_random.Next(12))
        {
            case 0:
                packet = [.. packet[..KlvKey.Size], .. LongLength(value.Length), .. value];
                return set.PlainSumItem is null || form == KlvForm.Universal ? packet : Packets.WithChecksum(packet);
            case 1:
                value = Damage(value);
                return [.. packet[..KlvKey.Size], .. Length(value.Length), .. value];
            default:
                return packet;
        }
    }

    private static byte[] Length(int length) => Hex.Bytes(Packets.Length(length));

    private static byte[] LongLength(int length) => Hex.Bytes($"84{length:X8}");

    private void Rearrange(List<byte[]> parts, int chosen)
    {
        byte[] part = parts[chosen];
        switch (_random.Next(5))
        {
            case 0:
                parts.RemoveAt(chosen);
                break;
            case 1:
                parts.RemoveRange(chosen, parts.Count - chosen);
                break;
            case 2:
                parts.RemoveAt(chosen);
                parts.Insert(_random.Next(2) * _random.Next(parts.Count + 1), part);
                break;
            default:
                parts.Insert(_random.Next(parts.Count + 1), _random.Next(2) == 0 ? part : Damage(part));
                break;
        }
    }

    private byte[] Change(KlvItem item)
    {
        byte[] header = item.Encoded[..^item.Bytes.Length].ToArray();
        byte[] tag = header[..Math.Max(0, header.Length - Length(item.Bytes.Length).Length)];
        switch (_random.Next(10))
        {
            case 0:
                return Damage(item.Encoded.ToArray());
            case 1 when header.Length > 0:
                return [.. tag, .. LongLength(item.Bytes.Length), .. item.Bytes];
            case 2 when tag.Length is > 0 and < KlvKey.Size:
                return [0x80, .. item.Encoded];
        }

        byte[] value =
            item.IsList ? Of(item.AsList())
            : item.AsSet().HasValue ? Of(item.AsSet().GetEnumerator())
            : Damage(item.Bytes.ToArray());
        return header.Length == 0 ? value : [.. tag, .. Length(value.Length), .. value];
    }

    private byte[] Damage(byte[] bytes)
    {
        int at = _random.Next(bytes.Length + 1);
        byte other = _random.Next(4) == 0 ? (byte)_random.Next(256) : TellingBytes[_random.Next(TellingBytes.Length)];
        return _random.Next(6) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], other, .. bytes[at..]],
            2 => [0, .. bytes],
            3 => [.. bytes.Select(_ => other)],
            _ => [.. bytes[..at], other, .. bytes.Skip(at + 1)],
        };
    }
}

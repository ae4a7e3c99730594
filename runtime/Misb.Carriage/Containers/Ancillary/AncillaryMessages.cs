using System.Buffers.Binary;
using Misb.Carriage.Reading;
using Misb.Klv;
using static System.FormattableString;

namespace Misb.Carriage.Ancillary;

/// <summary>
/// Checks the ancillary packets of one signal, and joins those of each RP 214 message in the order of their sequence counts.
/// </summary>
internal sealed class AncillaryMessages(CarrierOutput output, int? streamId)
{
    private const int KeptBufferSize = 64 * 1024;

    private readonly Dictionary<(byte Sdid, byte Id), Message> _messages = [];
    private int _pendingSize;

    /// <summary>Whether the signal has only just been joined, so that a message may have begun before it.</summary>
    public bool IsJoining { get; set; } = true;

    public bool HasKlv => _messages.Count > 0;

    /// <summary>Takes 10-bit words from a packet's DID on. More may follow its checksum.</summary>
    public void AddWords(ReadOnlySpan<ushort> words, long offset, bool mayLackChecksum = false)
    {
        if (words is not [var did, var sdid, ..] || !AncillaryWords.IsKlv((byte)did, (byte)sdid))
        {
            return;
        }

        int dataCount = words.Length < AncillaryWords.HeaderSize ? 0 : (byte)words[AncillaryWords.DataCountAt];
        int size = AncillaryWords.HeaderSize + dataCount;
        Span<byte> bytes = stackalloc byte[AncillaryWords.HeaderSize + AncillaryWords.MaxUserWords];
        for (int i = 0; i < Math.Min(size, words.Length); i++)
        {
            bytes[i] = (byte)words[i];
            if (words[i] != AncillaryWords.WithParity(bytes[i]))
            {
                output.ReportLoss(
                    AncillaryRules.BadParity,
                    offset,
                    Invariant($"Word {i} after the data flag is 0x{words[i]:X3}, whose parity is wrong. The packet is dropped.")
                );
                return;
            }
        }

        ushort sum = AncillaryWords.Checksum(words[..Math.Min(size, words.Length)]);
        if (words.Length < size + (mayLackChecksum ? 0 : 1))
        {
            ReportCut(offset);
        }
        else if (words.Length > size && words[size] != sum)
        {
            output.ReportLoss(
                AncillaryRules.BadChecksum,
                offset,
                Invariant($"The checksum is 0x{words[size]:X3}, and the words give 0x{sum:X3}. The packet is dropped.")
            );
        }
        else
        {
            AddBytes(bytes[..size], offset);
        }
    }

    /// <summary>Takes DID, SDID, data count and user data, without their parity bits.</summary>
    public void AddBytes(ReadOnlySpan<byte> bytes, long offset)
    {
        const int KlvStart = AncillaryWords.HeaderSize + AncillaryWords.MessageHeaderSize;
        if (bytes is not [var did, var sdid, ..] || !AncillaryWords.IsKlv(did, sdid))
        {
            return;
        }

        int end = bytes.Length < AncillaryWords.HeaderSize ? 0 : AncillaryWords.HeaderSize + bytes[AncillaryWords.DataCountAt];
        if (end < KlvStart || end > bytes.Length)
        {
            ReportCut(offset);
            return;
        }

        ReadOnlySpan<byte> userData = bytes[AncillaryWords.HeaderSize..end];
        byte id = userData[0];
        int sequence = BinaryPrimitives.ReadUInt16BigEndian(userData[1..]);
        if (!_messages.TryGetValue((sdid, id), out Message? message))
        {
            message = new Message(id);
            _messages.Add((sdid, id), message);
        }

        Add(message, sequence, userData[AncillaryWords.MessageHeaderSize..], offset + KlvStart);
    }

    public void Complete()
    {
        foreach (Message message in _messages.Values)
        {
            Drop(message, "its last packet is missing");
            message.Next = null;
        }
    }

    private void Add(Message message, int sequence, ReadOnlySpan<byte> fragment, long offset)
    {
        // The count starts at 1. A writer that starts at 0 is understood too.
        bool continues = sequence == message.Next && (message.Unit.Length > 0 || sequence > 1);
        if (!continues)
        {
            bool isLaterPartOfDropped = message.IsDropped && sequence > message.Next;
            if (sequence > 1 && message.Unit.Length == 0 && !isLaterPartOfDropped)
            {
                string fault = Invariant($"Message {message.Id} is dropped: it is first met at packet {sequence}.");
                output.Report(AncillaryRules.MessageDropped, offset, fault);
                if (!IsJoining || message.Next is not null)
                {
                    output.Lose(streamId, offset, fault);
                }
            }

            Drop(message, sequence > 1 ? "a packet of it is missing or out of order" : "its last packet is missing");
            message.IsDropped = sequence > 1;
        }

        message.Next = sequence + 1;
        if (message.IsDropped)
        {
            return;
        }

        // One limit for all messages together, or 510 of them could each hold a packet of the largest size.
        if (_pendingSize + fragment.Length > KlvLimits.MaxPacketSize)
        {
            output.ReportLoss(
                AncillaryRules.MessageDropped,
                offset,
                Invariant($"Message {message.Id} is dropped: unfinished messages pass the limit of 16 MiB.")
            );
            Release(message);
            message.IsDropped = true;
            return;
        }

        _ = message.Unit.TryAppend(fragment, offset);
        _pendingSize += fragment.Length;
        if (fragment.Length > 0 && message.Unit.IsWhole)
        {
            Release(message, deliver: true);
        }
    }

    private void Drop(Message message, string reason)
    {
        if (message.Unit.Length > 0)
        {
            output.ReportLoss(
                AncillaryRules.MessageDropped,
                message.Unit.Offset,
                Invariant($"Message {message.Id} is dropped after {message.Unit.Length} bytes that are not whole KLV: {reason}.")
            );
            Release(message);
        }
    }

    private void Release(Message message, bool deliver = false)
    {
        UnitBuffer unit = message.Unit;
        _pendingSize -= unit.Length;
        message.Unit = unit.Length > KeptBufferSize ? new UnitBuffer() : unit;
        if (deliver)
        {
            unit.Deliver(output, streamId, pts: null);
        }

        unit.Clear();
    }

    private void ReportCut(long offset) =>
        output.ReportLoss(
            AncillaryRules.CutShort,
            offset,
            "The packet is shorter than its data count or than the header of RP 214, and is dropped."
        );

    private sealed class Message(byte id)
    {
        public byte Id { get; } = id;

        public UnitBuffer Unit { get; set; } = new();

        /// <summary>The sequence count that its next packet should have.</summary>
        public int? Next { get; set; }

        public bool IsDropped { get; set; }
    }
}

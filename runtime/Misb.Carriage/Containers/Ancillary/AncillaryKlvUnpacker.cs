using Misb.Carriage.Ancillary;
using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage;

/// <summary>
/// Takes KLV out of SMPTE 291 ancillary packets (SMPTE RP 214). Packets of other kinds are passed over, and a damaged message is dropped
/// whole and reported.
/// </summary>
/// <param name="onPacket">Given each KLV packet, whose bytes last for the call. Offsets count the words or bytes pushed before it.</param>
/// <param name="onFinding">Told of each fault.</param>
public sealed class AncillaryKlvUnpacker(Action<CarriedPacket> onPacket, Action<KlvFinding>? onFinding = null)
{
    private readonly AncillaryMessages _messages = new(
        new CarrierOutput(onPacket, new MediaReadOptions { OnFinding = onFinding }),
        streamId: null
    );
    private long _position;

    /// <summary>
    /// Takes the 10-bit words of one or more whole packets, or of one channel of a line: packets are found by their data flags.
    /// </summary>
    public void PushLine(ReadOnlySpan<ushort> words)
    {
        for (int at = 0; words[at..].IndexOf(AncillaryWords.Flag) is int distance and >= 0; )
        {
            at += distance + AncillaryWords.Flag.Length;
            _messages.AddWords(words[at..], _position + at);
        }

        _position += words.Length;
    }

    /// <summary>Takes one packet as 10-bit words up to its checksum, with or without its data flag.</summary>
    public void PushPacket(ReadOnlySpan<ushort> words)
    {
        int start = words.StartsWith(AncillaryWords.Flag) ? AncillaryWords.Flag.Length : 0;
        _messages.AddWords(words[start..], _position + start);
        _position += words.Length;
    }

    /// <summary>Takes one packet in the 8-bit form that capture cards give: DID, SDID, data count and user data.</summary>
    public void PushPacket(ReadOnlySpan<byte> bytes)
    {
        _messages.AddBytes(bytes, _position);
        _position += bytes.Length;
    }

    /// <summary>Marks the end of the signal, or a gap in it: unfinished messages are dropped and reported.</summary>
    public void Complete() => _messages.Complete();
}

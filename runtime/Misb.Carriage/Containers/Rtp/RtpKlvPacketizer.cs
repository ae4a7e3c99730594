using System.Security.Cryptography;
using Misb.Carriage.Reading;
using Misb.Carriage.Rtp;

namespace Misb.Carriage;

/// <summary>Puts KLV into RTP packets (RFC 6597), without allocating. Send each packet as one datagram.</summary>
public sealed class RtpKlvPacketizer
{
    private const int MaxDatagramSize = 65507;
    private const int FirstDynamicType = 96;
    private const int LastDynamicType = 127;

    private readonly byte[] _packet;
    private readonly byte _payloadType;

    /// <summary>Starts a stream.</summary>
    /// <param name="payloadType">The dynamic type, 96 to 127, that the session description maps to <c>smpte336m</c>.</param>
    /// <param name="maxPacketSize">
    /// The largest packet, with its 12 bytes of header. The default fits the usual networks and tunnels.
    /// </param>
    public RtpKlvPacketizer(int payloadType = 96, int maxPacketSize = 1200)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(payloadType, FirstDynamicType);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(payloadType, LastDynamicType);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(maxPacketSize, RtpPacket.HeaderSize);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxPacketSize, MaxDatagramSize);
        _payloadType = (byte)payloadType;
        _packet = new byte[maxPacketSize];
    }

    /// <summary>The stream's synchronization source. It is random unless set.</summary>
    public uint Ssrc { get; init; } = (uint)RandomNumberGenerator.GetInt32(int.MinValue, int.MaxValue);

    /// <summary>The number of the next packet. It starts at random unless set.</summary>
    public ushort SequenceNumber { get; set; } = (ushort)RandomNumberGenerator.GetInt32(ushort.MaxValue + 1);

    /// <summary>Gives the packets of one unit, for <c>foreach</c>. Each is valid until the next is taken.</summary>
    /// <param name="klv">The whole KLV packets of one instant.</param>
    /// <param name="timestamp">That instant, in ticks of the stream's clock: usually 90 kHz.</param>
    /// <exception cref="ArgumentException">The bytes are not whole packets.</exception>
    public Enumerator Packetize(ReadOnlyMemory<byte> klv, uint timestamp)
    {
        WholePackets.Require(klv.Span, nameof(klv));
        return new Enumerator(this, klv, timestamp);
    }

    private ReadOnlyMemory<byte> Next(ref ReadOnlyMemory<byte> rest, uint timestamp)
    {
        int size = Math.Min(rest.Length, _packet.Length - RtpPacket.HeaderSize);
        var header = new RtpPacket(SequenceNumber++, timestamp, Ssrc, _payloadType, HasMarker: size == rest.Length, PayloadOffset: 0);
        header.WriteHeader(_packet);
        rest[..size].CopyTo(_packet.AsMemory(RtpPacket.HeaderSize));
        rest = rest[size..];
        return _packet.AsMemory(0, RtpPacket.HeaderSize + size);
    }

    /// <summary>The packets of one unit.</summary>
    public struct Enumerator
    {
        private readonly RtpKlvPacketizer _owner;
        private readonly uint _timestamp;
        private ReadOnlyMemory<byte> _rest;

        internal Enumerator(RtpKlvPacketizer owner, ReadOnlyMemory<byte> klv, uint timestamp)
        {
            _owner = owner;
            _rest = klv;
            _timestamp = timestamp;
        }

        /// <summary>The current RTP packet, header included.</summary>
        public ReadOnlyMemory<byte> Current { get; private set; }

        /// <summary>Lets <c>foreach</c> take the packets.</summary>
        public readonly Enumerator GetEnumerator() => this;

        /// <summary>Builds the next packet.</summary>
        public bool MoveNext()
        {
            Current = _rest.IsEmpty ? default : _owner.Next(ref _rest, _timestamp);
            return !Current.IsEmpty;
        }
    }
}

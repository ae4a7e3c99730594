using System.Runtime.CompilerServices;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>Decodes the packets of one input in order. One that states no version is read by the last that its stream stated.</summary>
internal sealed class PacketDecoder(KlvCatalog catalog, KlvDecodeOptions options = KlvDecodeOptions.None)
{
    private readonly KlvVersionMemory _versions = new();
    private readonly KlvLayoutCache _layouts = new();
    private readonly PacketValidator _validator = new();
    private long _soundPackets;

    public DecodedPacket Decode(scoped in CarriedPacket packet)
    {
        ReadOnlySpan<byte> bytes = packet.Bytes.Span;
        if (catalog.TryDecode(bytes, _layouts, out KlvSet set, out KlvError error, options))
        {
            return new DecodedPacket(packet, _versions.Apply(set, packet.StreamId)) { Number = _soundPackets++, Validator = _validator };
        }

        return DecodeUnsound(packet, error);
    }

    /// <summary>What a damaged packet claims is still of use, but its version is not remembered.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private DecodedPacket DecodeUnsound(scoped in CarriedPacket packet, scoped in KlvError error)
    {
        ReadOnlySpan<byte> bytes = packet.Bytes.Span;
        KlvSet set = default;
        KlvSetDescriptor? descriptor = catalog.Find(bytes);
        bool hasItems =
            descriptor is not null && KlvSet.TryDecode(descriptor, bytes, _layouts, out set, out _, KlvDecodeOptions.IgnoreChecksum);
        return new DecodedPacket
        {
            Carried = packet,
            Descriptor = descriptor,
            Set = hasItems ? set : default,
            Error = error,
            Validator = _validator,
        };
    }
}

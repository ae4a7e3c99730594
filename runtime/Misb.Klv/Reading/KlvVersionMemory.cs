namespace Misb.Klv;

/// <summary>
/// Carries versions from packet to packet, for streams that state theirs only now and then. It concerns sets whose encoding
/// changed with a version (<c>before</c>), on their own or directly inside a packet. Rules of other sets never depend on earlier
/// packets.
/// </summary>
public sealed class KlvVersionMemory
{
    private readonly Dictionary<(int? Stream, KlvSetDescriptor Set), byte> _earlier = [];

    /// <summary>Notes the versions that a packet states, and gives a view that reads it by the last ones where it states none.</summary>
    /// <param name="packet">The next packet.</param>
    /// <param name="stream">Tells streams apart, where packets of several arrive together.</param>
    public KlvSet Apply(KlvSet packet, int? stream = null)
    {
        if (!packet.HasValue)
        {
            return packet;
        }

        if (Recall(packet, stream) is { } own)
        {
            packet = packet.AssumeVersion(own);
        }

        foreach (KlvItem item in packet)
        {
            if (item.Descriptor is { Type: KlvType.Nested, IsList: false } holder && Recall(item.AsSet(), stream) is { } version)
            {
                packet = new KlvSet(packet.Descriptor, packet.Bytes, packet.ValueStart, packet.Context.AssumingIn(holder, version));
            }
        }

        return packet;
    }

    /// <summary>Gives the remembered version of a set that states none; otherwise remembers the one that it states.</summary>
    private byte? Recall(scoped in KlvSet set, int? stream)
    {
        if (!set.HasValue || set.Descriptor is not { VersionItem: not null, LatestEncodingSince: > 0 } descriptor)
        {
            return null;
        }

        if (!set.StatesVersion)
        {
            return _earlier.TryGetValue((stream, descriptor), out byte last) ? last : null;
        }

        int stated = set.Version;
        if (stated <= byte.MaxValue && stated < descriptor.LatestEncodingSince)
        {
            _earlier[(stream, descriptor)] = (byte)stated;
        }
        else
        {
            _ = _earlier.Remove((stream, descriptor));
        }

        return null;
    }
}

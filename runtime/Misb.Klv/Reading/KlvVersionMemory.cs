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

        ReadContext context = packet.Context;
        if (packet.Layout is { } layout)
        {
            foreach (int position in layout.VersionedHolders)
            {
                RecallInside(packet.ItemAt(position, packet.Version), stream, ref context);
            }
        }
        else
        {
            foreach (KlvItem item in packet)
            {
                RecallInside(item, stream, ref context);
            }
        }

        return packet with
        {
            Context = context,
        };
    }

    /// <summary>Whether an item can, in any version, hold a set whose version is remembered.</summary>
    internal static bool MayConcern(KlvItemDescriptor? item) =>
        item is not null && (HoldsVersioned(item) || HoldsVersioned(item.ForVersion(0)));

    private static bool HoldsVersioned(KlvItemDescriptor item) =>
        item is { Type: KlvType.Nested, IsList: false } && IsVersioned(item.Nested!);

    private static bool IsVersioned(KlvSetDescriptor set) => set is { VersionItem: not null, LatestEncodingSince: > 0 };

    private void RecallInside(scoped in KlvItem item, int? stream, ref ReadContext context)
    {
        if (item.Descriptor is { } holder && HoldsVersioned(holder) && Recall(item.AsSet(), stream) is { } version)
        {
            context = context.AssumingIn(holder, version);
        }
    }

    /// <summary>Gives the remembered version of a set that states none; otherwise remembers the one that it states.</summary>
    private byte? Recall(scoped in KlvSet set, int? stream)
    {
        if (!set.HasValue || !IsVersioned(set.Descriptor))
        {
            return null;
        }

        KlvSetDescriptor descriptor = set.Descriptor;
        KlvItem statement = set.Find(descriptor.VersionItem!, SetVersion.Latest);
        if (statement.AsBits() is null)
        {
            return _earlier.TryGetValue((stream, descriptor), out byte last) ? last : null;
        }

        int stated = set.VersionFrom(statement.Bytes);
        if (stated <= byte.MaxValue && stated < descriptor.LatestEncodingSince)
        {
            _earlier[(stream, descriptor)] = (byte)stated;
        }
        else if (_earlier.Count > 0)
        {
            _ = _earlier.Remove((stream, descriptor));
        }

        return null;
    }
}

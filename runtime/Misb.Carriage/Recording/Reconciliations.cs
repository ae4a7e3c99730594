using Misb.Carriage.Recording;
using Misb.Klv;
using Misb.Stanag4609;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// The Timing Reconciliation sets (STANAG 4609 4.3) that wait for the packet that they precede, by the keys that they name.
/// </summary>
internal sealed class Reconciliations
{
    // A stream of nothing but links must not fill the memory.
    private const int MaxLinks = 4096;

    private readonly Dictionary<KlvKey, Correction> _links = [];

    /// <summary>Null if the result is no time that can be stated.</summary>
    public static MispTime? Shift(MispTime? time, long microseconds)
    {
        Int128? shifted = (Int128?)time?.Microseconds + microseconds;
        return shifted >= 0 && shifted <= ulong.MaxValue ? new MispTime((ulong)shifted.Value) : null;
    }

    /// <summary>Reads a Timing Reconciliation set, or a set that extends it.</summary>
    public static bool TryRead(KlvSet set, out TimingReconciliationDecoder reconciliation)
    {
        reconciliation = default;
        return set.HasValue
            && set.Descriptor.IsOrExtends(TimingReconciliationDecoder.Descriptor)
            && TimingReconciliationDecoder.TryDecodeValue(set.Value, out reconciliation, out _, set.Form);
    }

    /// <summary>False if the packet is no Timing Reconciliation set.</summary>
    public bool TryAdd(ReadOnlySpan<byte> packet, KlvCatalog catalog)
    {
        KlvSetDescriptor descriptor = catalog.FindAs(TimingReconciliationDecoder.Descriptor, packet);
        if (!KlvSet.TryDecode(descriptor, packet, out KlvSet read, out _) || !TryRead(read, out TimingReconciliationDecoder set))
        {
            return false;
        }

        foreach (KlvKey? key in set.ItemDesignatorId)
        {
            if (key is { } linked && _links.Count < MaxLinks)
            {
                _links[linked.WithoutRegistryVersion] = new Correction(set.UserDefinedTimeStamp, set.TimingBiasCorrection ?? 0);
            }
        }

        return true;
    }

    /// <summary>The time of what has a key, given the time that its packet states.</summary>
    public MispTime? Correct(KlvKey key, MispTime? stated) =>
        _links.TryGetValue(key.WithoutRegistryVersion, out Correction link) ? Shift(link.Time ?? stated, link.BiasMicroseconds) : stated;

    /// <summary>The times of the items that are named one by one; null if none is.</summary>
    public Dictionary<string, MispTime>? CorrectItems(KlvSetDescriptor set, MispTime? stated)
    {
        Dictionary<string, MispTime>? times = null;
        foreach (KlvKey key in _links.Keys)
        {
            if (set.FindItem(key) is { } item && Correct(key, stated) is { } time)
            {
                times ??= [];
                times[item.Name] = time;
            }
        }

        return times;
    }

    public void Clear() => _links.Clear();

    private readonly record struct Correction(MispTime? Time, long BiasMicroseconds);
}

using System.Text;
using static System.FormattableString;

namespace Misb.Klv.Tests;

/// <summary>Reads packets with and without one cache, and demands that nothing tells the two apart.</summary>
internal sealed class CacheAgreement
{
    public static readonly KlvDecodeOptions[] AllOptions =
    [
        KlvDecodeOptions.None,
        KlvDecodeOptions.IgnoreChecksum,
        KlvDecodeOptions.AllowCutShort,
        KlvDecodeOptions.IgnoreChecksum | KlvDecodeOptions.AllowCutShort,
    ];

    private readonly KlvLayoutCache _layouts = new();
    private readonly KlvVersionMemory _plainVersions = new();
    private readonly KlvVersionMemory _cachedVersions = new();
    private readonly StreamValidator _validator = new();

    /// <summary>How many reads had a layout. Without any, agreement would show nothing.</summary>
    public int Matches { get; private set; }

    /// <summary>Repeats a packet as a settled stream would, and tells whether its layout is then known.</summary>
    public bool Settle(KlvSetDescriptor descriptor, byte[] packet, int repeats = LayoutAdmission.SightingsToReplace + 1)
    {
        KlvSet set = default;
        for (int i = 0; i < repeats; i++)
        {
            _ = KlvSet.TryDecode(descriptor, packet, _layouts, out set, out _, KlvDecodeOptions.IgnoreChecksum);
        }

        return set.Layout is not null;
    }

    public void Check(KlvSetDescriptor descriptor, byte[] packet, KlvDecodeOptions options)
    {
        bool isRead = KlvSet.TryDecode(descriptor, packet, out KlvSet plain, out KlvError plainError, options);
        Assert.Equal(isRead, KlvSet.TryDecode(descriptor, packet, _layouts, out KlvSet cached, out KlvError cachedError, options));
        Assert.Equal(plainError.Finding, cachedError.Finding);
        Assert.Equal(plain.HasValue, cached.HasValue);
        KlvSet plainRecalled = _plainVersions.Apply(plain);
        KlvSet cachedRecalled = _cachedVersions.Apply(cached);
        Assert.Equal(plainRecalled.Context, cachedRecalled.Context);
        if (cached.Layout is not null)
        {
            Matches++;
            Assert.Equal(Describe(plainRecalled), Describe(cachedRecalled));
            Assert.Equal(plainRecalled.Validate(), _validator.Validate(cachedRecalled));
        }

        TypedReading typed = TypedReading.Of(descriptor);
        List<object?> members = typed.Decode(packet, layouts: null, options);
        Assert.Equal(members, typed.Decode(packet, _layouts, options));
        Assert.Equal(typed.View(plainRecalled), typed.View(cachedRecalled));
    }

    private static string Describe(KlvSet set)
    {
        var text = new StringBuilder();
        text.AppendLine(Invariant($"{set.Form} {set.Version} {set.Packet.Length} {set.Value.Length} {set.GetEnumerator().Count}"));
        foreach (KlvItem item in set)
        {
            text.AppendLine(Describe(item));
        }

        foreach (KlvItemDescriptor descriptor in set.Descriptor.Items)
        {
            if (set.GetItem(descriptor) is { State: not KlvState.Absent } item)
            {
                text.AppendLine(Describe(item));
            }
        }

        foreach (KlvFinding finding in set.Validate())
        {
            text.AppendLine(Invariant($"{finding.Offset} {finding}"));
        }

        return text.Append(KlvJson.ToJson(set)).ToString();
    }

    private static string Describe(KlvItem item) =>
        Invariant($"{item.Descriptor} {item.Tag} {item.Key} {item.Offset} {item.Encoded.Length} {item.Bytes.Length} {item.State} ")
        + Invariant($"{item.AsDouble()} {item.AsBits()} {item.Preceding.Count}");
}

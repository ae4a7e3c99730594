using System.Buffers;
using System.Text.Json;
using Misb.Carriage.Markings;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>Puts the caller's marking in the place of every Security set, in the form of that set.</summary>
internal sealed class Remarker
{
    private readonly KlvPatch _patch = new();
    private readonly SetAction _replaceIn;
    private readonly JsonElement _items;
    private readonly byte[] _local;
    private readonly byte[] _universal;

    /// <exception cref="EditException">The marking cannot be read, or breaks a rule.</exception>
    public Remarker(scoped in KlvSet marking, bool ignoresRules)
    {
        foreach (KlvFinding finding in ignoresRules ? [] : marking.Validate())
        {
            if (finding.Severity == KlvSeverity.Error)
            {
                throw new EditException($"The marking is not valid: {finding}", finding.Rule);
            }
        }

        if (Marking.Of(marking) is { State: not MarkingState.Marked } unusable)
        {
            throw new EditException($"The marking cannot be read. {unusable.Reason}");
        }

        _replaceIn = ReplaceIn;
        _local = Convert(marking, KlvForm.Local) ?? throw new EditException("The marking has items that a local set cannot hold.");
        _universal = Convert(marking, KlvForm.Universal) ?? _local;
        using var items = JsonDocument.Parse(KlvJson.ToJson(marking));
        _items = items.RootElement.Clone();
    }

    public long Replaced { get; private set; }

    public long Added { get; private set; }

    /// <summary>The item in which a packet has room for a marking. In a universal set, readers look for it beside the packet.</summary>
    public static KlvItemDescriptor? PlaceIn(scoped in KlvSet packet) =>
        packet is { Form: KlvForm.Local, Descriptor.IsPack: false }
            ? packet.Descriptor.Items.FirstOrDefault(item => ShippedSets.IsSecurity(item.Nested))
            : null;

    /// <summary>The packet that takes the place of a Security set that stands alone.</summary>
    public byte[] ReplaceAlone(KlvForm form)
    {
        Replaced++;
        return form == KlvForm.Universal ? _universal : _local;
    }

    /// <summary>A packet that is added to a stream.</summary>
    public byte[] AddAlone(KlvForm form)
    {
        Added++;
        return form == KlvForm.Universal ? _universal : _local;
    }

    /// <summary>The changes to a packet of another set.</summary>
    /// <param name="packet">The packet.</param>
    /// <param name="added">The item in which to add the marking, if it is to be added.</param>
    public KlvPatch Plan(scoped in KlvSet packet, KlvItemDescriptor? added)
    {
        _patch.Clear();
        ReplaceIn(packet);
        if (added is not null && packet.GetItem(added).State == KlvState.Absent)
        {
            _patch.Set(packet, added, _items);
            Added++;
        }

        return _patch;
    }

    private static byte[]? Convert(scoped in KlvSet marking, KlvForm form)
    {
        var packet = new ArrayBufferWriter<byte>();
        return marking.TryConvert(form, packet, out _) ? packet.WrittenSpan.ToArray() : null;
    }

    private void ReplaceIn(scoped in KlvSet set)
    {
        foreach (KlvItem item in set)
        {
            if (ShippedSets.IsSecurity(item.Descriptor?.Nested))
            {
                _patch.Set(set, item.Descriptor!, _items);
                Replaced++;
            }
            else
            {
                NestedSets.ForEach(item, _replaceIn);
            }
        }
    }
}

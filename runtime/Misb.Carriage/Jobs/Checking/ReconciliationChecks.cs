using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;
using Misb.Stanag4609;

namespace Misb.Carriage.Checking;

/// <summary>Where Timing Reconciliation sets, and the metadata that they are linked to, must stand (STANAG 4609 4.3.3).</summary>
internal sealed class ReconciliationChecks(FindingGroups findings) : RecordingObserver
{
    private const int MaxLinks = 256;

    // Packets lie just before or just after their frame, so one is missing only if it is in the group of pictures on neither side.
    private const int MaxIntraFramesWithout = 2;

    // Bytes 5 and 6 of a key (SMPTE ST 336).
    private const int CategoryByte = 4;
    private const int RegistryByte = 5;
    private const byte GroupCategory = 0x02;
    private const byte UniversalSetRegistry = 0x01;

    private static readonly KlvKey CaptureTime = TimingReconciliationDecoder
        .Descriptor.FindItem(nameof(TimingReconciliationDecoder.UserDefinedTimeStamp))!
        .Keys[0];

    private readonly PacketKeys _keys = new();
    private readonly Dictionary<KlvKey, Link> _links = [];
    private int? _firstVideoId;
    private (KlvSetDescriptor? Set, bool IsReconciliation) _last;

    public override void OnPacket(in DecodedPacket packet)
    {
        if (IsOfReconciliationSet(packet) && Reconciliations.TryRead(packet.Set, out TimingReconciliationDecoder reconciliation))
        {
            AddLinks(reconciliation, packet.Carried.Offset);
            return;
        }

        CheckCaptureTimeIsFirst(packet.Carried);
        if (_links.Count > 0)
        {
            NoteLinkedContent(packet);
        }
    }

    public override void OnFrame(VideoFrame frame)
    {
        if (!frame.IsIntra)
        {
            return;
        }

        _firstVideoId ??= frame.StreamId;
        if (frame.StreamId == _firstVideoId)
        {
            CountIntraFrame(frame);
        }
    }

    public override void OnEnd()
    {
        foreach ((KlvKey key, Link link) in _links)
        {
            ReportIfWaiting(key, link);
        }
    }

    /// <summary>Comparing sets is slow, and most packets are of the same set as the one before.</summary>
    private bool IsOfReconciliationSet(in DecodedPacket packet)
    {
        if (packet.Descriptor != _last.Set)
        {
            _last = (packet.Descriptor, packet.Descriptor?.IsOrExtends(TimingReconciliationDecoder.Descriptor) == true);
        }

        return _last.IsReconciliation;
    }

    private void NoteLinkedContent(in DecodedPacket packet)
    {
        _keys.SetTo(packet);
        foreach ((KlvKey key, Link link) in _links)
        {
            if (_keys.Found.Contains(key) || _keys.MayHold(key))
            {
                link.WaitingSince = null;
                link.IntraFrames = 0;
            }
        }
    }

    private void CountIntraFrame(VideoFrame frame)
    {
        foreach ((KlvKey key, Link link) in _links)
        {
            link.IntraFrames++;
            if (link.IntraFrames > MaxIntraFramesWithout)
            {
                FormattableString message =
                    $"{frame.Place}The I frame has no {key} near it, though a Timing Reconciliation set is linked to that.";
                findings.Add(CheckRules.NotWithIntraFrame, link.LastIntraOffset, message, subject: key);
            }

            link.LastIntraOffset = frame.Offset;
        }
    }

    private void AddLinks(TimingReconciliationDecoder set, long offset)
    {
        HashSet<KlvKey> keys = [];
        foreach (KlvKey? key in set.ItemDesignatorId)
        {
            if (key is { } linked)
            {
                keys.Add(linked.WithoutRegistryVersion);
            }
        }

        if (keys.Count == 0)
        {
            findings.Add(
                CheckRules.ReconciliationMisplaced,
                offset,
                $"The Timing Reconciliation set has no Item Designator ID, so it is linked to nothing."
            );
        }

        foreach (KlvKey key in keys.Where(key => _links.Count < MaxLinks || _links.ContainsKey(key)))
        {
            _links.TryAdd(key, new Link());
            Link link = _links[key];
            ReportIfWaiting(key, link);
            link.WaitingSince = offset;
        }
    }

    private void ReportIfWaiting(KlvKey key, Link link)
    {
        if (link.WaitingSince is { } offset)
        {
            findings.Add(
                CheckRules.ReconciliationMisplaced,
                offset,
                $"The Timing Reconciliation set is linked to {key}, which does not follow it.",
                key
            );
        }
    }

    private void CheckCaptureTimeIsFirst(CarriedPacket packet)
    {
        ReadOnlySpan<byte> bytes = packet.Bytes.Span;
        bool isUniversalSet = bytes[CategoryByte] == GroupCategory && bytes[RegistryByte] == UniversalSetRegistry;
        if (!isUniversalSet)
        {
            return;
        }

        // A universal set, known or not, is a row of packets behind its header.
        bool isFirst = true;
        foreach (ReadOnlySpan<byte> element in new KlvReader(bytes[PacketHeader.Of(bytes).Size..]))
        {
            if (!isFirst && CaptureTime.Matches(new KlvKey(element)))
            {
                findings.Add(
                    CheckRules.CaptureTimeNotFirst,
                    packet.Offset,
                    $"The User Defined Time Stamp is not the first element of the set {packet.Key}."
                );
            }

            isFirst = false;
        }
    }

    private sealed class Link
    {
        /// <summary>The offset of the set that names it, until the linked metadata follows.</summary>
        public long? WaitingSince { get; set; }

        /// <summary>How many I frames have passed since the linked metadata was last sent.</summary>
        public long IntraFrames { get; set; }

        public long LastIntraOffset { get; set; }
    }
}

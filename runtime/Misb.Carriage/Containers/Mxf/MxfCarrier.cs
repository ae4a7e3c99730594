using System.Buffers;
using System.Globalization;
using Misb.Carriage.Ancillary;
using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Mxf;

/// <summary>
/// Walks an MXF file key by key, and loads only what holds metadata. A packet's stream is the track number in its element's key.
/// </summary>
internal sealed class MxfCarrier(CarrierOutput output) : RecordCarrier(output, MxfRules.Junk, MxfRules.CutShort)
{
    public static readonly CarrierFormat Format = new("MXF", Recognize, output => new MxfCarrier(output));

    private const int MaxRunIn = 64 * 1024;
    private const int MaxTracks = 256;

    private readonly Dictionary<int, Track> _tracks = [];
    private readonly PayloadSplitter _bareSets = new(output, streamId: null);
    private readonly HashSet<string> _reported = [];
    private string? _pattern;
    private bool _hasFooter;
    private long _darkCount;

    // A data element is passed on as it arrives: one that wraps a whole clip can be of any size.
    private PayloadSplitter? _element;
    private long _elementStart;
    private long _elementRest;

    public override ContainerLayout Layout { get; } = new(ContainerKind.Mxf);

    public override ContainerInfo Describe()
    {
        List<StreamInfo> streams = [.. _tracks.Select(pair => pair.Value.Describe(pair.Key))];
        if (_bareSets.PacketCount > 0)
        {
            streams.Add(new StreamInfo(null, StreamKind.Klv, "KLV between the elements"));
        }

        return new ContainerInfo(Format.Name, streams)
        {
            Details =
            [
                new("Operational pattern", _pattern ?? "unknown"),
                new("Footer", _hasFooter ? "present" : "not found"),
                new("Dark items", _darkCount.ToString(CultureInfo.InvariantCulture)),
            ],
        };
    }

    protected override long ReadRecord(ReadOnlySpan<byte> bytes, long offset)
    {
        if (_elementRest > 0)
        {
            int count = (int)Math.Min(_elementRest, bytes.Length);
            _element!.Append(bytes[..count], offset, pts: null);
            _elementRest -= count;
            return count;
        }

        if (bytes.Length <= KlvKey.Size)
        {
            return NeedsMore;
        }

        if (_pattern is null && !MxfKeys.IsHeaderPartition(bytes))
        {
            // The run-in, which may hold anything.
            return 1;
        }

        OperationStatus status = PacketHeader.Read(bytes, out PacketHeader header);
        if (!MxfKeys.IsItemKey(bytes) || status == OperationStatus.InvalidData || header.ValueLength > long.MaxValue / 2)
        {
            return SkipJunk(bytes, offset, KlvKey.Prefix);
        }

        return status == OperationStatus.Done ? ReadItem(bytes, offset, header) : NeedsMore;
    }

    // A generic stream may lie anywhere before the footer, and a length that runs past the end may have swallowed anything.
    protected override bool CutMayLoseKlv(ReadOnlySpan<byte> record) => !_hasFooter;

    protected override void End(long length)
    {
        if (_elementRest > 0)
        {
            Output.ReportLoss(
                MxfRules.CutShort,
                _elementStart,
                FormattableString.Invariant($"The input ends {_elementRest} bytes before the end of this element.")
            );
        }

        foreach (Track track in _tracks.Values)
        {
            track.Payload?.Break();
            track.Messages?.Complete();
        }
    }

    private static Recognition Recognize(ReadOnlySpan<byte> head, bool isFinal)
    {
        head = head[..Math.Min(head.Length, MaxRunIn + KlvKey.Size)];
        for (; head.IndexOf(KlvKey.Prefix) is int start and >= 0; head = head[(start + 1)..])
        {
            if (MxfKeys.IsHeaderPartition(head[start..]))
            {
                return Recognition.Yes;
            }
        }

        return Recognition.No;
    }

    /// <summary>How much of an item's value is looked at.</summary>
    private static int WantedOf(MxfItem item, long length) =>
        item switch
        {
            MxfItem.Metadata or MxfItem.Ancillary => (int)length,
            MxfItem.Partition => (int)Math.Min(length, MxfKeys.PartitionSize),
            MxfItem.Data or MxfItem.Dark => (int)Math.Min(length, KlvKey.Size),
            _ => 0,
        };

    private static bool StartsAsKlv(ReadOnlySpan<byte> value) => value.StartsWith(KlvKey.Prefix) || KeyTraces.StartsWithDamaged(value);

    /// <summary>Whether a dark element starts with a metadata set, or has the number of a track with KLV in ancillary packets.</summary>
    private bool HidesKlv(int number, ReadOnlySpan<byte> value)
    {
        bool startsWithSet = value.Length == KlvKey.Size && value.StartsWith(KlvKey.Prefix) && MxfKeys.Classify(value) == MxfItem.Metadata;
        return startsWithSet || _tracks.GetValueOrDefault(number)?.Messages is { HasKlv: true };
    }

    private long ReadItem(ReadOnlySpan<byte> bytes, long offset, PacketHeader header)
    {
        long size = header.PacketSize;
        MxfItem item = MxfKeys.Classify(bytes);
        if (item is MxfItem.Metadata or MxfItem.Ancillary && size > KlvLimits.MaxPacketSize)
        {
            Output.ReportLoss(
                MxfRules.ElementNotRead,
                offset,
                FormattableString.Invariant($"The item has {size} bytes, which is past the limit of 16 MiB.")
            );
            return size;
        }

        int wanted = WantedOf(item, header.ValueLength);
        if (bytes.Length < header.Size + wanted)
        {
            return NeedsMore;
        }

        ReadOnlySpan<byte> value = bytes.Slice(header.Size, wanted);
        int number = MxfKeys.TrackNumberOf(bytes);
        switch (item)
        {
            case MxfItem.Partition:
                _pattern ??= value.Length == MxfKeys.PartitionSize ? MxfKeys.PatternOf(value) : "unknown";
                _hasFooter |= MxfKeys.IsFooterPartition(bytes);
                break;
            case MxfItem.Metadata:
                _bareSets.Append(bytes[..(int)size], offset, pts: null);
                break;
            case MxfItem.Picture or MxfItem.Sound:
                _ = TrackOf(number, item, offset);
                break;
            case MxfItem.Ancillary when TrackOf(number, item, offset) is { } track:
                track.Messages ??= new AncillaryMessages(Output, number);
                MxfAncillaryElement.Read(value, offset + header.Size, track.Messages, Output);
                track.Messages.IsJoining = false;
                break;

            // Once a track has shown KLV, all of it is taken for KLV: a packet may span elements, and damage must be reported.
            case MxfItem.Data when TrackOf(number, item, offset) is { } track && (track.Payload is not null || StartsAsKlv(value)):
                track.Payload ??= new PayloadSplitter(Output, number);
                _element = track.Payload;
                _elementStart = offset;
                _elementRest = header.ValueLength;
                return header.Size;
            case MxfItem.Encrypted:
                ReportOnce(offset, "The essence is encrypted, and any KLV in it cannot be read.");
                break;
            case MxfItem.Dark:
                _darkCount++;
                if (!WholePackets.StartsWithGroupKey(bytes) && HidesKlv(number, value))
                {
                    Output.ReportLoss(MxfRules.ElementNotRead, offset, "The item seems to hold KLV, but its key is unknown or damaged.");
                }

                break;
        }

        return size;
    }

    private Track? TrackOf(int number, MxfItem item, long offset)
    {
        if (_tracks.TryGetValue(number, out Track? track))
        {
            return track;
        }

        if (_tracks.Count < MaxTracks)
        {
            return _tracks[number] = new Track(item);
        }

        ReportOnce(offset, "The file has more than the limit of 256 tracks. The rest are passed over.");
        return null;
    }

    private void ReportOnce(long offset, string message)
    {
        if (_reported.Add(message))
        {
            Output.ReportLoss(MxfRules.ElementNotRead, offset, message);
        }
    }

    private sealed class Track(MxfItem item)
    {
        public PayloadSplitter? Payload { get; set; }

        public AncillaryMessages? Messages { get; set; }

        public StreamInfo Describe(int number) =>
            item switch
            {
                MxfItem.Picture => new(number, StreamKind.Video, "picture elements"),
                MxfItem.Sound => new(number, StreamKind.Audio, "sound elements"),
                MxfItem.Ancillary when Messages is { HasKlv: true } => new(number, StreamKind.Klv, "KLV in ancillary packets"),
                MxfItem.Ancillary => new(number, StreamKind.Other, "ancillary packets"),
                _ when Payload is not null => new(number, StreamKind.Klv, "KLV in data elements"),
                _ => new(number, StreamKind.Other, "data elements"),
            };
    }
}

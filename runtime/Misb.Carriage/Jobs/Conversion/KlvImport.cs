using System.Runtime.InteropServices;
using Misb.Carriage.Recording;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Turns KLV packets into samples, with a track for each key of each stream.</summary>
internal sealed class KlvImport(GimiWriter writer, GimiTimedOptions options)
{
    private readonly Dictionary<(int? Pid, KlvKey Key), GimiTrackWriter> _tracks = [];
    private readonly Dictionary<int, int> _skippedByPid = [];
    private int _unpadded;

    /// <summary>One for each sample, in the order of the stream.</summary>
    public List<ImportedPacket> Packets { get; } = [];

    public IEnumerable<(int? Pid, GimiTrackWriter Track)> Tracks => _tracks.Select(track => (track.Key.Pid, track.Value));

    /// <summary>The streams that had a packet, whether or not it became a sample.</summary>
    public IEnumerable<int?> Pids => _tracks.Keys.Select(track => track.Pid).Concat(_skippedByPid.Keys.Cast<int?>());

    /// <summary>Gives the packet's sample; null if it cannot become one.</summary>
    public ImportedPacket? Add(in DecodedPacket decoded)
    {
        CarriedPacket packet = decoded.Carried;
        if (!KlvGroups.IsGroup(packet.Key))
        {
            int pid = packet.StreamId ?? 0;
            _skippedByPid[pid] = _skippedByPid.GetValueOrDefault(pid) + 1;
            return null;
        }

        ReadOnlySpan<byte> bytes = packet.Bytes.Span;
        var header = PacketHeader.Of(bytes);
        ReadOnlySpan<byte> value = bytes[header.Size..];

        // A reader puts padding back where the packet's checksum calls for it.
        if (header.IsPadded && !bytes.SequenceEqual(KlvValues.Rebuild(packet.Key, value)))
        {
            _unpadded++;
        }

        GimiTrackWriter track = TrackOf(packet);
        Packets.Add(new ImportedPacket(track, track.Samples.Count, packet.Offset, packet.Pts, decoded.StatedTime));
        track.Append(value, new WrittenSample { IsSync = true });
        return Packets[^1];
    }

    public IEnumerable<string> LeftBehind()
    {
        foreach ((int pid, int count) in _skippedByPid)
        {
            yield return $"{count} KLV packets of PID {pid} are not carried over: GIMI holds only sets and packs.";
        }

        if (_unpadded > 0)
        {
            yield return $"The padding in the length of {_unpadded} KLV packets is not carried over: GIMI stores only their values.";
        }
    }

    private GimiTrackWriter TrackOf(CarriedPacket packet)
    {
        if (_tracks.TryGetValue((packet.StreamId, packet.Key), out GimiTrackWriter? track))
        {
            return track;
        }

        if (_tracks.Count == GimiLimits.MaxConvertedTracks)
        {
            throw new InvalidDataException(
                $"The packet at byte {packet.Offset} would need more than {GimiLimits.MaxConvertedTracks} KLV tracks, which is the limit."
            );
        }

        track = writer.AddKlvTrack(packet.Key, (int)PtsClock.TicksPerSecond, options);
        _tracks.Add((packet.StreamId, packet.Key), track);
        return track;
    }
}

/// <summary>A KLV packet that became a sample, with what the stream says of its time.</summary>
internal readonly record struct ImportedPacket(GimiTrackWriter Track, int Index, long Offset, long? Pts, MispTime? Time)
{
    public ref WrittenSample Sample => ref CollectionsMarshal.AsSpan(Track.Samples)[Index];
}

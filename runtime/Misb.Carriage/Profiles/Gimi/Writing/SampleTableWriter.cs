namespace Misb.Carriage.Gimi;

/// <summary>Writes a track's 'stbl' box, and appends its time stamps and Content IDs to the media data.</summary>
internal static class SampleTableWriter
{
    private const int Resolution72Dpi = 0x480000;

    public static void Write(BoxWriter writer, GimiTrackWriter track, TrackTiming timing)
    {
        List<WrittenSample> samples = track.Samples;
        using BoxWriter.Scope table = writer.Box("stbl");
        WriteEntry(writer, track);
        WriteRuns(writer, "stts", timing.Durations);
        if (timing.CompositionOffsets.Any(offset => offset != 0))
        {
            WriteRuns(writer, "ctts", timing.CompositionOffsets);
        }

        if (samples.Exists(sample => !sample.IsSync))
        {
            using BoxWriter.Scope box = writer.FullBox("stss");
            writer.U32(samples.Count(sample => sample.IsSync));
            foreach (int index in Enumerable.Range(0, samples.Count).Where(index => samples[index].IsSync))
            {
                writer.U32(index + 1);
            }
        }

        using (writer.FullBox("stsz"))
        {
            writer.U32(0).U32(samples.Count);
            samples.ForEach(sample => writer.U32(sample.Size));
        }

        WriteChunks(writer, samples);
        WriteAuxiliary(writer, track, "stai", (packet, sample) => sample.Timestamp.Write(packet));
        WriteAuxiliary(writer, track, "suid", (packet, sample) => packet.Text(sample.ContentId ?? track.Owner.TakeContentId(null)));
    }

    private static void WriteEntry(BoxWriter writer, GimiTrackWriter track)
    {
        using BoxWriter.Scope list = writer.FullBox("stsd");
        using BoxWriter.Scope entry = writer.U32(1).Box(track.Coding?.SampleEntryType ?? "urim");
        writer.Zeros(6).U16(1);
        if (track.Coding is { } coding)
        {
            writer
                .Zeros(16)
                .U16((int)coding.Width)
                .U16((int)coding.Height)
                .U32(Resolution72Dpi)
                .U32(Resolution72Dpi)
                .U32(0)
                .U16(1)
                .Zeros(32)
                .U16(0x18)
                .U16(-1);
            coding.Boxes.ForEach(box => writer.Leaf(box.Type, box.Payload));
        }
        else
        {
            using BoxWriter.Scope uri = writer.FullBox("uri ");
            writer.Text(GimiNames.UrnOf(track.Key!.Value));
        }

        if (track.Handler == "pict")
        {
            // Intra prediction may be used. Either no image refers to another, or any number may.
            using BoxWriter.Scope constraints = writer.FullBox("ccst");
            writer.U8(track.Samples.TrueForAll(sample => sample.IsSync) ? 0xC0 : 0x7C).Zeros(3);
        }

        using BoxWriter.Scope clock = writer.Box("taic");
        track.Clock.Write(writer);
    }

    private static List<(int Count, long Value)> Runs(IEnumerable<long> values)
    {
        List<(int Count, long Value)> runs = [];
        foreach (long value in values)
        {
            if (runs.Count > 0 && runs[^1].Value == value)
            {
                runs[^1] = (runs[^1].Count + 1, value);
            }
            else
            {
                runs.Add((1, value));
            }
        }

        return runs;
    }

    private static void WriteRuns(BoxWriter writer, string type, long[] values)
    {
        List<(int Count, long Value)> runs = Runs(values);
        using BoxWriter.Scope box = writer.FullBox(type);
        writer.U32(runs.Count);
        runs.ForEach(run => writer.U32(run.Count).U32(run.Value));
    }

    private static void WriteChunks(BoxWriter writer, List<WrittenSample> samples)
    {
        List<int> starts =
        [
            .. Enumerable.Range(0, samples.Count).Where(i => i == 0 || samples[i].Offset != samples[i - 1].Offset + samples[i - 1].Size),
        ];
        List<(int Count, long Value)> runs = Runs(
            starts.Select((start, i) => (long)(i + 1 < starts.Count ? starts[i + 1] : samples.Count) - start)
        );
        using (writer.FullBox("stsc"))
        {
            writer.U32(runs.Count);
            int chunk = 1;
            foreach ((int count, long perChunk) in runs)
            {
                writer.U32(chunk).U32(perChunk).U32(1);
                chunk += count;
            }
        }

        bool isWide = samples[^1].Offset > uint.MaxValue;
        using BoxWriter.Scope offsets = writer.FullBox(isWide ? "co64" : "stco");
        writer.U32(starts.Count);
        starts.ForEach(start => writer.Number((ulong)samples[start].Offset, isWide ? 8 : 4));
    }

    private static void WriteAuxiliary(BoxWriter writer, GimiTrackWriter track, string type, Action<BoxWriter, WrittenSample> writePacket)
    {
        var sizes = new byte[track.Samples.Count];
        var packet = new BoxWriter();
        long start = track.Owner.Media.Append([]);
        for (int i = 0; i < sizes.Length; i++)
        {
            packet.Clear();
            writePacket(packet, track.Samples[i]);
            track.Owner.Media.Append(packet.Written);
            sizes[i] = (byte)packet.Length;
        }

        bool areEqual = !sizes.AsSpan().ContainsAnyExcept(sizes[0]);
        using (writer.FullBox("saiz", flags: 1))
        {
            writer.FourCC(type).U32(0).U8(areEqual ? sizes[0] : 0).U32(sizes.Length).Bytes(areEqual ? [] : sizes);
        }

        bool isWide = start > uint.MaxValue;
        using BoxWriter.Scope offsets = writer.FullBox("saio", version: isWide ? 1 : 0, flags: 1);
        writer.FourCC(type).U32(0).U32(1).Number((ulong)start, isWide ? 8 : 4);
    }
}

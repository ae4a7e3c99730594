using System.Runtime.InteropServices;

namespace Misb.Carriage.Gimi;

/// <summary>Builds a track's index from the tables in 'stbl'.</summary>
internal static class SampleTableReader
{
    public static void Read(GimiTrack track, Box table, List<Box> boxes)
    {
        BoxSource source = track.Source;
        List<IndexedSample> samples = track.Index;
        List<int> chunks = [];
        Box sizes = boxes.Find("stz2") ?? boxes.Require("stsz", table);
        source.Attempt(GimiRules.DamagedTrack, () =>
        {
            ReadSizes(source, source.Open(sizes).Full(), samples);
            ReadChunks(
                source.Open(boxes.Require("stsc", table)).Full(),
                source.Open(boxes.Find("co64") ?? boxes.Require("stco", table)).Full(),
                samples,
                chunks
            );
        });

        // A sample that no chunk holds has no data.
        int placed = chunks.Sum();
        samples.RemoveRange(placed, samples.Count - placed);
        source.Attempt(GimiRules.DamagedTrack, () => ReadDurations(source.Open(boxes.Require("stts", table)).Full(), samples));
        if (boxes.Find("ctts") is { } offsets)
        {
            source.Attempt(GimiRules.DamagedTrack, () =>
                ReadRuns(source.Open(offsets).Full(), samples, (ref IndexedSample sample, uint offset) =>
                    sample.CompositionOffset = (int)offset
                )
            );
        }

        if (boxes.Find("stss") is { } sync)
        {
            source.Attempt(GimiRules.DamagedTrack, () => ReadSync(source.Open(sync).Full(), samples));
        }

        AuxiliaryReader.Read(track, boxes, firstSample: 0, chunks, baseOffset: 0);
    }

    private delegate void Setter(ref IndexedSample sample, uint value);

    private static void ReadSizes(BoxSource source, BoxCursor box, List<IndexedSample> samples)
    {
        uint first = box.U32();
        (uint common, int bits) = box.Box.Type == "stz2" ? (0, (int)(first & 0xFF)) : (first, first == 0 ? 32 : 0);
        uint count = box.U32();
        if ((common == 0 && bits is not (4 or 8 or 16 or 32)) || (long)count * bits > 8L * box.Remaining)
        {
            throw box.Box.Damaged($"cannot hold {count} sizes of {bits} bits");
        }

        source.Reserve(count, box.Box);
        samples.Capacity = (int)count;
        for (uint i = 0, pair = 0; i < count; i++)
        {
            pair = bits == 4 && i % 2 == 0 ? box.U8() : pair << 4;
            samples.Add(
                new IndexedSample
                {
                    Size = bits switch
                    {
                        0 => common,
                        4 => (pair >> 4) & 15,
                        _ => (uint)box.Number(bits / 8),
                    },
                    IsSync = true,
                }
            );
        }
    }

    private static void ReadChunks(BoxCursor runs, BoxCursor offsets, List<IndexedSample> index, List<int> chunks)
    {
        Span<IndexedSample> samples = CollectionsMarshal.AsSpan(index);
        int offsetSize = offsets.Box.Type == "co64" ? 8 : 4;
        int chunkCount = offsets.Count(offsetSize);
        int runsLeft = runs.Count(12);
        uint nextRun = runsLeft > 0 ? runs.U32() : 0;
        uint perChunk = 0;
        for (int chunk = 1; chunk <= chunkCount; chunk++)
        {
            if (chunk == nextRun)
            {
                perChunk = runs.U32();
                runs.Skip(4);
                nextRun = --runsLeft > 0 ? runs.U32() : 0;
            }

            long offset = offsets.Position(offsetSize);
            int count = (int)Math.Min(perChunk, samples.Length);
            foreach (ref IndexedSample sample in samples[..count])
            {
                sample.Offset = offset;
                offset += sample.Size;
            }

            samples = samples[count..];
            chunks.Add(count);
        }

        if (!samples.IsEmpty)
        {
            throw runs.Box.Damaged($"leaves {samples.Length} of {index.Count} samples in no chunk");
        }
    }

    private static void ReadDurations(BoxCursor box, List<IndexedSample> samples)
    {
        long time = 0;
        ReadRuns(box, samples, (ref IndexedSample sample, uint duration) =>
        {
            (sample.DecodeTime, sample.Duration) = (time, duration);
            time += duration;
        });
    }

    private static void ReadRuns(BoxCursor box, List<IndexedSample> index, Setter set)
    {
        Span<IndexedSample> samples = CollectionsMarshal.AsSpan(index);
        long covered = 0;
        for (int runs = box.Count(8); runs > 0; runs--)
        {
            (uint count, uint value) = (box.U32(), box.U32());
            for (long i = covered; i < Math.Min(covered + count, samples.Length); i++)
            {
                set(ref samples[(int)i], value);
            }

            covered += count;
        }

        if (covered != samples.Length)
        {
            throw box.Box.Damaged($"covers {covered} samples, but the track has {samples.Length}");
        }
    }

    private static void ReadSync(BoxCursor box, List<IndexedSample> index)
    {
        Span<IndexedSample> samples = CollectionsMarshal.AsSpan(index);
        foreach (ref IndexedSample sample in samples)
        {
            sample.IsSync = false;
        }

        for (int count = box.Count(4); count > 0; count--)
        {
            uint number = box.U32();
            if (number == 0 || number > samples.Length)
            {
                throw box.Box.Damaged($"names sample {number}, but the track has {samples.Length}");
            }

            samples[(int)number - 1].IsSync = true;
        }
    }
}

using System.Runtime.InteropServices;

namespace Misb.Carriage.Isobmff;

/// <summary>Builds a track's index from the tables in 'stbl'.</summary>
internal sealed class SampleTableReader(IsoTrack track, Box table, List<Box> boxes)
{
    /// <summary>The first_chunk, samples_per_chunk and sample_description_index of 'stsc'.</summary>
    private const int ChunkRunSize = 3 * sizeof(uint);

    /// <summary>The sample_count and the value of 'stts' and 'ctts'.</summary>
    private const int TimeRunSize = 2 * sizeof(uint);

    private const int NibbleBits = 4;

    private readonly BoxSource _source = track.Source;

    /// <summary>How many samples each chunk holds.</summary>
    private readonly List<int> _chunks = [];

    private delegate void Setter(ref IndexedSample sample, uint value);

    private Span<IndexedSample> Samples => CollectionsMarshal.AsSpan(track.Index);

    public static void Read(IsoTrack track, Box table, List<Box> boxes) => new SampleTableReader(track, table, boxes).ReadAll();

    private void ReadAll()
    {
        Box sizes = boxes.Find("stz2") ?? boxes.Require("stsz", table);
        _source.Attempt(IsoFaultKind.DamagedTrack, () =>
        {
            ReadSizes(_source.OpenFull(sizes));
            ReadChunks();
        });

        // A sample that no chunk holds has no data.
        int placed = _chunks.Sum();
        track.Index.RemoveRange(placed, track.Index.Count - placed);

        _source.Attempt(IsoFaultKind.DamagedTrack, ReadDurations);
        _source.AttemptIfPresent(IsoFaultKind.DamagedTrack, boxes.Find("ctts"), ReadCompositionOffsets);
        _source.AttemptIfPresent(IsoFaultKind.DamagedTrack, boxes.Find("stss"), ReadSyncSamples);
        new AuxiliaryReader(track, boxes, firstSample: 0, _chunks, baseOffset: 0).Read();
    }

    private void ReadSizes(BoxCursor box)
    {
        uint commonSize = 0;
        int fieldBits;
        if (box.Box.Type == "stz2")
        {
            // field_size follows three reserved bytes.
            fieldBits = (byte)box.U32();
        }
        else
        {
            commonSize = box.U32();
            fieldBits = commonSize == 0 ? 32 : 0;
        }

        uint count = box.U32();
        bool isKnownForm = commonSize != 0 || fieldBits is NibbleBits or 8 or 16 or 32;
        if (!isKnownForm || (long)count * fieldBits > 8L * box.Remaining)
        {
            throw box.Box.Damaged($"cannot hold {count} sizes of {fieldBits} bits");
        }

        _source.Reserve(count, box.Box);
        track.Index.Capacity = (int)count;
        ReadOnlySpan<byte> nibbles = fieldBits == NibbleBits ? box.Take(box.Remaining).Span : [];
        for (int i = 0; i < count; i++)
        {
            uint size = fieldBits switch
            {
                0 => commonSize,
                NibbleBits when i % 2 == 0 => (uint)nibbles[i / 2] >> NibbleBits,
                NibbleBits => nibbles[i / 2] & 0x0Fu,
                _ => (uint)box.Number(fieldBits / 8),
            };
            track.Index.Add(new IndexedSample { Size = size, IsSync = true });
        }
    }

    private void ReadChunks()
    {
        BoxCursor runs = _source.OpenFull(boxes.Require("stsc", table));
        BoxCursor offsets = _source.OpenFull(boxes.Find("co64") ?? boxes.Require("stco", table));
        int offsetSize = offsets.Box.Type == "co64" ? sizeof(ulong) : sizeof(uint);
        int chunkCount = offsets.Count(offsetSize);
        int runsLeft = runs.Count(ChunkRunSize);
        uint firstChunkOfNextRun = runsLeft > 0 ? runs.U32() : 0;
        uint samplesPerChunk = 0;
        ushort entryNumber = 0;
        Span<IndexedSample> unplaced = Samples;
        for (int chunk = 1; chunk <= chunkCount; chunk++)
        {
            if (chunk == firstChunkOfNextRun)
            {
                samplesPerChunk = runs.U32();
                entryNumber = ushort.CreateSaturating(runs.U32());
                runsLeft--;
                firstChunkOfNextRun = runsLeft > 0 ? runs.U32() : 0;
            }

            long offset = offsets.Position(offsetSize);
            int count = (int)Math.Min(samplesPerChunk, unplaced.Length);
            foreach (ref IndexedSample sample in unplaced[..count])
            {
                sample.Offset = offset;
                sample.EntryNumber = entryNumber;
                offset += sample.Size;
            }

            unplaced = unplaced[count..];
            _chunks.Add(count);
        }

        if (!unplaced.IsEmpty)
        {
            throw runs.Box.Damaged($"leaves {unplaced.Length} of {track.Index.Count} samples in no chunk");
        }
    }

    private void ReadDurations()
    {
        long time = 0;
        ReadRuns(boxes.Require("stts", table), (ref IndexedSample sample, uint duration) =>
        {
            sample.DecodeTime = time;
            sample.Duration = duration;
            time += duration;
        });
    }

    private void ReadCompositionOffsets(Box box) =>
        ReadRuns(box, (ref IndexedSample sample, uint offset) => sample.CompositionOffset = (int)offset);

    /// <summary>Reads a table in which each entry gives one value to a number of samples in a row.</summary>
    private void ReadRuns(Box box, Setter set)
    {
        BoxCursor fields = _source.OpenFull(box);
        Span<IndexedSample> samples = Samples;
        long covered = 0;
        for (int runs = fields.Count(TimeRunSize); runs > 0; runs--)
        {
            uint count = fields.U32();
            uint value = fields.U32();
            for (long i = covered; i < Math.Min(covered + count, samples.Length); i++)
            {
                set(ref samples[(int)i], value);
            }

            covered += count;
        }

        if (covered != samples.Length)
        {
            throw box.Damaged($"covers {covered} samples, but the track has {samples.Length}");
        }
    }

    private void ReadSyncSamples(Box box)
    {
        BoxCursor numbers = _source.OpenFull(box);
        Span<IndexedSample> samples = Samples;
        foreach (ref IndexedSample sample in samples)
        {
            sample.IsSync = false;
        }

        for (int count = numbers.Count(sizeof(uint)); count > 0; count--)
        {
            uint number = numbers.U32();
            if (number == 0 || number > samples.Length)
            {
                throw box.Damaged($"names sample {number}, but the track has {samples.Length}");
            }

            samples[(int)number - 1].IsSync = true;
        }
    }
}

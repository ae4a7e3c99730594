namespace Misb.Carriage.Isobmff;

/// <summary>All that the 'moov' box says of one track, whose samples have been written.</summary>
internal sealed record TrackDefinition(uint Id, string Handler, int Timescale, EntryDefinition Entry)
{
    public string HandlerName { get; init; } = "";

    /// <summary>Whether players should show it.</summary>
    public bool IsInMovie { get; init; } = true;

    /// <summary>The IDs of the tracks that it is metadata for.</summary>
    public IReadOnlyList<uint> Described { get; init; } = [];

    /// <summary>In decoding order; at least one.</summary>
    public required List<PlacedSample> Samples { get; init; }

    public required TrackTiming Timing { get; init; }

    public IReadOnlyList<AuxiliaryRun> Auxiliary { get; init; } = [];

    public MetaDefinition? Meta { get; init; }
}

/// <summary>A track's one sample entry.</summary>
/// <param name="Type">The code of its format.</param>
/// <param name="Size">The size of the images, which makes it a visual entry.</param>
/// <param name="Boxes">The boxes behind its fields.</param>
internal sealed record EntryDefinition(string Type, ImageSize? Size, List<LeafBox> Boxes)
{
    /// <summary>The entry of samples that are of the kind that a URI names.</summary>
    public static EntryDefinition ForUri(string uri) =>
        new(SampleEntry.UriMetaType, Size: null, [LeafBox.BuildFull("uri ", fields => fields.Text(uri))]);

    /// <summary>The 'ccst' box, which ISO/IEC 23008-12 demands of an image sequence.</summary>
    public static LeafBox CodingConstraints(bool areAllIntra)
    {
        const int AllRefPicsIntra = 0x80;
        const int IntraPredUsed = 0x40;
        const int AnyNumberOfRefPerPic = 15 << 2;
        const int ReservedSize = 3;
        int constraints = IntraPredUsed | (areAllIntra ? AllRefPicsIntra : AnyNumberOfRefPerPic);
        return LeafBox.BuildFull("ccst", fields => fields.U8(constraints).Zeros(ReservedSize));
    }
}

/// <summary>Where a sample lies in the file, and whether decoding can start at it.</summary>
internal readonly record struct PlacedSample(long Offset, int Size, bool IsSync);

/// <summary>The auxiliary information of one type for all samples of a track, which lies in one piece.</summary>
internal sealed record AuxiliaryRun(string Type, long Offset, byte[] Sizes)
{
    /// <summary>Appends what <paramref name="write"/> makes of each sample, which is at most 255 bytes, to the media data.</summary>
    public static AuxiliaryRun Append<TSample>(MediaData media, string type, List<TSample> samples, Action<BoxWriter, TSample> write)
    {
        var run = new AuxiliaryRun(type, media.End, new byte[samples.Count]);
        var information = new BoxWriter();
        for (int i = 0; i < samples.Count; i++)
        {
            information.Clear();
            write(information, samples[i]);
            media.Append(information.Written);
            run.Sizes[i] = (byte)information.Length;
        }

        return run;
    }
}

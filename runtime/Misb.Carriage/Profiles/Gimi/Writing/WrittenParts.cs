using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>An item whose data is written, and whose declaration is still to be.</summary>
/// <param name="Content">Its identity, marking and links.</param>
/// <param name="Definition">Its type and its data.</param>
internal sealed record WrittenItem(GimiContent Content, ItemDefinition Definition)
{
    public bool IsSupplemental { get; init; }

    public bool IsImage => Content.Coding is not null && !IsSupplemental;

    public TaiTimestamp? Timestamp { get; init; }
}

/// <summary>A sample whose data is written. One without a Content ID gets one when the file is completed.</summary>
internal record struct WrittenSample
{
    public long Offset;
    public long PresentationTime;
    public TaiTimestamp Timestamp;
    public string? ContentId;
    public int Size;
    public bool IsSync;
}

/// <summary>A portion that starts at the sample with this index. Without a marking it has its track's.</summary>
internal sealed record WrittenPortion(string ContentId, int FirstIndex, IsmMarking? Marking);

namespace Misb.Carriage.Gimi;

/// <summary>An item or track of a file that is being written.</summary>
public class GimiContent
{
    internal GimiContent(GimiWriter owner, uint id, GimiContentOptions options, ImageCoding? coding)
    {
        (Owner, Id, Marking, Coding) = (owner, id, options.Marking, coding);
        Described = [.. options.Describes.Select(target => target.Id).Distinct()];
        Clock = (options as GimiTimedOptions)?.Clock ?? new TaiClock();
        ContentId = owner.TakeContentId(options.ContentId);
        ComponentContentIds = [.. Enumerable.Range(0, coding?.ComponentCount ?? 0).Select(_ => owner.TakeContentId(null))];
    }

    /// <summary>The item or track ID.</summary>
    public uint Id { get; }

    /// <summary>The Content ID, by which Turtle refers to it.</summary>
    public string ContentId { get; }

    /// <summary>The Content ID of each component of an image, in the codec's order.</summary>
    public IReadOnlyList<string> ComponentContentIds { get; }

    internal GimiWriter Owner { get; }

    internal IsmMarking? Marking { get; set; }

    internal ImageCoding? Coding { get; set; }

    internal TaiClock Clock { get; }

    internal List<uint> Described { get; }

    internal void RequireFit(TaiTimestamp timestamp)
    {
        if (Clock.FaultWith(timestamp) is { } fault)
        {
            throw new ArgumentException($"Appendix E does not allow this time stamp: {fault}.", nameof(timestamp));
        }
    }
}

/// <summary>An item whose data is written, and whose declaration is still to be.</summary>
internal sealed record ItemDeclaration(uint Id, string Type)
{
    /// <summary>Null for an item that is itself a Content ID.</summary>
    public GimiContent? Content { get; init; }

    /// <summary>The strings that follow the name in 'infe'.</summary>
    public string[] TypeDetails { get; init; } = [];

    public bool IsSupplemental { get; init; }

    public bool IsImage => Content?.Coding is not null && !IsSupplemental;

    public TaiTimestamp? Timestamp { get; init; }

    /// <summary>The data of an item that is stored in 'idat'.</summary>
    public byte[]? InlineData { get; init; }

    public (long Offset, long Length) Extent { get; init; }
}

namespace Misb.Carriage.Reading;

/// <summary>
/// Takes the KLV out of one kind of container. To add a kind, derive from <see cref="PushCarrier"/> or <see cref="SeekingCarrier"/>
/// and list its <see cref="CarrierFormat"/> in <see cref="Carriers"/>.
/// </summary>
/// <remarks>A fault is a finding. Only input that leaves no way on throws, and then <see cref="InvalidDataException"/>.</remarks>
internal abstract class Carrier
{
    public abstract ContainerLayout Layout { get; }

    /// <summary>What has been seen so far.</summary>
    public abstract ContainerInfo Describe();

    /// <summary>
    /// Something that only some containers have: an interface that the carrier implements, or the document of an
    /// <see cref="IDocumentSource{T}"/>. Null if this one has none, or has not read it yet.
    /// </summary>
    public T? Find<T>()
        where T : class => this as T ?? (this as IDocumentSource<T>)?.Document;
}

/// <summary>A carrier that reads its input into a document, which <see cref="Carrier.Find{T}"/> hands out.</summary>
internal interface IDocumentSource<out T>
    where T : class
{
    T? Document { get; }
}

/// <summary>A carrier that is given its input in order, in chunks of any size. It works on live feeds.</summary>
internal abstract class PushCarrier : Carrier
{
    private long? _skip;

    /// <summary>Takes the next chunk, which is never empty and starts at <paramref name="offset"/> of the input.</summary>
    public abstract void Push(ReadOnlySpan<byte> chunk, long offset);

    /// <summary>The input has ended after <paramref name="length"/> bytes, which may be short of a place skipped to.</summary>
    public abstract void Complete(long length);

    public long? TakeSkip()
    {
        long? skip = _skip;
        _skip = null;
        return skip;
    }

    /// <summary>
    /// Asks that the next chunk start at an offset past the start of this one; return from <see cref="Push"/> after calling it.
    /// A file seeks there, and a pipe is read and dropped.
    /// </summary>
    protected void SkipTo(long offset) => _skip = offset;
}

/// <summary>A carrier that needs random access. An input that cannot seek is first copied to a temporary file.</summary>
internal abstract class SeekingCarrier : Carrier
{
    /// <summary>Called once. The input starts at position 0, and stays the caller's to close.</summary>
    public abstract void Open(Stream input);

    /// <summary>Delivers the next packet, or the next few; false once there are no more.</summary>
    public abstract bool ReadNext();
}

namespace Misb.Carriage.Reading;

/// <summary>An input whose head has been read for a first look. It gives the head again, and can keep the bytes that it gives.</summary>
internal sealed class RecordedInput(Stream input, byte[] head) : ForwardStream, IStoppableInput
{
    private const int ChunkSize = 64 * 1024;

    private ReadOnlyMemory<byte> _head = head;
    private byte[] _kept = [];
    private int _keptStart;
    private int _keptEnd;

    public bool WasEndedEarly => IStoppableInput.WasLeft(input);

    public bool IsLive => IStoppableInput.IsNetwork(input);

    /// <summary>Whether what is read is kept until it is taken.</summary>
    public bool KeepsBytes { get; set; }

    /// <summary>The offset of the first byte that is kept.</summary>
    public long KeptFrom { get; private set; }

    /// <summary>The offset behind the last.</summary>
    public long KeptUntil => KeptFrom + (_keptEnd - _keptStart);

    /// <summary>Reads as much of an input as tells its format.</summary>
    /// <exception cref="InvalidDataException">It is in no known format.</exception>
    public static RecordedInput Sniff(Stream input, out CarrierFormat format)
    {
        var sniffer = new FormatSniffer();
        byte[] chunk = new byte[ChunkSize];
        CarrierFormat? found = null;
        while (found is null)
        {
            int count = input.Read(chunk);
            found = sniffer.Add(chunk.AsSpan(0, count), hasEnded: count == 0);
        }

        format = found;
        return new RecordedInput(input, sniffer.Head.ToArray());
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _head.Length);
        _head.Span[..count].CopyTo(buffer);
        _head = _head[count..];
        count = count > 0 ? count : input.Read(buffer);
        if (KeepsBytes)
        {
            Keep(buffer[..count]);
        }

        return count;
    }

    /// <summary>The bytes that are kept before an offset. They are valid until the next read.</summary>
    public ReadOnlySpan<byte> TakeUntil(long offset)
    {
        int count = (int)Math.Clamp(offset - KeptFrom, 0, _keptEnd - _keptStart);
        _keptStart += count;
        KeptFrom += count;
        return _kept.AsSpan(_keptStart - count, count);
    }

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _kept.Length - _keptEnd)
        {
            Span<byte> kept = _kept.AsSpan(_keptStart.._keptEnd);
            int needed = 2 * (kept.Length + bytes.Length);
            _kept = needed > _kept.Length ? new byte[needed] : _kept;
            kept.CopyTo(_kept);
            (_keptStart, _keptEnd) = (0, kept.Length);
        }

        bytes.CopyTo(_kept.AsSpan(_keptEnd));
        _keptEnd += bytes.Length;
    }
}

using System.Buffers;

namespace Misb.Klv;

/// <summary>Splits a stream that arrives in chunks of any size into packets. It allocates only to grow its buffer.</summary>
/// <remarks>
/// Call <see cref="Append(ReadOnlySpan{byte})"/>, then <see cref="TryRead"/> until it gives false. At the end call <see cref="Complete"/>
/// and read again.
/// </remarks>
public sealed class KlvSplitter
{
    private const int LeastBufferSize = 1024;

    private PacketFramer _framer;
    private byte[] _buffer = [];
    private int _count;
    private bool _isComplete;

    /// <summary>Creates a splitter at the start of a stream.</summary>
    /// <param name="onFinding">Told of junk and of packets that are cut short or too large.</param>
    /// <param name="maxPacketSize">
    /// A limit below <see cref="KlvLimits.MaxPacketSize"/>. It also bounds how long a damaged length can hold up a live stream.
    /// </param>
    public KlvSplitter(Action<KlvFinding>? onFinding = null, int? maxPacketSize = null)
    {
        int limit = maxPacketSize ?? KlvLimits.MaxPacketSize;
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(limit, KlvKey.Size, nameof(maxPacketSize));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(limit, KlvLimits.MaxPacketSize, nameof(maxPacketSize));
        _framer = new PacketFramer(limit, onFinding);
    }

    /// <summary>How many bytes have been appended in all.</summary>
    public long Position => _framer.OffsetOf(_count);

    /// <summary>How many appended bytes have been neither read as a packet nor skipped.</summary>
    public int Pending => _count - _framer.Position;

    /// <summary>Adds the next bytes of the stream. Packets read before are no longer valid.</summary>
    public void Append(ReadOnlySpan<byte> chunk)
    {
        _isComplete = false;
        if (chunk.Length > _buffer.Length - _count)
        {
            MakeRoom(chunk.Length);
        }

        chunk.CopyTo(_buffer.AsSpan(_count));
        _count += chunk.Length;
    }

    /// <inheritdoc cref="Append(ReadOnlySpan{byte})"/>
    public void Append(in ReadOnlySequence<byte> chunks)
    {
        foreach (ReadOnlyMemory<byte> chunk in chunks)
        {
            Append(chunk.Span);
        }
    }

    /// <summary>
    /// Marks the end of the stream, or a gap in it: an unfinished packet is given up. Once all is read, appending may go on.
    /// </summary>
    public void Complete() => _isComplete = true;

    /// <summary>Takes the next whole packet. Its bytes are valid until the next append.</summary>
    public bool TryRead(out KlvPacket packet)
    {
        bool found = _framer.TryFind(_buffer.AsSpan(0, _count), _isComplete, out int start, out int size);
        packet = found ? new KlvPacket(_buffer.AsMemory(start, size), _framer.OffsetOf(start)) : default;
        return found;
    }

    private void MakeRoom(int extra)
    {
        int finished = _framer.Finished;
        int kept = _count - finished;

        // Half of the buffer stays free, or small chunks would move a large packet again and again.
        long wanted = (2L * kept) + extra;
        byte[] target = _buffer;
        if (wanted > _buffer.Length)
        {
            target = new byte[Math.Clamp(Math.Max(wanted, 2L * _buffer.Length), LeastBufferSize, Array.MaxLength)];
        }

        _buffer.AsSpan(finished, kept).CopyTo(target);
        _buffer = target;
        _count = kept;
        _framer.Slide(finished);
    }
}

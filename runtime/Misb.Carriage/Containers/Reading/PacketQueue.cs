namespace Misb.Carriage.Reading;

/// <summary>Holds the packets of one chunk until they are asked for, in a buffer that is used again.</summary>
internal sealed class PacketQueue
{
    private const int MinBufferSize = 4096;
    private const int MaxGrownSize = 64 * 1024 * 1024;

    private readonly Queue<CarriedPacket> _packets = new();
    private byte[] _buffer = [];
    private int _used;

    public int Count => _packets.Count;

    public void Add(CarriedPacket packet)
    {
        int size = packet.Bytes.Length;
        if (_packets.Count == 0)
        {
            _used = 0;
        }

        if (size > _buffer.Length - _used)
        {
            // Packets already queued keep the old buffer alive.
            _buffer = new byte[Math.Max(size, Math.Clamp(2L * _buffer.Length, MinBufferSize, MaxGrownSize))];
            _used = 0;
        }

        Memory<byte> copy = _buffer.AsMemory(_used, size);
        packet.Bytes.CopyTo(copy);
        _used += size;
        _packets.Enqueue(packet.WithBytes(copy));
    }

    public bool TryTake(out CarriedPacket packet) => _packets.TryDequeue(out packet);
}

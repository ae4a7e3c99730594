namespace Misb.Fuzz;

/// <summary>A pipe that gives a head and then one unit again and again, so that a large input takes no memory.</summary>
internal sealed class Repeated(byte[] head, byte[] unit, long size) : MemoryStream
{
    private readonly long _end = head.Length + (size / unit.Length * unit.Length);
    private long _position;

    public override bool CanSeek => false;

    public static byte[] Times(byte[] unit, int count)
    {
        byte[] bytes = new byte[unit.Length * count];
        for (int i = 0; i < count; i++)
        {
            unit.CopyTo(bytes, i * unit.Length);
        }

        return bytes;
    }

    // MemoryStream sends every other way of reading through this one.
    public override int Read(byte[] buffer, int offset, int count)
    {
        int done = 0;
        while (done < count && _position < _end)
        {
            ReadOnlySpan<byte> next =
                _position < head.Length ? head.AsSpan((int)_position) : unit.AsSpan((int)((_position - head.Length) % unit.Length));
            int taken = Math.Min(next.Length, count - done);
            next[..taken].CopyTo(buffer.AsSpan(offset + done));
            done += taken;
            _position += taken;
        }

        return done;
    }
}

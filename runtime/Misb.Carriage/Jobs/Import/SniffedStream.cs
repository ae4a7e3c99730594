using System.Text;
using Misb.Carriage.Reading;

namespace Misb.Carriage.Telemetry;

/// <summary>Looks at the head of an input to tell text from a container, and then gives the input from its start.</summary>
internal sealed class SniffedStream : Stream
{
    private const int HeadSize = 4096;

    private readonly Stream _input;
    private readonly byte[] _head = new byte[HeadSize];
    private readonly int _count;
    private int _position;

    public SniffedStream(Stream input)
    {
        _input = input;

        // A live feed's first line or packet is enough, and must not wait for the next.
        while (
            _count < HeadSize
            && !(_count >= 16 && _head.AsSpan(0, _count).ContainsAnyInRange((byte)1, (byte)'\r'))
            && input.Read(_head.AsSpan(_count)) is int read and > 0
        )
        {
            _count += read;
        }
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Null if the input is not text. Bytes that are not of its encoding read as <see cref="TextLines.Undecodable"/>.</summary>
    public TextReader? OpenText(Encoding? assumed)
    {
        ReadOnlySpan<byte> head = _head.AsSpan(0, _count);
        (Encoding? encoding, int markSize) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 8, 0, > 8, 0, > 8, 0, ..] => (Encoding.Unicode, 0),
            [0, > 8, 0, > 8, 0, > 8, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (IsBinary(head) ? null : assumed ?? Encoding.UTF8, 0),
        };
        foreach (CarrierFormat format in Carriers.All)
        {
            encoding = format.Recognize(head, isFinal: false) == Recognition.Yes ? null : encoding;
        }

        if (encoding is null)
        {
            return null;
        }

        _position = markSize;
        encoding = (Encoding)encoding.Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback(TextLines.Undecodable.ToString());
        return new StreamReader(this, encoding, detectEncodingFromByteOrderMarks: false, 16 * 1024, leaveOpen: true);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int size = Math.Min(count, _count - _position);
        _head.AsSpan(_position, size).CopyTo(buffer.AsSpan(offset));
        _position += size;
        return size > 0 ? size : _input.Read(buffer, offset, count);
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    // One stray control character further on is a bad cell, and better named as such.
    private static bool IsBinary(ReadOnlySpan<byte> head) =>
        head.IndexOfAnyInRange((byte)0, (byte)8) is int first and >= 0
        && (first < 16 || head[(first + 1)..].ContainsAnyInRange((byte)0, (byte)8));
}

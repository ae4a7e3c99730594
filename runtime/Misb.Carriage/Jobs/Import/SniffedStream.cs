using System.Text;
using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Looks at the head of an input to tell text from a container, and then gives the input from its start.</summary>
internal sealed class SniffedStream : ForwardStream, IStoppableInput
{
    private const int HeadSize = 4096;

    /// <summary>Text has no bytes up to this one. The next is the tab.</summary>
    private const byte LastBinaryByte = 8;

    private readonly Stream _input;
    private readonly byte[] _head = new byte[HeadSize];
    private readonly int _count;
    private int _position;

    public SniffedStream(Stream input)
    {
        _input = input;
        while (_count < HeadSize && !HasFirstLineOrPacket(Head))
        {
            int read = input.Read(_head.AsSpan(_count));
            if (read == 0)
            {
                break;
            }

            _count += read;
        }
    }

    public bool WasEndedEarly => IStoppableInput.WasLeft(_input);

    public ReadOnlySpan<byte> Head => _head.AsSpan(0, _count);

    /// <summary>Null if the input is not text. Bytes that are not of its encoding read as <see cref="TextLines.Undecodable"/>.</summary>
    public TextReader? OpenText(Encoding? assumed)
    {
        (Encoding? found, int markSize) = DetectEncoding(Head, assumed ?? Encoding.UTF8);
        if (found is null || IsContainer(Head))
        {
            return null;
        }

        _position = markSize;
        var encoding = (Encoding)found.Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback(TextLines.Undecodable.ToString());
        return new DecodedText(this, encoding);
    }

    public override int Read(Span<byte> buffer)
    {
        int size = Math.Min(buffer.Length, _count - _position);
        _head.AsSpan(_position, size).CopyTo(buffer);
        _position += size;
        return size > 0 ? size : _input.Read(buffer);
    }

    // A live feed's first line or packet is enough, and must not wait for the next. Either has a control character.
    private static bool HasFirstLineOrPacket(ReadOnlySpan<byte> head) =>
        head.Length >= KlvKey.Size && head.ContainsAnyInRange((byte)1, (byte)'\r');

    /// <summary>The encoding, which is null for binary data, and the size of the byte order mark.</summary>
    private static (Encoding? Encoding, int MarkSize) DetectEncoding(ReadOnlySpan<byte> head, Encoding assumed) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),

            // UTF-16 without a mark shows by the zero byte in each Latin character.
            [> LastBinaryByte, 0, > LastBinaryByte, 0, > LastBinaryByte, 0, ..] => (Encoding.Unicode, 0),
            [0, > LastBinaryByte, 0, > LastBinaryByte, 0, > LastBinaryByte, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (IsBinary(head) ? null : assumed, 0),
        };

    private static bool IsBinary(ReadOnlySpan<byte> head)
    {
        int first = head.IndexOfAnyInRange((byte)0, LastBinaryByte);
        if (first < 0)
        {
            return false;
        }

        // One stray control character further on is a bad cell, and better named as such.
        return first < KlvKey.Size || head[(first + 1)..].ContainsAnyInRange((byte)0, LastBinaryByte);
    }

    private static bool IsContainer(ReadOnlySpan<byte> head)
    {
        foreach (CarrierFormat format in Carriers.All)
        {
            if (format.Recognize(head, isFinal: false) == Recognition.Yes)
            {
                return true;
            }
        }

        return false;
    }
}

using System.Text;
using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>One stream as a PMT lists it, with its descriptor loop as stored.</summary>
internal sealed record ProgramElement(int Pid, byte StreamType, byte[] DescriptorLoop)
{
    public const byte PrivateDataType = 0x06;
    public const byte MetadataType = 0x15;

    public bool IsDeclaredKlv { get; } =
        Descriptors.NamesKlv(DescriptorLoop, Descriptors.RegistrationTag) || Descriptors.NamesKlv(DescriptorLoop, Descriptors.MetadataTag);

    public StreamKind Kind => Coding.Kind;

    public VideoCodec? Codec =>
        StreamType switch
        {
            0x01 or 0x02 => VideoCodec.Mpeg2,
            0x1B => VideoCodec.H264,
            0x24 => VideoCodec.H265,
            _ => null,
        };

    private (StreamKind Kind, string? Name) Coding =>
        StreamType switch
        {
            0x01 => (StreamKind.Video, "MPEG-1 video"),
            0x02 => (StreamKind.Video, "MPEG-2 video"),
            0x10 => (StreamKind.Video, "MPEG-4 video"),
            0x1B => (StreamKind.Video, "H.264"),
            0x21 => (StreamKind.Video, "JPEG 2000"),
            0x24 => (StreamKind.Video, "H.265"),
            0x33 => (StreamKind.Video, "H.266"),
            0x03 or 0x04 => (StreamKind.Audio, "MPEG audio"),
            0x0F or 0x11 => (StreamKind.Audio, "AAC"),
            0x81 or 0x87 => (StreamKind.Audio, "AC-3"),
            PrivateDataType => (StreamKind.Other, "private data"),
            MetadataType => (StreamKind.Other, "metadata"),
            _ => (StreamKind.Other, null),
        };

    public StreamInfo Describe() =>
        new(Pid, Kind, (Coding.Name ?? $"stream type 0x{StreamType:X2}") + (Kind == StreamKind.Other ? FormatName() : ""));

    private string FormatName() =>
        Descriptors
            .Split(DescriptorLoop)
            .Select(descriptor => Encoding.ASCII.GetString(Descriptors.FormatOf(descriptor)))
            .FirstOrDefault(name => name.Length > 0 && !name.Any(char.IsControl))
            is { } format
            ? $" ({format})"
            : "";
}

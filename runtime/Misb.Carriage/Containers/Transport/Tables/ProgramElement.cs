using System.Text;
using Misb.Carriage.Video;

namespace Misb.Carriage.Transport;

/// <summary>One stream as a PMT lists it, with its descriptor loop as stored.</summary>
internal sealed record ProgramElement(int Pid, byte StreamType, byte[] DescriptorLoop)
{
    public bool IsDeclaredKlv { get; } =
        Descriptors.NamesKlv(DescriptorLoop, Descriptors.RegistrationTag) || Descriptors.NamesKlv(DescriptorLoop, Descriptors.MetadataTag);

    public StreamKind Kind => StreamTypes.KindOf(StreamType);

    public VideoCodec? Codec => StreamTypes.CodecOf(StreamType);

    public StreamInfo Describe()
    {
        string name = StreamTypes.NameOf(StreamType);
        string? format = Kind == StreamKind.Other ? FormatName() : null;
        return new StreamInfo(Pid, Kind, format is null ? name : $"{name} ({format})");
    }

    private string? FormatName() =>
        Descriptors
            .Split(DescriptorLoop)
            .Select(descriptor => Encoding.ASCII.GetString(Descriptors.FormatOf(descriptor)))
            .FirstOrDefault(name => name.Length > 0 && !name.Any(char.IsControl));
}

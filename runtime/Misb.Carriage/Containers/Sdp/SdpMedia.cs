namespace Misb.Carriage;

/// <summary>A media section of a session description: where its stream is sent, and whether that is KLV.</summary>
public sealed record SdpMedia
{
    internal SdpMedia(string type) => Type = type;

    /// <summary>The first word of the <c>m=</c> line, such as <c>video</c> or <c>application</c>.</summary>
    public string Type { get; }

    /// <summary>The port, if it can be read.</summary>
    public int? Port { get; internal init; }

    /// <summary>The address of the section's <c>c=</c> line, or else of the session's.</summary>
    public string? Address { get; internal init; }

    /// <summary>
    /// The RTP payload type that <c>a=rtpmap</c> gives to <c>smpte336m</c>, or null if the section carries no KLV of its own.
    /// </summary>
    public int? KlvPayloadType { get; internal init; }

    /// <summary>The ticks in a second of that payload type's time stamps.</summary>
    public int? KlvClockRate { get; internal init; }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Misb.Tool.Tests.Markings;

/// <summary>A frame or a packet, with the marking that its recording gives it.</summary>
internal sealed record Content(Identity Id, Label Label)
{
    /// <summary>What the sets say of video just before this packet.</summary>
    public Label VideoBefore { get; init; } = Label.Unmarked;

    /// <summary>What they say of video once it has come.</summary>
    public Label VideoAfter { get; init; } = Label.Unmarked;
}

/// <summary>Names a frame or packet. It stands as text in the coded picture or in an item, where every operation leaves it alone.</summary>
/// <param name="IsFrame">Whether it is a frame.</param>
/// <param name="Origin">Tells apart the streams of all the recordings in a chain.</param>
/// <param name="Milliseconds">When it was made. All recordings are on one clock.</param>
internal readonly partial record struct Identity(bool IsFrame, int Origin, int Milliseconds)
{
    public static Identity? In(ReadOnlySpan<byte> bytes)
    {
        Match match = Pattern().Match(Encoding.Latin1.GetString(bytes));
        return match.Success ? new Identity(match.Groups[1].Value == "frame", Number(2), Number(3)) : null;

        int Number(int group) => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
    }

    public override string ToString() => $"{(IsFrame ? "frame" : "packet")} {Origin} at {Milliseconds} ms";

    [GeneratedRegex(@"(frame|packet) (\d+) at (\d+) ms")]
    private static partial Regex Pattern();
}

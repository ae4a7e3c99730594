using Misb.Carriage.Sdp;

namespace Misb.Carriage;

/// <summary>One <c>smpte336m=</c> token of a session description.</summary>
public sealed class SdpToken
{
    internal const string Prefix = "smpte336m=";

    internal SdpToken(SdpText text, int start, int end, int? mediaIndex, byte[]? klv, string? fault)
    {
        Start = start;
        End = end;
        MediaIndex = mediaIndex;
        Klv = klv;
        Fault = fault;
        (Line, Column) = text.PlaceOf(start);
        Offset = text.OffsetOf(start);
    }

    /// <summary>One or more whole KLV packets. Empty when the token <see cref="IsDamaged"/>.</summary>
    public ReadOnlyMemory<byte> Klv { get; }

    /// <summary>Whether the token cannot be read. The description's findings say where and why.</summary>
    public bool IsDamaged => Fault is not null;

    /// <summary>The media section that holds it, counted from 0, or null at session level.</summary>
    public int? MediaIndex { get; }

    /// <summary>The line on which it starts, counted from 1.</summary>
    public int Line { get; }

    /// <summary>The column in which it starts, counted from 1 in characters.</summary>
    public int Column { get; }

    internal string? Fault { get; }

    internal int Offset { get; }

    internal int Start { get; }

    internal int End { get; }
}

using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Misb.Klv.Faults;

// The faults in what lies around the items of a packet: its key, its length and its checksum.

/// <summary>Bytes between packets that belong to none.</summary>
internal readonly record struct Junk(long Size) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3001", "Bytes that are not KLV", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => Invariant($"Skipped {Size} bytes that are not KLV");
}

/// <summary>A packet ends after <paramref name="Size"/> bytes. It has <paramref name="Claimed"/> 0 if its length is not whole.</summary>
internal readonly record struct PacketCutShort(long Size, long Claimed = 0) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3002", "The packet is cut short", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) =>
        Claimed > 0
            ? Invariant($"The packet ends after {Size} bytes of {Claimed}")
            : Invariant($"The packet ends after {Size} bytes, inside its key or length");
}

/// <summary>A packet claims, or would take, more bytes than the limit.</summary>
internal readonly record struct PacketTooLarge(long Size, int Limit) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3003", "The packet is too large", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => Invariant($"A packet of {Size} bytes is past the limit of {Limit}");
}

/// <summary>A packet is not of the set that it is read as, or of any in a catalogue.</summary>
internal readonly record struct WrongKey(SentKey Key) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3004", "The key is not that of the set", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => $"The key {Key} is not that of {finding.Subject ?? "a known set"}";
}

/// <summary>A packet has a key that an earlier edition gave its set.</summary>
internal readonly record struct FormerKey(SentKey Key) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3005", "The key has been replaced", KlvSeverity.Warning);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => $"{finding.Set} has the former key {Key}";
}

/// <summary>The checksum that a packet holds is not that of its bytes.</summary>
internal readonly record struct WrongChecksum(uint Stored, uint Computed, ChecksumSlip Slip) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3008", "The checksum is wrong", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        string cause = Slip switch
        {
            ChecksumSlip.ValueOnly => "; the sender covered the value only, without the key and length",
            ChecksumSlip.LittleEndian => "; the sender wrote it little-endian",
            ChecksumSlip.OddByteLeftOut => "; the sender left out the last byte of an odd length",
            ChecksumSlip.OddByteAddedLow => "; the sender added the last byte of an odd length as a low byte",
            ChecksumSlip.OtherByteOrder => "; the sender wrote it in the other byte order",
            ChecksumSlip.InHeader => "; it is the checksum of the key and length",
            _ => "",
        };
        return Invariant($"{finding.Set} has the checksum {Stored:X4}, but its bytes give {Computed:X4}{cause}");
    }
}

/// <summary>The ways in which senders are known to get a checksum wrong.</summary>
internal enum ChecksumSlip
{
    Unknown,
    ValueOnly,
    LittleEndian,
    OddByteLeftOut,
    OddByteAddedLow,
    OtherByteOrder,
    InHeader,
}

/// <summary>A packet lacks the checksum that its set has.</summary>
internal readonly record struct MissingChecksum : IFault
{
    public static KlvRule Rule { get; } = new("MISB3009", "The checksum is missing", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => $"{finding.Set} has no checksum";
}

/// <summary>The 16 bytes of a key, as a fault keeps them.</summary>
internal readonly record struct SentKey(ulong FirstHalf, ulong SecondHalf)
{
    /// <summary>The key that the bytes start with.</summary>
    public static SentKey Of(ReadOnlySpan<byte> bytes) => MemoryMarshal.Read<SentKey>(bytes);

    public override string ToString() => KeyText.Format(MemoryMarshal.AsBytes(stackalloc SentKey[] { this }));
}

using System.Runtime.CompilerServices;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>A packet as a <see cref="PacketDecoder"/> read it.</summary>
internal readonly ref struct DecodedPacket
{
    // An error is larger than all the rest, and every packet would be cleared and copied with it.
    private readonly StrongBox<KlvError>? _error;

    /// <summary>A packet of a known set, whose values can be trusted.</summary>
    public DecodedPacket(scoped in CarriedPacket carried, scoped in KlvSet set)
    {
        Carried = carried;
        Descriptor = set.Descriptor;
        Set = set;
        IsSound = true;
        StatedTime = PacketTime.Of(set);
        Time = KeepsTime ? StatedTime : null;
    }

    public CarriedPacket Carried { get; init; }

    /// <summary>Tells a sound packet from the others of its decoder.</summary>
    public long Number { get; init; }

    /// <summary>The set that its key names; null if the catalogue has none.</summary>
    public KlvSetDescriptor? Descriptor { get; init; }

    /// <summary>Its items, even if its checksum is wrong. It has no value for an unknown key.</summary>
    public KlvSet Set { get; init; }

    /// <summary>Whether it is of a known set, and its values can be trusted.</summary>
    public bool IsSound { get; }

    /// <summary>Why it is not sound.</summary>
    public KlvError Error
    {
        get => _error?.Value ?? default;
        init => _error = new StrongBox<KlvError>(value);
    }

    /// <summary>What has validated the packets before it, if a decoder read it.</summary>
    public PacketValidator? Validator { private get; init; }

    /// <summary>The time stamp that it states, if it is sound.</summary>
    public MispTime? StatedTime { get; }

    /// <summary>Whether its set has a time stamp that tells where the stream has got to, and not what moment it is about.</summary>
    public bool KeepsTime => Descriptor?.TimeItem?.Role == KlvRole.Time;

    /// <summary>Where the stream has got to, if the packet is sound and tells.</summary>
    public MispTime? Time { get; }

    /// <summary>Its stream, to start a message with.</summary>
    public string Place => Carried.StreamId is { } id ? FormattableString.Invariant($"Stream {id}: ") : "";

    /// <summary>The rules that a sound packet breaks, or why a packet of a known set is not sound.</summary>
    /// <inheritdoc cref="StreamValidator.Validate" path="/returns"/>
    public KlvFinding[] Validate()
    {
        if (IsSound)
        {
            return ValidateSet();
        }

        return Descriptor is null ? [] : [Error.Finding];
    }

    /// <summary>The rules that <see cref="Set"/> breaks, whether or not the packet is sound.</summary>
    public KlvFinding[] ValidateSet() => Validator?.Validate(Set, Carried.StreamId) ?? [.. Set.Validate()];
}

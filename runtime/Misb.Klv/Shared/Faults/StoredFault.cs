using System.Runtime.InteropServices;

namespace Misb.Klv.Faults;

/// <summary>Holds any <see cref="IFault"/> without boxing it: its bytes, and the type to read them by. The default holds none.</summary>
internal readonly struct StoredFault : IEquatable<StoredFault>
{
    /// <summary>The size of the largest fault, which is an <see cref="Excerpt"/> and eight bytes more.</summary>
    public const int Capacity = 7 * sizeof(ulong);

    private readonly FaultType? _type;
    private readonly Room _room;

    private StoredFault(FaultType type, Room room)
    {
        _type = type;
        _room = room;
    }

    public static StoredFault Of<TFault>(TFault fault)
        where TFault : unmanaged, IFault, IEquatable<TFault>
    {
        Span<Room> room = stackalloc Room[] { default };
        MemoryMarshal.Cast<Room, TFault>(room)[0] = fault;
        return new StoredFault(FaultType<TFault>.Instance, room[0]);
    }

    /// <summary>Gives the fault back, if it is of this type.</summary>
    public bool Is<TFault>(out TFault fault)
        where TFault : unmanaged, IFault, IEquatable<TFault>
    {
        bool isOfType = _type is FaultType<TFault>;
        fault = isOfType ? FaultType<TFault>.Read(_room) : default;
        return isOfType;
    }

    public string? Describe(KlvFinding finding) => _type?.Describe(_room, finding);

    public bool Equals(StoredFault other) => _type == other._type && (_type is null || _type.AreEqual(_room, other._room));

    public override bool Equals(object? obj) => obj is StoredFault other && Equals(other);

    public override int GetHashCode() => _type?.HashCodeOf(_room) ?? 0;

    // Plain bytes, spelled out because netstandard2.0 has no inline arrays.
    private readonly record struct Room(ulong Word0, ulong Word1, ulong Word2, ulong Word3, ulong Word4, ulong Word5, ulong Word6);

    private abstract class FaultType
    {
        public abstract string Describe(Room room, KlvFinding finding);

        // The bytes themselves cannot be compared, because the padding between a fault's fields may hold anything.
        public abstract bool AreEqual(Room left, Room right);

        public abstract int HashCodeOf(Room room);
    }

    private sealed class FaultType<TFault> : FaultType
        where TFault : unmanaged, IFault, IEquatable<TFault>
    {
        public static readonly FaultType<TFault> Instance = new();

        public static TFault Read(Room room) => MemoryMarshal.Cast<Room, TFault>(stackalloc Room[] { room })[0];

        public override string Describe(Room room, KlvFinding finding) => Read(room).Describe(finding);

        public override bool AreEqual(Room left, Room right) => Read(left).Equals(Read(right));

        public override int HashCodeOf(Room room) => Read(room).GetHashCode();
    }
}

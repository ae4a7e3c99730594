using System.Runtime.CompilerServices;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>What an observer keeps for each set in each stream, in the order of adding. No set stands for the stream.</summary>
/// <remarks>It is asked for every packet, and most packets are of the same kind as the one before.</remarks>
internal sealed class PerStreamAndSet<T>
    where T : class
{
    private readonly Dictionary<SetInStream, T> _all = [];
    private SetInStream _lastKind;
    private T? _last;

    public int Count => _all.Count;

    public IEnumerable<T> Values => _all.Values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T? Find(int? streamId, KlvSetDescriptor? set)
    {
        var kind = new SetInStream(streamId, set);
        return _last is not null && kind.Equals(_lastKind) ? _last : LookUp(kind);
    }

    public T Add(int? streamId, KlvSetDescriptor? set, T value)
    {
        _all.Add(new SetInStream(streamId, set), value);
        return value;
    }

    public void Clear()
    {
        _all.Clear();
        _last = null;
    }

    private T? LookUp(SetInStream kind)
    {
        _lastKind = kind;
        return _all.TryGetValue(kind, out _last) ? _last : null;
    }
}

/// <summary>A set in a stream. It is not nested in the generic class, whose shared code would look up its type at every use.</summary>
internal readonly record struct SetInStream(int? StreamId, KlvSetDescriptor? Set)
{
    public bool Equals(SetInStream other) => StreamId == other.StreamId && Set == other.Set;

    public override int GetHashCode() => StreamId.GetValueOrDefault() ^ RuntimeHelpers.GetHashCode(Set);
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Why a packet could not be read or written. The default value is no error.</summary>
public readonly struct KlvError
{
    private readonly KlvFinding _finding;

    /// <summary>Wraps a finding.</summary>
    public KlvError(KlvFinding finding) => _finding = finding;

    /// <summary>The rule that is broken; null when there is no error.</summary>
    public KlvRule? Rule => _finding.Rule;

    /// <summary>What is wrong, naming the item and the value.</summary>
    public string Message => _finding.Message;

    /// <summary>The item, clause and offset.</summary>
    public KlvFinding Finding => _finding;

    /// <summary>When the buffer was too small and nothing else is wrong: the size that it needs.</summary>
    public int? SizeNeeded => _finding.Fault.Is(out BufferTooSmall buffer) ? buffer.Needed : null;

    /// <summary>The id, the message and the clause.</summary>
    public override string ToString() => Rule is null ? "no error" : _finding.ToString();

    /// <summary>A sink that keeps the first error in <paramref name="error"/>. It must not outlive it.</summary>
    internal static FindingSink SinkInto(scoped ref KlvError error) =>
        new(MemoryMarshal.CreateSpan(ref Unsafe.AsRef(in error._finding), 1), errorsOnly: true);

    /// <summary>Always false, so that a failing method can return it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool Fail<TFault>(out KlvError error, KlvSetDescriptor? set, TFault fault, int offset = 0)
        where TFault : unmanaged, IFault, IEquatable<TFault>
    {
        error = new KlvError(KlvFinding.Of(set, fault) with { Offset = offset });
        return false;
    }
}

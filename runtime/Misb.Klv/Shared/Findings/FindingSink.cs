using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Takes findings into a caller's span, or into a collection.</summary>
internal ref struct FindingSink
{
    private readonly Span<KlvFinding> _span;
    private readonly ICollection<KlvFinding>? _collection;

    public FindingSink(Span<KlvFinding> span, bool errorsOnly = false)
    {
        _span = span;
        ErrorsOnly = errorsOnly;
    }

    public FindingSink(ICollection<KlvFinding> collection) => _collection = collection;

    /// <summary>Whether checks that can only warn may be left out.</summary>
    public bool ErrorsOnly { get; init; }

    /// <summary>Whether bytes are validated in order to be written, which asks for a little more than reading does.</summary>
    public bool IsForWriting { get; set; }

    /// <summary>The slots of the only items whose values are checked, because the caller knows the other findings. Null for all.</summary>
    public List<int>? ChangedSlots { get; init; }

    /// <summary>How many were reported, also past the end of the span.</summary>
    public int Count { get; private set; }

    /// <summary>The offset that reported findings get.</summary>
    public int Offset { get; set; }

    /// <summary>The <see cref="KlvFinding.Holder"/> that reported findings get.</summary>
    public int Holder { get; set; }

    /// <summary>A codec may look back on the items before it, so its findings can change although its bytes do not.</summary>
    public readonly bool WantsValueOf(KlvItemDescriptor item) =>
        ChangedSlots is null || ChangedSlots.Contains(item.Slot) || item.Type == KlvType.Codec;

    public void Report(in KlvFinding finding)
    {
        if (ErrorsOnly && finding.Severity != KlvSeverity.Error)
        {
            return;
        }

        if (Count < _span.Length)
        {
            _span[Count] = finding with { Offset = Offset, Holder = Holder };
        }

        _collection?.Add(finding with { Offset = Offset, Holder = Holder });
        Count++;
    }

    // Building the finding in these two keeps its large temporary out of the callers' frames.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Report<TFault>(object subject, TFault fault, KlvRuleAttribute? declared = null, KlvSeverity? severity = null)
        where TFault : unmanaged, IFault, IEquatable<TFault>
    {
        var finding = KlvFinding.Of(subject, fault, declared);
        Report(finding with { Severity = severity ?? finding.Severity });
    }

    /// <summary>Reports an <see cref="InvalidValue"/>, with a reason that completes "Set.Item …".</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ReportInvalid(object subject, string reason, KlvSeverity severity = KlvSeverity.Error) =>
        Report(InvalidValue.Because(subject, reason) with { Severity = severity });
}

using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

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
    public bool ErrorsOnly { get; }

    /// <summary>Whether bytes are validated in order to be written, which asks for a little more than reading does.</summary>
    public bool IsForWriting { get; set; }

    /// <summary>How many were reported, also past the end of the span.</summary>
    public int Count { get; private set; }

    /// <summary>The offset that reported findings get.</summary>
    public int Offset { get; set; }

    public void Report(in KlvFinding finding)
    {
        if (ErrorsOnly && finding.Severity != KlvSeverity.Error)
        {
            return;
        }

        if (Count < _span.Length)
        {
            _span[Count] = finding with { Offset = Offset };
        }

        _collection?.Add(finding with { Offset = Offset });
        Count++;
    }

    // Building the finding here keeps its large temporary out of the callers' frames.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Report(
        KlvRule rule,
        object? subject,
        KlvRuleAttribute? declared = null,
        long actual = 0,
        long expected = 0,
        string? note = null,
        scoped ReadOnlySpan<char> text = default,
        KlvSeverity? severity = null
    )
    {
        var finding = new KlvFinding(rule, subject, declared)
        {
            Actual = actual,
            Expected = expected,
            Note = note,
            Text = Excerpt.Of(text),
        };
        Report(severity is { } chosen ? finding with { Severity = chosen } : finding);
    }
}

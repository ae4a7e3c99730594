using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Tells each thing once, however many rows it is true of. Text has rows and no offsets, so the message names the place.</summary>
internal sealed class ImportWarnings(Action<KlvFinding>? onFinding)
{
    private const int MaxSubjects = 1000;

    private readonly HashSet<(KlvRule Rule, string Subject)> _told = [];

    public void Tell(KlvRule rule, string subject, string message)
    {
        if (_told.Count > MaxSubjects || !_told.Add((rule, subject)))
        {
            return;
        }

        string last = _told.Count > MaxSubjects ? " No more such warnings are given." : "";
        onFinding?.Invoke(new KlvFinding(rule, 0, message + last) { Severity = KlvSeverity.Warning });
    }
}

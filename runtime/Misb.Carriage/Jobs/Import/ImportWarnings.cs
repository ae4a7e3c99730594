using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Tells each thing once, however many rows it is true of. Text has rows and no offsets, so the message names the place.</summary>
internal sealed class ImportWarnings(TelemetryReadOptions options)
{
    private const int MaxSubjects = 1000;

    private readonly HashSet<(KlvRule Rule, string Subject)> _told = [];

    /// <summary>Tells what is lacking, and which option would give it.</summary>
    public void Tell(KlvRule rule, string fault, TelemetryRemedy remedy) =>
        Tell(rule, fault, $"{fault} {options.AdviceOf?.Invoke(remedy) ?? remedy.Advice}");

    /// <summary>Tells of a fault that a relay goes on behind.</summary>
    public void TellGap(string fault) =>
        Tell(ImportRules.Gap, fault, $"The video goes on, with its marking unreadable until that is sent again. {fault}");

    public void Tell(KlvRule rule, string subject, string message)
    {
        if (_told.Count > MaxSubjects || !_told.Add((rule, subject)))
        {
            return;
        }

        string last = _told.Count > MaxSubjects ? " No more such warnings are given." : "";
        options.OnFinding?.Invoke(new KlvFinding(rule, 0, message + last) { Severity = KlvSeverity.Warning });
    }
}

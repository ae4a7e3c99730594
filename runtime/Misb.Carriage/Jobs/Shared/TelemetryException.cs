using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Text that cannot become KLV. The message names the row, the column and the cause.</summary>
public sealed class TelemetryException : FormatException
{
    internal TelemetryException(string message, KlvRule? rule = null)
        : base(message)
    {
        Fault = message;
        Rule = rule;
    }

    internal TelemetryException(string fault, TelemetryRemedy remedy, KlvRule? rule = null)
        : base($"{fault} {remedy.Advice}")
    {
        Fault = fault;
        Remedy = remedy;
        Rule = rule;
    }

    /// <summary>The rule that a value breaks; null when the text itself cannot be made out.</summary>
    public KlvRule? Rule { get; }

    /// <summary>The message up to the advice of its <see cref="Remedy"/>.</summary>
    internal string Fault { get; }

    internal TelemetryRemedy? Remedy { get; }
}

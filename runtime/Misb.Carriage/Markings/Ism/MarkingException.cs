namespace Misb.Carriage.Gimi;

/// <summary>A marking is missing, cannot be mapped, or cannot be ordered against another. No marking is guessed in its place.</summary>
/// <param name="message">Which marking, and why.</param>
public sealed class MarkingException(string message) : Exception(message);

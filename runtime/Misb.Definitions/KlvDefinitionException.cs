namespace Misb.Definitions;

/// <summary>Definitions have errors, so none of them was loaded. The message has a line for each mistake.</summary>
public sealed class KlvDefinitionException : FormatException
{
    internal KlvDefinitionException(IReadOnlyList<KlvDefinitionMistake> mistakes)
        : base(string.Join('\n', mistakes)) => Mistakes = mistakes;

    /// <summary>All the errors and warnings.</summary>
    public IReadOnlyList<KlvDefinitionMistake> Mistakes { get; }
}

namespace Misb.Carriage.Markings;

/// <summary>A marking in the words and colour of a banner. It repeats what the input says, and is no authority on marking rules.</summary>
/// <param name="Text">The words.</param>
/// <param name="Style">The class that colours it.</param>
internal sealed record Banner(string Text, string Style)
{
    /// <summary>The banner of a whole input.</summary>
    public static Banner Of(MediaMarkings markings) => Of(markings.Highest);

    public static Banner Of(SecurityMarking marking) => new(marking.Value.ToString(), marking.Classification?.ToString() ?? "unknown");
}

namespace Misb.Carriage.Reporting;

/// <summary>A marking's banner as the report shows it.</summary>
/// <param name="Text">The words.</param>
/// <param name="Style">The class that colours it.</param>
internal sealed record ColouredBanner(string Text, string Style)
{
    public static ColouredBanner Of(SecurityMarking marking) =>
        new(marking.Value.ToString(), marking.Classification?.ToString() ?? "unknown");
}

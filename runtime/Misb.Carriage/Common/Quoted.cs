namespace Misb.Carriage.Gimi;

/// <summary>Puts a file's text into a message: short, and without control characters.</summary>
internal static class Quoted
{
    private const int MaxLength = 200;

    public static string Text(string? text) => $"'{Printable(text?.Length > MaxLength ? text[..MaxLength] + "…" : text ?? "")}'";

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}

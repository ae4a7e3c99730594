using Misb.Klv;

namespace Misb.Carriage;

/// <summary>Puts a file's text into a message: short, and without control characters.</summary>
internal static class Quoted
{
    private const int MaxLength = 200;

    public static string Text(string? text)
    {
        text ??= "";
        string shown = text.Length > MaxLength ? text[..MaxLength] + "…" : text;
        return $"'{Printable(shown)}'";
    }

    public static string Printable(string text) => ControlCharacters.Replace(text, '?');
}

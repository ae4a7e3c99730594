using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Misb.Generators.Emit;

/// <summary>Writes single values as C#, the same in every culture and on every runtime.</summary>
internal static class Literals
{
    /// <summary>Of these, the first that reads back is taken. "R" gives other digits on .NET Framework, and so in Visual Studio.</summary>
    private static readonly string[] Precisions = ["G15", "G16", "G17"];

    public static string Of(object value) =>
        value switch
        {
            string text => SymbolDisplay.FormatLiteral(text, quote: true),
            bool flag => flag ? "true" : "false",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            double number => Real(number),
            Enum => $"{NameOf(value.GetType())}.{value}",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    public static string Hex(ulong value) => "0x" + value.ToString("X", CultureInfo.InvariantCulture);

    public static string NameOf(Type type) =>
        type.FullName switch
        {
            "System.String" => "string",
            "System.Int32" => "int",
            "System.Int64" => "long",
            "System.Double" => "double",
            _ => $"global::{type.FullName}",
        };

    private static string Real(double number)
    {
        string text = Precisions
            .Select(precision => number.ToString(precision, CultureInfo.InvariantCulture))
            .First(text => double.Parse(text, CultureInfo.InvariantCulture) == number);
        bool looksWhole = text.IndexOfAny(['.', 'E']) < 0;
        return looksWhole ? text + ".0" : text;
    }
}

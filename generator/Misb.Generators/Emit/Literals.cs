using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;

namespace Misb.Generators.Emit;

/// <summary>Writes values as C#. A declaration is written from its properties, both as an attribute and as the object that a descriptor takes.</summary>
internal static class Literals
{
    private static readonly ConcurrentDictionary<Type, Shape> Shapes = new();

    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            string text => SymbolDisplay.FormatLiteral(text, quote: true),
            bool flag => flag ? "true" : "false",
            double number => double.IsInfinity(number) ? $"double.{(number > 0 ? "Positive" : "Negative")}Infinity" : Shortest(number),
            Enum => $"{NameOf(value.GetType())}.{value}",
            Array array => $"[{string.Join(", ", array.Cast<object>().Select(Of))}]",
            KlvEnumDescriptor values =>
                $"new({Of(values.Name)}, isFlags: {Of(values.IsFlags)},\n[\n{string.Concat(values.Declared.Select(member => $"    {Of(member)},\n"))}])",
            KlvBitFieldDescriptor field =>
                $"new({Of(field.Name)}, shift: {Of(field.Shift)}, width: {Of(field.Width)}{(field.Enum is null ? "" : $", {Of(field.Enum)}")})",
            Attribute declaration => Object(declaration),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    /// <summary>Such as <c>new("Mode", …) { Tag = 3 }</c>.</summary>
    public static string Object(Attribute declaration, params string[] extraProperties)
    {
        Shape shape = Shapes.GetOrAdd(declaration.GetType(), Shape.Of);
        string[] properties =
        [
            .. shape.Given(declaration).Select(property => $"{property.Name} = {Of(property.Value)}"),
            .. extraProperties,
        ];
        string line = string.Join(", ", properties);
        return $"new({string.Join(", ", shape.Arguments(declaration).Select(Of))})"
            + (
                properties.Length == 0 ? ""
                : line.Length < 100 || declaration is KlvRuleAttribute or KlvMemberAttribute ? $" {{ {line} }}"
                : $"\n{{\n{string.Concat(properties.Select(property => $"    {property.Replace("\n", "\n    ")},\n"))}}}"
            );
    }

    /// <summary>The declaration and its rules as attributes. What an attribute cannot hold, and what only people read, is left out.</summary>
    public static string Attributes(Attribute declaration, IEnumerable<KlvRuleAttribute>? rules = null)
    {
        Shape shape = Shapes.GetOrAdd(declaration.GetType(), Shape.Of);
        IEnumerable<string> named = shape
            .Given(declaration)
            .Where(property => property.Name != "Doc" && IsConstant(property.Value.GetType()))
            .Select(property =>
                $"{property.Name} = {(property.Value is Array array ? $"new {NameOf(array.GetType().GetElementType())}[] {{ {string.Join(", ", array.Cast<object>().Select(Of))} }}" : Of(property.Value))}"
            );
        string name = NameOf(declaration.GetType());
        return $"[{name.Substring(0, name.Length - nameof(Attribute).Length)}({string.Join(", ", shape.Arguments(declaration).Select(Of).Concat(named))})]"
            + string.Concat((rules ?? []).Select(rule => "\n" + Attributes(rule)));
    }

    // "R" gives other digits on .NET Framework, where Visual Studio runs the generator.
    private static string Shortest(double number)
    {
        string text = Enumerable
            .Range(15, 3)
            .Select(digits => number.ToString("G" + Of(digits), CultureInfo.InvariantCulture))
            .First(text => double.Parse(text, CultureInfo.InvariantCulture) == number);
        return text.IndexOfAny(['.', 'E']) < 0 ? text + ".0" : text;
    }

    private static bool IsConstant(Type type) =>
        type.IsArray ? IsConstant(type.GetElementType()) : type.IsPrimitive || type.IsEnum || type == typeof(string);

    private static string NameOf(Type type) =>
        type == typeof(string) ? "string"
        : type == typeof(int) ? "int"
        : type == typeof(long) ? "long"
        : type == typeof(double) ? "double"
        : $"{(type.Namespace == typeof(KlvType).Namespace ? "Klv" : "Gen")}::{type.Name}";

    /// <summary>A declaration's constructor arguments, and its settable properties with their defaults.</summary>
    private sealed record Shape(PropertyInfo[] Fixed, (PropertyInfo Property, object? Default)[] Settable)
    {
        public static Shape Of(Type type)
        {
            PropertyInfo[] properties =
            [
                .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
                    .OrderBy(property => property.MetadataToken),
            ];
            PropertyInfo[] arguments = [.. properties.Where(property => !property.CanWrite)];
            object blank = type.GetConstructors()[0].Invoke(new object?[arguments.Length]);
            return new Shape(
                arguments,
                [.. properties.Where(property => property.CanWrite).Select(property => (property, (object?)property.GetValue(blank)))]
            );
        }

        public IEnumerable<object> Arguments(Attribute declaration) => Fixed.Select(property => property.GetValue(declaration));

        public IEnumerable<(string Name, object Value)> Given(Attribute declaration) =>
            Settable
                .Select(entry => (entry.Property.Name, Value: entry.Property.GetValue(declaration), entry.Default))
                .Where(entry =>
                    entry.Value is not (null or Array { Length: 0 }) && (entry.Default is null || !entry.Default.Equals(entry.Value))
                )
                .Select(entry => (entry.Name, entry.Value));
    }
}

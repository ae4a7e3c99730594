using System.Collections.Concurrent;
using System.Reflection;

namespace Misb.Generators.Emit;

/// <summary>Writes a declaration, such as a <see cref="KlvItemAttribute"/>, as an attribute or as the object for a descriptor.</summary>
/// <remarks>Both are written from the declaration's own properties, so a new property needs no code here.</remarks>
internal static class DeclarationCode
{
    private static readonly ConcurrentDictionary<Type, Shape> Shapes = new();

    /// <summary>Such as <c>new("Mode", …) { Tag = 3 }</c>.</summary>
    public static Code AsObject(Attribute declaration, params Code[] moreProperties)
    {
        Shape shape = ShapeOf(declaration);
        Code creation = Code.Call("new", [.. shape.Arguments(declaration)]);
        IEnumerable<Code> given = shape.Given(declaration).Select(property => ValueOf(property.Value).Prepend($"{property.Name} = "));
        Code[] properties = [.. given, .. moreProperties];
        return properties.Length == 0 ? creation : Code.Initializer(creation.ToString(), properties);
    }

    /// <summary>The declaration as an attribute. What an attribute cannot hold, and what only people read, is left out.</summary>
    public static Code AsAttribute(Attribute declaration)
    {
        Shape shape = ShapeOf(declaration);
        IEnumerable<Code> named = shape
            .Given(declaration)
            .Where(property => property.Name != nameof(KlvItemAttribute.Doc) && IsConstant(property.Value.GetType()))
            .Select(property => ConstantOf(property.Value).Prepend($"{property.Name} = "));
        string type = Literals.NameOf(declaration.GetType());
        string name = type.Substring(0, type.Length - nameof(Attribute).Length);
        return Code.Call($"[{name}", [.. shape.Arguments(declaration), .. named]).Append("]");
    }

    private static Shape ShapeOf(Attribute declaration) => Shapes.GetOrAdd(declaration.GetType(), type => new Shape(type));

    private static Code ValueOf(object value) =>
        value switch
        {
            Array array => Code.List(array.Cast<object>().Select(ValueOf)),
            Attribute declaration => AsObject(declaration),
            KlvEnumDescriptor values => Code.Call(
                "new",
                Literals.Of(values.Name),
                Named("isFlags", values.IsFlags),
                ValueOf(values.Declared)
            ),
            KlvBitFieldDescriptor field => BitField(field),
            _ => Literals.Of(value),
        };

    private static Code BitField(KlvBitFieldDescriptor field)
    {
        Code[] arguments = [Literals.Of(field.Name), Named("shift", field.Shift), Named("width", field.Width)];
        return Code.Call("new", field.Enum is null ? arguments : [.. arguments, ValueOf(field.Enum)]);
    }

    private static string Named(string parameter, object value) => $"{parameter}: {Literals.Of(value)}";

    private static Code ConstantOf(object value) =>
        value is Array array
            ? Code.Initializer($"new {Literals.NameOf(array.GetType().GetElementType())}[]", array.Cast<object>().Select(ConstantOf))
            : Literals.Of(value);

    private static bool IsConstant(Type type) =>
        type.IsArray ? IsConstant(type.GetElementType()) : type.IsPrimitive || type.IsEnum || type == typeof(string);

    /// <summary>A kind of declaration. Its read-only properties are its constructor's arguments, in order.</summary>
    private sealed class Shape
    {
        private readonly PropertyInfo[] _arguments;
        private readonly PropertyInfo[] _settable;
        private readonly object?[] _blankValues;

        public Shape(Type type)
        {
            PropertyInfo[] properties = type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly);
            PropertyInfo[] inSourceOrder = [.. properties.OrderBy(property => property.MetadataToken)];
            _arguments = Array.FindAll(inSourceOrder, property => !property.CanWrite);
            _settable = Array.FindAll(inSourceOrder, property => property.CanWrite);
            object blank = type.GetConstructors()[0].Invoke(new object?[_arguments.Length]);
            _blankValues = Array.ConvertAll(_settable, property => property.GetValue(blank));
        }

        public IEnumerable<Code> Arguments(Attribute declaration) => _arguments.Select(property => ValueOf(property.GetValue(declaration)));

        /// <summary>The properties that differ from those of a blank declaration.</summary>
        public IEnumerable<(string Name, object Value)> Given(Attribute declaration)
        {
            for (int index = 0; index < _settable.Length; index++)
            {
                PropertyInfo property = _settable[index];
                object? value = property.GetValue(declaration);
                if (value is not (null or Array { Length: 0 }) && !value.Equals(_blankValues[index]))
                {
                    yield return (property.Name, value);
                }
            }
        }
    }
}

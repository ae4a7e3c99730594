using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Reflection;

namespace Misb.Klv.Tests;

/// <summary>Lists what the members of a set's generated decoder give, in a form that can be compared.</summary>
internal sealed class TypedReading
{
    private static readonly ConcurrentDictionary<KlvSetDescriptor, TypedReading> BySet = new();

    private readonly Decoding _decode;
    private readonly Viewing _view;

    private TypedReading(KlvSetDescriptor set)
    {
        string name = set.FullName + "Decoder";
        Type type = typeof(TypedReading).Assembly.GetType(name) ?? Shipped.TypeNamed(name);
        ParameterExpression decoder = Expression.Variable(type);
        Expression[] members = [.. set.Items.Select(item => Comparable(Expression.Property(decoder, item.Name)))];
        _decode = CompileDecoding(decoder, members);

        ParameterExpression view = Expression.Parameter(typeof(KlvSet));
        Expression create = Expression.Assign(decoder, Expression.New(type.GetConstructor([typeof(KlvSet)])!, view));
        _view = Expression.Lambda<Viewing>(Expression.Block([decoder], create, ListOf(members)), view).Compile();
    }

    private delegate List<object?> Decoding(ReadOnlySpan<byte> packet, KlvLayoutCache? layouts, KlvDecodeOptions options);

    private delegate List<object?> Viewing(KlvSet set);

    public static TypedReading Of(KlvSetDescriptor set) => BySet.GetOrAdd(set, set => new TypedReading(set));

    /// <summary>What <c>TryDecode</c> returns, its error, and then each member.</summary>
    public List<object?> Decode(byte[] packet, KlvLayoutCache? layouts, KlvDecodeOptions options) => _decode(packet, layouts, options);

    /// <summary>Each member of a decoder that is made from a view.</summary>
    public List<object?> View(KlvSet set) => _view(set);

    private static Decoding CompileDecoding(ParameterExpression decoder, Expression[] members)
    {
        ParameterExpression packet = Expression.Parameter(typeof(ReadOnlySpan<byte>));
        ParameterExpression layouts = Expression.Parameter(typeof(KlvLayoutCache));
        ParameterExpression options = Expression.Parameter(typeof(KlvDecodeOptions));
        ParameterExpression error = Expression.Variable(typeof(KlvError));
        Expression isRead = Expression.Condition(
            Expression.Equal(layouts, Expression.Constant(null)),
            TryDecode(packet, decoder, error, options),
            TryDecode(packet, layouts, decoder, error, options)
        );
        Expression results = ListOf([isRead, Expression.Property(error, nameof(KlvError.Finding)), .. members]);
        return Expression.Lambda<Decoding>(Expression.Block([decoder, error], results), packet, layouts, options).Compile();

        Expression TryDecode(params Expression[] arguments) =>
            Expression.Call(
                decoder.Type.GetMethods().Single(method => method.Name == "TryDecode" && method.GetParameters().Length == arguments.Length),
                arguments
            );
    }

    private static ListInitExpression ListOf(Expression[] values) =>
        Expression.ListInit(Expression.New(typeof(List<object?>)), values.Select(value => Expression.Convert(value, typeof(object))));

    /// <summary>A view cannot be boxed, so it is told by its bytes, its count or its text.</summary>
    private static Expression Comparable(Expression member)
    {
        if (!member.Type.IsByRefLike)
        {
            return member;
        }

        if (member.Type == typeof(ReadOnlySpan<byte>))
        {
            return Expression.Call(typeof(Convert).GetMethod(nameof(Convert.ToHexString), [member.Type])!, member);
        }

        MethodInfo toString = member.Type.GetMethod(nameof(ToString), [])!;
        return toString.DeclaringType == member.Type
            ? Expression.Call(member, toString)
            : Expression.Property(member, member.Type.GetProperty("Count") ?? member.Type.GetProperty("HasValue")!);
    }
}

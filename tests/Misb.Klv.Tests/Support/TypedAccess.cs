using System.Buffers;
using System.Linq.Expressions;
using System.Reflection;

namespace Misb.Klv.Tests;

/// <summary>
/// Calls the generated members of any set, so that one test covers them all. Compiled expressions allocate nothing when they run.
/// </summary>
internal static class TypedAccess
{
    public delegate void Reader(KlvSet set);

    public delegate bool Writer(Span<byte> destination, out int written, out KlvError error);

    private static readonly Dictionary<KlvSetDescriptor, Reader> Readers = [];

    /// <summary>Reads every member of a set's decoder, through nested sets and lists.</summary>
    public static Reader ReaderOf(KlvSetDescriptor set)
    {
        lock (Readers)
        {
            if (!Readers.TryGetValue(set, out Reader? reader))
            {
                reader = CompileReader(set);
                Readers[set] = reader;
            }

            return reader;
        }
    }

    public static void ReadNested(KlvSet set)
    {
        if (set.HasValue)
        {
            ReaderOf(set.Descriptor)(set);
        }
    }

    /// <summary>A typed member's value, for those that are not views.</summary>
    public static object? Get(KlvSet set, KlvItemDescriptor item)
    {
        ParameterExpression view = Expression.Parameter(typeof(KlvSet));
        Expression member = Expression.Property(
            Expression.New(TypeOf(set.Descriptor, "Decoder").GetConstructor([typeof(KlvSet)])!, view),
            item.Name
        );
        return Expression
            .Lambda<Getter>(Expression.Convert(item.IsText ? Expression.Call(member, "ToString", null) : member, typeof(object)), view)
            .Compile()(set);
    }

    /// <summary>An encoder holding those values of a decoded set that <paramref name="keep"/> accepts.</summary>
    public static object EncoderFrom(KlvSet set, Func<object, bool> keep)
    {
        object encoder = Activator.CreateInstance(TypeOf(set.Descriptor, "Encoder"))!;
        encoder.GetType().GetProperty("AllowPartial")?.SetValue(encoder, true);
        if (set.Descriptor.VersionItem is { } version && encoder.GetType().GetProperty(version.Name) is { } stated)
        {
            // First, since it decides which of the other values are valid.
            stated.SetValue(encoder, ValueOf(set.GetItem(version), Nullable.GetUnderlyingType(stated.PropertyType)!, keep));
        }

        foreach (KlvItem item in set)
        {
            if (encoder.GetType().GetProperty(item.Descriptor!.Name) is { } property)
            {
                Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
                object? value = item switch
                {
                    { IsList: true } => ListOf(item.AsList(), type, keep),
                    { Descriptor.Repeats: true } => ListOf(set.Items(item.Descriptor, set.Version), type, keep),
                    _ => ValueOf(item, type, keep),
                };
                property.SetValue(encoder, value);
                if (!keep(encoder))
                {
                    property.SetValue(encoder, null);
                }
            }
        }

        return encoder;
    }

    public static KlvRecord RecordOf(KlvSet set)
    {
        ParameterExpression view = Expression.Parameter(typeof(KlvSet));
        Expression decoder = Expression.New(TypeOf(set.Descriptor, "Decoder").GetConstructor([typeof(KlvSet)])!, view);
        return (KlvRecord)Expression.Lambda<Getter>(Expression.Call(decoder, "ToRecord", null), view).Compile()(set)!;
    }

    public static object EncoderOf(KlvRecord record) =>
        record.GetType().GetMethod("ToEncoder")!.Invoke(record, BindingFlags.DoNotWrapExceptions, null, null, null)!;

    public static Writer WriterOf(object encoder) =>
        encoder
            .GetType()
            .GetMethods()
            .Single(method => method.Name == "TryEncodeValue" && method.GetParameters()[0].ParameterType != typeof(IBufferWriter<byte>))
            .CreateDelegate<Writer>(encoder);

    public static IReadOnlyList<KlvFinding> Validate(object encoder) =>
        (IReadOnlyList<KlvFinding>)encoder.GetType().GetMethod("Validate", [])!.Invoke(encoder, null)!;

    private static Type TypeOf(KlvSetDescriptor set, string suffix) => Shipped.TypeNamed(set.FullName + suffix);

    private static Reader CompileReader(KlvSetDescriptor set)
    {
        ParameterExpression view = Expression.Parameter(typeof(KlvSet));
        ParameterExpression decoder = Expression.Variable(TypeOf(set, "Decoder"));
        Expression create = Expression.Assign(decoder, Expression.New(decoder.Type.GetConstructor([typeof(KlvSet)])!, view));
        IEnumerable<Expression> reads = set.Items.Select(item => Touch(item, Expression.Property(decoder, item.Name)));
        return Expression.Lambda<Reader>(Expression.Block([decoder], [create, .. reads]), view).Compile();
    }

    private static BlockExpression Touch(KlvItemDescriptor item, Expression member)
    {
        ParameterExpression value = Expression.Variable(member.Type);
        return Expression.Block([value], Expression.Assign(value, member), ReadContents(item, value));
    }

    /// <summary>A view decodes nothing until it is used, so this walks a list, enters a set or measures a text.</summary>
    private static Expression ReadContents(KlvItemDescriptor item, ParameterExpression value)
    {
        if (value.Type.GetMethod("MoveNext") is not null)
        {
            LabelTarget done = Expression.Label();
            Expression readCurrent = Touch(item, Expression.Property(value, "Current"));
            Expression step = Expression.IfThenElse(Expression.Call(value, "MoveNext", null), readCurrent, Expression.Break(done));
            return Expression.Loop(step, done);
        }

        if (value.Type.GetMethod("AsSet") is not null)
        {
            return Expression.Call(typeof(TypedAccess), nameof(ReadNested), null, Expression.Call(value, "AsSet", null));
        }

        return item.IsText ? Expression.Property(value, "Length") : Expression.Empty();
    }

    private static object? UnlessEmpty(object encoder) =>
        (int)encoder.GetType().GetMethod("GetValueSize")!.Invoke(encoder, null)! > 0 ? encoder : null;

    private static St1303.MdArrayEncoder ArrayFor(KlvItemDescriptor item)
    {
        int[] matrix = item.GetOption("element") == "imapb" ? [3, 2] : [2, 3];
        return new St1303.MdArrayEncoder { Dimensions = item.GetOption("shape") == "*" ? [6] : matrix, Values = [0, 1, 0, 1, 1, 0] };
    }

    private static object? ListOf(KlvItems items, Type list, Func<object, bool> keep)
    {
        Type element = list.GetGenericArguments()[0];
        List<object> values = [];
        foreach (KlvItem item in items)
        {
            values.AddRange(ValueOf(item, element, keep) is { } value ? [value] : []);
        }

        var array = Array.CreateInstance(element, values.Count);
        Array.Copy(values.ToArray(), array, values.Count);
        return list.GetMethod("op_Implicit", BindingFlags.Public | BindingFlags.Static, [array.GetType()])!.Invoke(null, [array]);
    }

    private static object? ValueOf(KlvItem item, Type type, Func<object, bool> keep) =>
        item.State != KlvState.Value
            ? null
            : item.Descriptor! switch
            {
                { Type: KlvType.Nested } => UnlessEmpty(EncoderFrom(item.AsSet(), keep)),
                { Type: KlvType.Codec, Codec: St1010.SdccCodec } => null,
                { Type: KlvType.Codec } known => ArrayFor(known),
                { Type: KlvType.Time } => item.AsTime(),
                { Type: KlvType.Uuid } => item.AsGuid(),
                { Type: KlvType.Key } => item.AsKey(),
                { Type: KlvType.Bytes } => new ReadOnlyMemory<byte>(item.Bytes.ToArray()),
                { Type: KlvType.BitSet } => (KlvList<int>)[1, 9],
                { IsText: true } => item.AsText().ToString(),
                { IsNumber: true } => item.AsDouble(),
                { Enum: not null } => Enum.ToObject(type, item.AsUInt64()!.Value),
                { Bits.Count: > 0 } => Activator.CreateInstance(type, item.AsUInt64()),
                _ => Convert.ChangeType((object?)item.AsInt64() ?? item.AsUInt64(), type, provider: null),
            };

    private delegate object? Getter(KlvSet set);
}

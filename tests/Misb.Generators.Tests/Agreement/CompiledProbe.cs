using System.Reflection;
using System.Text;
using Misb.Klv;
using static System.FormattableString;

namespace Misb.Generators.Tests.Agreement;

/// <summary>Reads a packet with a compiled decoder, and adds each of its values and findings to a list.</summary>
/// <returns>Why the packet is refused, or null.</returns>
internal delegate string? Probe(byte[] packet, KlvDecodeOptions options, List<object?> values, List<KlvFinding> findings);

/// <summary>Writes the C# that reads every property of a decoder. Reflection cannot, since a decoder is a ref struct.</summary>
internal static class CompiledProbe
{
    public static string SourceFor(KlvSetDescriptor root, string className) =>
        $$"""
            using System;
            using System.Collections.Generic;
            using Misb.Klv;

            internal static class {{className}}
            {
                public static string? Read(byte[] packet, KlvDecodeOptions options, List<object?> values, List<KlvFinding> findings)
                {
                    if (!{{root.FullName}}Decoder.TryDecode(packet, out var decoder, out KlvError error, options))
                    {
                        return error.ToString();
                    }

                    Add(values, decoder);
                    findings.AddRange(decoder.Validate());
                    return null;
                }

                static void Add(List<object?> values, object? value) => values.Add(value);
                static void Add(List<object?> values, KlvText text) => values.Add(text.HasValue ? text.ToString() : null);
                static void Add(List<object?> values, ReadOnlySpan<byte> bytes) => values.Add(Convert.ToHexString(bytes));
                static void Add(List<object?> values, KlvBitSet bits) { foreach (int bit in bits) values.Add(bit); }
                {{string.Concat(SetsIn(root).Distinct().Select(MethodFor))}}
            }
            """;

    public static Probe Find(Assembly assembly, string className) =>
        assembly.GetType(className)!.GetMethod("Read")!.CreateDelegate<Probe>();

    private static IEnumerable<KlvSetDescriptor> SetsIn(KlvSetDescriptor set) =>
        set.Items.Select(item => item.Nested).OfType<KlvSetDescriptor>().SelectMany(SetsIn).Append(set);

    private static string MethodFor(KlvSetDescriptor set)
    {
        var code = new StringBuilder();
        code.AppendLine(Invariant($"static void Add(List<object?> values, {set.FullName}Decoder set) {{"));
        code.AppendLine("if (!set.HasValue) { values.Add(null); return; }");
        foreach (KlvItemDescriptor item in set.Items.Where(item => !item.IsChecksum))
        {
            code.AppendLine(Invariant($"values.Add(\"{item.Name}:\");"));
            code.AppendLine(Invariant($"values.Add(set.GetState({set.FullName}Item.{item.Name}).ToString());"));
            bool isMany = item.IsList || item.Repeats;
            code.AppendLine(isMany ? $"foreach (var one in set.{item.Name}) Add(values, one);" : $"Add(values, set.{item.Name});");
        }

        return code.AppendLine("}").ToString();
    }
}

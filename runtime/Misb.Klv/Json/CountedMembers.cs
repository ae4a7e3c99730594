using System.Text.Json;
using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>The counts in the JSON of a pack: it may leave them out, and may not contradict them.</summary>
internal static class CountedMembers
{
    /// <summary>The members, with one for each of the <see cref="ImpliedFields"/> that is due.</summary>
    public static List<Occurrence> WithImplied(KlvSetDescriptor pack, List<Occurrence> given)
    {
        List<Occurrence> members = [.. given];
        IEnumerable<KlvItemDescriptor> valued = members
            .Where(member => member.Item is not null && member.Value.Kind != JsonValueKind.Null)
            .Select(member => member.Item!);
        foreach (KlvItemDescriptor field in ImpliedFields.Due(pack, ImpliedFields.MaskOf(valued)))
        {
            // A field with a length before it can be sent without a value, which null asks for.
            if (field.IsBareField || Occurrences.ValueOf(field, members).Kind == JsonValueKind.Undefined)
            {
                _ = members.RemoveAll(member => member.Item == field);
                members.Add(new Occurrence(field.Name, field, Imply(field, members)));
            }
        }

        return members;
    }

    /// <summary>Refuses a field that has just been written in so many bytes, unless its count leads a reader to their end.</summary>
    /// <param name="field">A field that <see cref="KlvItemDescriptor.IsCounted"/>.</param>
    /// <param name="value">Its value.</param>
    /// <param name="size">The bytes that were written for it.</param>
    /// <param name="counter">The value of its counter, if it has one.</param>
    /// <param name="writer">Takes the refusal.</param>
    public static void Check(KlvItemDescriptor field, in GivenValue value, int size, in GivenValue counter, ref KlvWriter writer)
    {
        // Whether it may be left out is a matter of the pack's structure.
        if (value.Kind == JsonValueKind.Null)
        {
            return;
        }

        long stated = field.Counter is null ? field.Declared.Count : (long?)JsonValues.ParseInteger(field.Counter, counter) ?? 0;
        int count = field.Declared switch
        {
            { List: KlvListKind.None } => size,
            { List: KlvListKind.Packed, Length: > 0 and int each } => size / each,
            _ => CountOf(field, value),
        };
        if (count != stated)
        {
            writer.Refuse(field, new MiscountedField(count, stated));
        }
    }

    private static GivenValue Imply(KlvItemDescriptor field, List<Occurrence> members) =>
        ImpliedFields.IsFiller(field)
            ? GivenValue.Of("")
            : GivenValue.Of(ImpliedFields.CountedBy(field).Max(counted => CountOf(counted, Occurrences.ValueOf(counted, members))));

    private static int CountOf(KlvItemDescriptor field, in GivenValue value) =>
        value.Kind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => 0,
            JsonValueKind.Array => value.Json.GetArrayLength(),
            _ when field.IsList => 1,
            _ when field.IsText => TextRules.SizeOf(field, value.Scalar),
            _ => JsonValues.ParseHex(value.Scalar)?.Length ?? 0,
        };
}

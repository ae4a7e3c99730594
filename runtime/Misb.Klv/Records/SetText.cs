using System.Globalization;
using System.Text;

namespace Misb.Klv;

/// <summary>A set on one line for people, such as <c>Gimbal { Pan = 1.5, Name = "EO" }</c>.</summary>
/// <remarks>Records are compared by this text, so it must show every value exactly, and nothing of how the values were sent.</remarks>
internal static class SetText
{
    public const string ZeroLength = "(zero length)";

    public static string Of(scoped in KlvSet set)
    {
        if (!set.HasValue)
        {
            return "(no value)";
        }

        List<(int Slot, string Name, string Value)> members = [];
        KlvItems items = set.GetEnumerator();
        while (items.MoveNext())
        {
            KlvItem item = items.Current;
            if (item.Descriptor is not { IsChecksum: true })
            {
                members.Add((item.Descriptor?.Slot ?? int.MaxValue, SetToJson.NameOf(item), ValueOf(item)));
            }
        }

        IEnumerable<string> sorted = members
            .OrderBy(member => member.Slot)
            .ThenBy(member => member.Name, StringComparer.Ordinal)
            .Select(member => $"{member.Name} = {member.Value}");
        return Braced(set.Descriptor, WithUnread(sorted, items.Unread));
    }

    public static string Braced(KlvSetDescriptor set, IEnumerable<string> members) =>
        string.Join(", ", members) is { Length: > 0 } all ? $"{set.Name} {{ {all} }}" : $"{set.Name} {{ }}";

    public static string Bracketed(IEnumerable<string> elements) => $"[{string.Join(", ", elements)}]";

    public static string Quoted(string text) => $"\"{ControlCharacters.Escape(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    public static string Number(double value) =>
        double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : $"({JsonValues.NameOf(KlvSpecialValue.KindOf(value))})";

    /// <summary>Bytes that are no value, such as <c>(malformed 0102)</c>.</summary>
    public static string Raw(string kind, scoped ReadOnlySpan<byte> bytes) => $"({kind} {Convert.ToHexString(bytes)})";

    private static string ValueOf(scoped in KlvItem item) =>
        item switch
        {
            { State: KlvState.ZeroLength } => ZeroLength,
            { State: KlvState.Malformed } => Raw("malformed", item.Bytes),
            { Descriptor: null } => Raw("unknown", item.Bytes),
            { IsList: true } => ListOf(item.AsList()),
            { Descriptor.Type: KlvType.Nested } => Of(item.AsSet()),
            { Descriptor.Type: KlvType.Time } => $"{item.AsTime()}",
            { Descriptor.IsText: true } => TextOf(item.AsText()),
            { Descriptor.IsNumber: true } => Number(item.AsDouble() ?? KlvSpecialValue.Of(item.Special)),
            { Descriptor.Type: KlvType.Codec } => SetToJson.ToText(item),
            _ => SetToJson.ToText(item).Replace("\"", ""),
        };

    private static string TextOf(scoped KlvText text)
    {
        string chars = text.ToString()!;
        return chars.Contains((char)Rune.ReplacementChar.Value) ? $"{Quoted(chars)} {Raw("sent as", text.Bytes)}" : Quoted(chars);
    }

    private static string ListOf(scoped KlvItems elements)
    {
        List<string> values = [];
        while (elements.MoveNext())
        {
            values.Add(ValueOf(elements.Current));
        }

        return Bracketed(WithUnread(values, elements.Unread));
    }

    private static IEnumerable<string> WithUnread(IEnumerable<string> parts, scoped ReadOnlySpan<byte> unread) =>
        unread.IsEmpty ? parts : parts.Append(Raw("unreadable", unread));
}

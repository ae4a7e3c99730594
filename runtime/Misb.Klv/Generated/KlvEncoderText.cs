using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Misb.Klv.CompilerServices;

/// <summary>Prints a generated encoder. It shows the values as they were assigned, also those that could not be encoded.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KlvEncoderText
{
    // Encoders can hold each other in a cycle, through lists. Once one is too deep, all the remaining lists are cut short.
    [ThreadStatic]
    private static int _listDepth;

    [ThreadStatic]
    private static bool _isAbandoned;

    /// <summary>The set's name and the items that would be written.</summary>
    /// <param name="set">Its descriptor.</param>
    /// <param name="present">A bit for each slot that has a value.</param>
    /// <param name="lengths">The lengths that the caller has chosen.</param>
    /// <param name="unknown">The items that the definition does not have.</param>
    /// <param name="kept">What it has kept of a decoded set.</param>
    /// <param name="values">The value of each property, by slot.</param>
    public static string Of<TItem>(
        KlvSetDescriptor set,
        ReadOnlySpan<ulong> present,
        KlvList<(TItem Item, int Length)> lengths,
        KlvList<KlvUnknownItem> unknown,
        KlvKeptItems? kept,
        object?[] values
    )
        where TItem : struct, Enum
    {
        List<string> members = [];
        foreach (KlvItemDescriptor item in set.Slots.AsSpan(0, values.Length))
        {
            object? value = values[item.Slot];
            if (PresenceRules.Has(present, item.Slot))
            {
                bool isKeptWhole = value is null || ((item.Repeats || item.IsList) && value is IKlvList { Count: 0 });
                members.Add($"{item.Name} = {(isKeptWhole ? "(as it was read)" : ValueOf(value))}");
            }
            else if (lengths.Span.Contains((Unsafe.BitCast<int, TItem>(item.Id), 0)))
            {
                members.Add($"{item.Name} = {SetText.ZeroLength}");
            }
            else if (kept?.FindMalformed(item.Slot) is { } malformed)
            {
                members.Add($"{item.Name} = {SetText.Raw("malformed", malformed.Bytes)}");
            }
        }

        foreach (KlvUnknownItem item in unknown)
        {
            members.Add(item.ToString());
        }

        return SetText.Braced(set, members);
    }

    internal static string ListOf<T>(ReadOnlySpan<T> values)
    {
        _isAbandoned = _listDepth > KlvLimits.MaxDepth || (_isAbandoned && _listDepth > 0);
        if (_isAbandoned)
        {
            return "[...]";
        }

        _listDepth++;
        try
        {
            return SetText.Bracketed(values.ToArray().Select(value => ValueOf(value)));
        }
        finally
        {
            _listDepth--;
        }
    }

    private static string ValueOf(object? value) =>
        value switch
        {
            null => "null",
            string text => SetText.Quoted(text),
            bool isTrue => isTrue ? "true" : "false",
            double number => SetText.Number(number),
            ReadOnlyMemory<byte> bytes => Convert.ToHexString(bytes.Span),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}

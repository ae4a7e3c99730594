using System.ComponentModel;
using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>The named values or flags of an integer.</summary>
public sealed class KlvEnumDescriptor
{
    private readonly KlvMemberAttribute?[] _bySmallValue = new KlvMemberAttribute?[32];

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public KlvEnumDescriptor(string name, bool isFlags, KlvMemberAttribute[] members)
    {
        Name = name;
        IsFlags = isFlags;
        Declared = members;
        Members = [.. members.Select(member => new KeyValuePair<string, ulong>(member.Name, member.Value))];
        HasText = members.Any(member => member.Text is not null);
        AllFlags = members.Aggregate(0UL, (all, member) => all | member.Value);
        foreach (KlvMemberAttribute member in members.Where(member => member.Value < (ulong)_bySmallValue.Length))
        {
            _bySmallValue[member.Value] = member;
        }
    }

    /// <summary>The enum's name.</summary>
    public string Name { get; }

    /// <summary>Whether values combine.</summary>
    public bool IsFlags { get; }

    /// <summary>Each name with its value, a negative one as its two's complement.</summary>
    public IReadOnlyList<KeyValuePair<string, ulong>> Members { get; }

    internal KlvMemberAttribute[] Declared { get; }

    internal bool HasText { get; }

    internal ulong AllFlags { get; }

    /// <summary>The name of a value, or null when it has none.</summary>
    public string? NameOf(ulong value) => Find(value)?.Name;

    /// <summary>
    /// For an enum of coding methods: what a code of one method is under another, by their code table. Null when that is not known.
    /// </summary>
    public string? TranslateCode(string code, ulong fromMethod, ulong toMethod)
    {
        foreach (string source in Find(fromMethod)?.Codes ?? [])
        {
            int row = Array.IndexOf(source.Split(' '), code);
            if (row < 0 || !IsCode(code))
            {
                continue;
            }

            foreach (string target in Find(toMethod)?.Codes ?? [])
            {
                string? translated = target.Split(' ').ElementAtOrDefault(row);
                if (IsCode(translated))
                {
                    return translated;
                }
            }
        }

        return null;

        // A column has dashes where a row has no code.
        static bool IsCode(string? cell) => cell is [not '-', ..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal KlvMemberAttribute? Find(ulong value) => value < (ulong)_bySmallValue.Length ? _bySmallValue[value] : Search(value);

    internal bool Defines(ulong value) => IsFlags ? (value & ~AllFlags) == 0 : Find(value) is not null;

    private KlvMemberAttribute? Search(ulong value)
    {
        foreach (KlvMemberAttribute member in Declared)
        {
            if (member.Value == value)
            {
                return member;
            }
        }

        return null;
    }
}

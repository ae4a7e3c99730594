using System.Globalization;
using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers;

/// <summary>An encoder as its rules see it: its version, depth and facts, each known only if it is the same on every path.</summary>
internal sealed class KnownSet
{
    /// <summary>The fact of an item of which rules can ask only whether it is there.</summary>
    private const long PresentFact = 0;

    /// <summary>The largest that can be stated; <see cref="int.MaxValue"/> stands for the latest version.</summary>
    private const int LargestVersion = int.MaxValue - 1;

    private readonly long[] _facts;

    /// <param name="encoder">What it holds.</param>
    /// <param name="isComplete">Whether an item that was not assigned will stay absent.</param>
    /// <param name="depth">How many sets it lies in, or <see cref="RuleContext.Unknown"/>.</param>
    /// <param name="outerVersion">The version of the set that it lies in.</param>
    /// <param name="isPartial">Whether its place lets it lack required items.</param>
    public KnownSet(EncoderValue encoder, bool isComplete, int depth, int outerVersion, bool isPartial = false)
    {
        Encoder = encoder;
        IsComplete = isComplete;
        Depth = depth;
        _facts = [.. Set.FactItems.Select(FactOf)];
        Version = FindVersion(outerVersion, isPartial);
    }

    public EncoderValue Encoder { get; }

    public KlvSetDescriptor Set => Encoder.Set;

    public bool IsComplete { get; }

    public int Depth { get; }

    public int Version { get; }

    public RuleContext Context => new(Version, Depth, _facts);

    /// <summary>An integer constant as an encoder passes it on: a negative one as its two's complement.</summary>
    public static ulong? WholeOf(object? constant) =>
        constant switch
        {
            ulong whole => whole,
            bool isTrue => isTrue ? 1UL : 0UL,
            sbyte or byte or short or ushort or char or int or uint or long => unchecked(
                (ulong)Convert.ToInt64(constant, CultureInfo.InvariantCulture)
            ),
            _ => null,
        };

    /// <summary>Whether the value makes the item present; null when that cannot be known.</summary>
    public static bool? IsPresent(KlvItemDescriptor item, Alternative value) =>
        value switch
        {
            NullValue => false,
            UnknownValue => null,
            CollectionValue list when item.Repeats || item.IsList => list.Count is { } count ? count > 0 : null,
            _ => true,
        };

    /// <summary>Whether the item is present; null when that cannot be known or differs between paths.</summary>
    public bool? IsPresent(KlvItemDescriptor item)
    {
        List<bool?> answers = [.. Encoder[item.Name].Alternatives.Select(value => IsPresent(item, value)).Distinct()];
        return answers.Count == 1 ? answers[0] : null;
    }

    private int FindVersion(int outerVersion, bool isPartial)
    {
        long stated = Set.VersionItem is { } item ? FactOf(item) : RuleContext.AbsentFact;
        return stated switch
        {
            RuleContext.AbsentFact => Set.UnstatedVersion(outerVersion, isPartial),
            RuleContext.UnknownFact => RuleContext.Unknown,
            _ => (int)Math.Min((ulong)stated, LargestVersion),
        };
    }

    private long FactOf(KlvItemDescriptor item) =>
        IsPresent(item) switch
        {
            true => FactOfValue(item),
            false when IsComplete && !ImpliedFields.Includes(item) => RuleContext.AbsentFact,
            _ => RuleContext.UnknownFact,
        };

    private long FactOfValue(KlvItemDescriptor item)
    {
        bool canBeCompared = (item.IsText || item.IsInteger) && item.Type != KlvType.Time && !item.Repeats && !item.IsList;
        if (!canBeCompared)
        {
            return PresentFact;
        }

        object? constant = Encoder[item.Name].Constant;
        return constant is string text ? RuleContext.FactOf(text.AsSpan()) : unchecked((long?)WholeOf(constant)) ?? RuleContext.UnknownFact;
    }
}

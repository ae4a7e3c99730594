using System.Globalization;
using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers;

/// <summary>An encoder as its rules see it: its version, depth and facts, each known only if it is the same on every path.</summary>
internal sealed class KnownSet
{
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
        Version = (Set.VersionItem is { } stated ? FactOf(stated) : RuleContext.AbsentFact) switch
        {
            RuleContext.AbsentFact => Set.UnstatedVersion(outerVersion, isPartial),
            RuleContext.UnknownFact => RuleContext.Unknown,
            long version => (int)Math.Min((ulong)version, int.MaxValue - 1),
        };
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
    public bool? IsPresent(KlvItemDescriptor item) =>
        Encoder[item.Name].Alternatives.Select(value => IsPresent(item, value)).Distinct().ToList() is [var same] ? same : null;

    private long FactOf(KlvItemDescriptor item)
    {
        object? constant = Encoder[item.Name].Constant;
        return IsPresent(item) switch
        {
            false when IsComplete => RuleContext.AbsentFact,
            false or null => RuleContext.UnknownFact,
            true when item.Repeats || item.IsList || item.Type == KlvType.Time || !(item.IsText || item.IsInteger) => 0,
            true => constant is string text
                ? RuleContext.FactOf(text.AsSpan())
                : unchecked((long?)WholeOf(constant)) ?? RuleContext.UnknownFact,
        };
    }
}

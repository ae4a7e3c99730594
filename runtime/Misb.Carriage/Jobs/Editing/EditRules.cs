using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>What an edit has to say beside its counts.</summary>
internal static class EditRules
{
    public static readonly KlvRule NotLookedInto = new("MISB7601", "An edit could not look into some KLV", KlvSeverity.Warning);
    public static readonly KlvRule DependentRemoved = new("MISB7602", "An item went with one that it described", KlvSeverity.Warning);

    public static IReadOnlyList<KlvRule> All { get; } = [NotLookedInto, DependentRemoved];
}

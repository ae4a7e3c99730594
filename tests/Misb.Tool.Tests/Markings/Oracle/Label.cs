namespace Misb.Tool.Tests.Markings;

internal enum Level
{
    None = 0,
    Unclassified = 1,
    Restricted = 2,
    Confidential = 3,
    Secret = 4,
    TopSecret = 5,
}

/// <summary>The compartments and caveats that the recordings use. No vocabulary has <see cref="Example"/>.</summary>
[Flags]
internal enum Controls
{
    None = 0,
    Si = 1,
    Tk = 2,
    Noforn = 4,
    Propin = 8,
    Example = 16,
}

/// <summary>Who may have the content, besides its owner.</summary>
[Flags]
internal enum Audience
{
    Nobody = 0,
    Aus = 1,
    Can = 2,
    Gbr = 4,
    Everyone = ~0,
}

/// <summary>
/// The oracle's own idea of a marking. Nothing in this folder uses the product, so that the two cannot share a mistake.
/// </summary>
/// <param name="Level">The classification; for an unreadable marking, what it is at least.</param>
/// <param name="Controls">Its compartments and caveats.</param>
/// <param name="Audience">Whom it releases to.</param>
/// <param name="IsUnreadable">Whether damage may have hidden more.</param>
internal readonly record struct Label(Level Level, Controls Controls, Audience Audience, bool IsUnreadable = false)
{
    public static readonly Label Unmarked = new(Level.None, Controls.None, Audience.Everyone);
    public static readonly Label Unreadable = Unmarked with { IsUnreadable = true };

    public bool IsUnmarked => this == Unmarked;

    public bool IsMarked => Level != Level.None && !IsUnreadable;

    public string LevelWords => Level == Level.TopSecret ? "TOP SECRET" : Level.ToString().ToUpperInvariant();

    /// <summary>Without a release list, only plain unclassified content may go to others.</summary>
    public static Label Of(Level level, Controls controls = Controls.None, Audience? list = null)
    {
        bool isOpen = level == Level.Unclassified && controls == Controls.None;
        Audience audience = controls.HasFlag(Controls.Noforn) ? Audience.Nobody : list ?? (isOpen ? Audience.Everyone : Audience.Nobody);
        return new Label(level, controls, audience);
    }

    public static Label RollUp(params IEnumerable<Label> parts) =>
        parts.Aggregate(Unmarked, (all, part) =>
            new Label(
                all.Level > part.Level ? all.Level : part.Level,
                all.Controls | part.Controls,
                all.Audience & part.Audience,
                all.IsUnreadable || part.IsUnreadable
            )
        );

    /// <summary>The flags whose names are among some words.</summary>
    public static T FlagsIn<T>(IEnumerable<string> words)
        where T : struct, Enum =>
        Enum.Parse<T>(string.Join(',', Enum.GetNames<T>().Intersect(words, StringComparer.OrdinalIgnoreCase).DefaultIfEmpty("0")));

    public static string[] WordsOf<T>(T flags)
        where T : struct, Enum =>
        [.. Enum.GetValues<T>().Where(flag => (int)(object)flag > 0 && flags.HasFlag(flag)).Select(flag => $"{flag}".ToUpperInvariant())];

    /// <summary>Unmarked and unreadable are not low markings: no marking covers them.</summary>
    public bool Covers(Label other) => (other.IsMarked || !IsMarked) && (IsUnreadable || !other.IsUnreadable) && IsAtLeast(other);

    /// <summary>Whether it has all that could be read of another. One that is unreadable releases to nobody.</summary>
    public bool IsAtLeast(Label other) =>
        Level >= other.Level && Controls.HasFlag(other.Controls) && (IsUnreadable || other.Audience.HasFlag(Audience));

    public override string ToString() =>
        IsUnmarked ? "unmarked" : $"{(IsUnreadable ? "unreadable, at least " : "")}{Level} [{Controls}] to [{Audience}]";
}

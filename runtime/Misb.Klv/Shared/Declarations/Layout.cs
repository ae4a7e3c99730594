using System.ComponentModel;

namespace Misb.Klv.CompilerServices;

/// <summary>Where a set must be for a rule to apply.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum KlvScope
{
    /// <summary>Anywhere.</summary>
    Anywhere = 0,

    /// <summary>Not inside another set.</summary>
    Standalone = 1,

    /// <summary>Inside another set.</summary>
    Nested = 2,
}

/// <summary>Where an item lies, and what delimits it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum KlvPlacement
{
    /// <summary>Anywhere in a set; in a pack, delimited by its type or by the pack's end.</summary>
    Plain = 0,

    /// <summary>The first item of a set.</summary>
    First = 1,

    /// <summary>Before a set's items, with no tag or length.</summary>
    Id = 2,

    /// <summary>A pack's field with a length before it.</summary>
    Prefixed = 3,

    /// <summary>A pack's field that takes an equal share of what is left.</summary>
    Shared = 4,
}

/// <summary>How the elements of a list lie.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum KlvListKind
{
    /// <summary>Not a list.</summary>
    None = 0,

    /// <summary>Each has a BER length before it.</summary>
    Prefixed = 1,

    /// <summary>Back to back, each delimited by its type.</summary>
    Packed = 2,
}

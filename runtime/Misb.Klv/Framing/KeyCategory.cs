namespace Misb.Klv;

/// <summary>The category designator of SMPTE 336: what kind of thing a key names.</summary>
internal enum KeyCategory : byte
{
    Dictionary = 1,

    /// <summary>A set or a pack.</summary>
    Group = 2,
    Wrapper = 3,

    /// <summary>A label stands alone, without length or value, so it starts no packet.</summary>
    Label = 4,
    Private = 5,
}

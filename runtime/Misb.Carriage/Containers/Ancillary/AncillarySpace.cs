namespace Misb.Carriage;

/// <summary>The part of a serial digital signal that carries an ancillary packet.</summary>
public enum AncillarySpace
{
    /// <summary>The vertical blanking (VANC): SDID 0x04.</summary>
    Vertical = 0,

    /// <summary>The horizontal blanking (HANC): SDID 0x14.</summary>
    Horizontal = 1,
}

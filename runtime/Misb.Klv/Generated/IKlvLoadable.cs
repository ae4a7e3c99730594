using System.ComponentModel;

namespace Misb.Klv.CompilerServices;

/// <summary>A generated encoder that can take over a decoded set. Those that version 0.1 generated cannot.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKlvLoadable
{
    /// <summary>Takes every item of the source.</summary>
    void Load(ref KlvEncoderSource source);
}

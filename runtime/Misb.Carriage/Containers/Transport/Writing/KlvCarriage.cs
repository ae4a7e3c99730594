namespace Misb.Carriage.Transport;

/// <summary>The two ways in which STANAG 4609 3.14.5 carries KLV.</summary>
public enum KlvCarriage
{
    /// <summary>In access unit cells, with a PTS on the video's clock.</summary>
    Synchronous = 0,

    /// <summary>As private data without a PTS, just before the frame that it belongs to (SMPTE RP 217).</summary>
    Asynchronous = 1,
}

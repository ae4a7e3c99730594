namespace Misb.Carriage.Transport;

/// <summary>A transport stream that is made from a file as it is read. It cannot seek, and yet it is no feed.</summary>
internal interface IStoredVideo
{
    /// <summary>The PTS of the first frame that the file shows. Frames that it hides may come before that.</summary>
    long FirstShownPts { get; }
}

namespace Misb.Carriage.Isobmff;

/// <summary>What 'tkhd' says of how pictures are shown.</summary>
/// <param name="Rotation">Degrees clockwise, from 0 to 359.</param>
/// <param name="IsMirrored">Whether they are mirrored too.</param>
/// <param name="AspectRatio">Their width by their height before they are turned, if it states a size.</param>
internal sealed record TrackDisplay(int Rotation, bool IsMirrored, double? AspectRatio)
{
    /// <summary>The reserved fields, layer, alternate_group and volume, which lie around the duration.</summary>
    private const int OtherFieldsSize = 20;
    private const int MatrixSize = 9 * sizeof(int);
    private const int FullTurn = 360;

    /// <summary>Reads what follows the track_ID; null when that is cut short.</summary>
    public static TrackDisplay? Read(BoxCursor header)
    {
        if (header.Remaining < header.TimeSize + OtherFieldsSize + MatrixSize + (2 * sizeof(uint)))
        {
            return null;
        }

        // The rows of the matrix are a b u, c d v and x y w.
        var matrix = new BoxCursor(header.Box, header.Skip(header.TimeSize + OtherFieldsSize).Take(MatrixSize));
        (double a, double b) = (matrix.I32(), matrix.I32());
        (double c, double d) = (matrix.Skip(sizeof(int)).I32(), matrix.I32());
        (double width, double height) = (header.U32(), header.U32());

        bool isMirrored = a * d < b * c;
        int degrees = (int)Math.Round(double.RadiansToDegrees(Math.Atan2(b, a)));
        return new TrackDisplay((degrees + FullTurn) % FullTurn, isMirrored, width > 0 && height > 0 ? width / height : null);
    }
}

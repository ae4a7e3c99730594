namespace DemoFlight;

/// <summary>Draws what the video shows: a map of chequered fields, with the drone and the corners of its footprint.</summary>
internal static class MapPicture
{
    public const int Width = 320;
    public const int Height = 240;

    private const double MetresPerPixel = 2.2;
    private const int RowOfCenter = 135;
    private const int FieldSize = 40;
    private const byte DarkField = 70;
    private const byte LightField = 90;
    private const byte White = 235;

    private static readonly byte[] Fields = [.. Enumerable.Range(0, Width * Height).Select(i => FieldAt(i % Width, i / Width))];

    /// <summary>The brightness of each pixel, row by row.</summary>
    public static byte[] Draw(Pose pose)
    {
        byte[] picture = [.. Fields];
        DrawSquare(picture, pose.Position, size: 8);
        foreach (Place corner in pose.Footprint)
        {
            DrawSquare(picture, corner, size: 2);
        }

        return picture;
    }

    private static byte FieldAt(int x, int y) => int.IsEvenInteger((x / FieldSize) + (y / FieldSize)) ? DarkField : LightField;

    private static void DrawSquare(byte[] picture, Place place, int size)
    {
        int left = (Width / 2) + (int)(place.East / MetresPerPixel) - (size / 2);
        int top = RowOfCenter - (int)(place.North / MetresPerPixel) - (size / 2);
        for (int y = top; y < top + size; y++)
        {
            picture.AsSpan((y * Width) + left, size).Fill(White);
        }
    }
}

namespace Misb.Klv;

/// <summary>A UUID as it lies on the wire.</summary>
internal static class Uuid
{
    public const int Size = 16;
}

namespace Misb.Carriage.Telemetry;

/// <summary>Where a value stands, which is put into words only if a message needs it.</summary>
/// <param name="Whole">Such as "Row 7".</param>
/// <param name="Part">Such as <c>column "lat"</c>.</param>
internal readonly record struct CellPlace(string Whole, string? Part = null)
{
    public static implicit operator CellPlace(string whole) => new(whole);

    public override string ToString() => Part is null ? Whole : $"{Whole}, {Part}";
}

namespace Misb.Carriage.Checking;

public sealed partial record CheckOptions
{
    /// <summary>Another job that is shown the input while it is checked.</summary>
    internal IPassenger? Passenger { get; init; }
}

namespace Misb.Release.Tests.Support;

internal static class Compatibility
{
    /// <summary>Starts a detail that a user's code has to supply, so that adding one breaks that code.</summary>
    public const string Demand = "demands ";

    /// <summary>What would break a program that was written against the released promises.</summary>
    public static string[] FindBreaks(IEnumerable<Promise> released, IEnumerable<Promise> today)
    {
        HashSet<Promise> before = [.. released];
        HashSet<Promise> after = [.. today];
        HashSet<string> releasedOwners = [.. before.Select(promise => promise.Owner)];

        IEnumerable<Promise> lost = before.Except(after).Where(promise => !IsDemand(promise));
        IEnumerable<Promise> demanded = after.Except(before).Where(promise => IsDemand(promise) && releasedOwners.Contains(promise.Owner));
        return [.. lost.Select(promise => $"Gone or changed: {promise}"), .. demanded.Select(promise => $"New: {promise}")];
    }

    public static void AssertKept(IEnumerable<Promise> released, IEnumerable<Promise> today)
    {
        Assert.NotEmpty(released);
        string[] breaks = FindBreaks(released, today);
        Assert.True(breaks.Length == 0, string.Join('\n', breaks));
    }

    private static bool IsDemand(Promise promise) => promise.Detail.StartsWith(Demand, StringComparison.Ordinal);
}

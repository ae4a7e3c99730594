using System.Globalization;
using System.Text.Json.Nodes;

namespace Misb.Klv.Tests;

internal static class JsonAssert
{
    /// <summary>Equal but for the order of members. Reals may differ by the tolerance, or by 1e-9 of their size.</summary>
    public static void Equal(JsonNode? expected, JsonNode? actual, double tolerance = 1e-9, string path = "$")
    {
        string difference = $"At {path}: expected {expected?.ToJsonString()}, but found {actual?.ToJsonString()}";
        if (expected is JsonObject members && actual is JsonObject others)
        {
            Assert.True(
                members.Select(member => member.Key).Order().SequenceEqual(others.Select(member => member.Key).Order()),
                difference
            );
            members.ToList().ForEach(member => Equal(member.Value, others[member.Key], tolerance, $"{path}.{member.Key}"));
        }
        else if (expected is JsonArray elements && actual is JsonArray array && elements.Count == array.Count)
        {
            elements.Index().ToList().ForEach(element => Equal(element.Item, array[element.Index], tolerance, $"{path}[{element.Index}]"));
        }
        else
        {
            Assert.True(AreClose(expected?.ToJsonString(), actual?.ToJsonString(), tolerance), difference);
        }
    }

    private static bool AreClose(string? expected, string? actual, double tolerance)
    {
        if (expected == actual)
        {
            return true;
        }

        bool areBothWhole = decimal.TryParse(expected, out _) && !$"{expected}{actual}".Contains('.', StringComparison.Ordinal);
        return !areBothWhole
            && double.TryParse(expected, CultureInfo.InvariantCulture, out double x)
            && double.TryParse(actual, CultureInfo.InvariantCulture, out double y)
            && Math.Abs(x - y) <= Math.Max(tolerance, 1e-9 * Math.Abs(x));
    }
}

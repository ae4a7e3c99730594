using Misb.Carriage.Markings;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Editing;

/// <summary>Reads one Security set from a file: its items as JSON or CSV, a line of a dump that holds one, or KLV.</summary>
internal static class MarkingFile
{
    private const int MaxSize = 1024 * 1024;

    /// <exception cref="TelemetryException">The text cannot be encoded.</exception>
    /// <exception cref="InvalidDataException">It does not hold exactly one marking.</exception>
    public static SecurityRecord Read(Stream input, KlvCatalog catalog, bool ignoresRules)
    {
        byte[] bytes = new byte[MaxSize + 1];
        int size = input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (size > MaxSize)
        {
            throw new InvalidDataException("It is larger than 1 MiB, which no marking is.");
        }

        var options = new TelemetryReadOptions
        {
            Catalog = catalog,
            IgnoreRules = ignoresRules,
            Set = ShippedSets.Security,
        };
        List<FoundSet> found;
        try
        {
            found = Find(bytes, size, options);
        }
        catch (TelemetryException) when (FindNested(bytes, size, options) is { Count: > 0 } nested)
        {
            found = nested;
        }

        return found.DistinctBy(set => Convert.ToHexString(set.Value ?? [])).ToList() switch
        {
            [] => throw new InvalidDataException("It holds no Security set."),
            [{ Fault: { } fault }] => throw new InvalidDataException($"Its Security set cannot be read. {fault}"),
            [var only] => new SecurityDecoder(only.Set).ToRecord(),
            var several => throw new InvalidDataException($"It holds {several.Count} different Security sets, and a marking is one."),
        };
    }

    private static List<FoundSet> Find(byte[] bytes, int size, TelemetryReadOptions options) =>
        [
            .. TelemetryReader
                .ReadPackets(new MemoryStream(bytes, 0, size), options)
                .SelectMany(packet => MarkingFinder.Find(packet.Bytes.Span, catalog: options.Catalog)),
        ];

    /// <summary>The set may be wrapped as a packet's item is: <c>{"Security": {…}}</c>. The edit checks its rules.</summary>
    private static List<FoundSet> FindNested(byte[] bytes, int size, TelemetryReadOptions options)
    {
        try
        {
            return Find(bytes, size, options with { Set = ShippedSets.UasDatalink, IgnoreRules = true });
        }
        catch (TelemetryException)
        {
            return [];
        }
    }
}

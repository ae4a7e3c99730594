using System.Text.Json;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Tests.Telemetry;

/// <summary>A log that has been read: the items of each packet, the warnings and the account.</summary>
internal sealed class LogReading
{
    /// <summary>2025-03-04T10:00:00Z, in microseconds.</summary>
    public const ulong Ten = 1_741_082_400_000_000;

    public static readonly TelemetryReadOptions InUtc = new() { TimeZone = TimeZoneInfo.Utc };

    private readonly List<KlvFinding> _findings = [];
    private TelemetryAccount? _account;

    public LogReading(string text, TelemetryReadOptions? options = null)
    {
        options = (options ?? new()) with { OnFinding = _findings.Add, OnAccount = account => _account = account };
        Packets = TelemetryText.Encode(text, options);
        string[] lines = TelemetryText.Dump(Packets, TelemetryFormat.JsonLines).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Items = [.. lines.Select(line => JsonElement.Parse(line).GetProperty("items"))];
    }

    public CarriedPacket[] Packets { get; }

    public JsonElement[] Items { get; }

    public TelemetryAccount Account => _account!;

    public string Warnings => string.Join('\n', _findings);

    /// <summary>Each packet's time in milliseconds after <see cref="Ten"/>.</summary>
    public double[] Times => [.. Items.Select(items => ((double)TimeOf(items).Microseconds - Ten) / 1000)];

    public static string Refusal(string text, TelemetryReadOptions? options = null) =>
        Assert.Throws<TelemetryException>(() => TelemetryText.Encode(text, options)).Message;

    public static TelemetryReadOptions Mapping(params string[] pairs) =>
        new() { Map = pairs.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]) };

    /// <summary>Null if the packet lacks the item.</summary>
    public double? Number(string item, int packet = 0) => Items[packet].TryGetProperty(item, out var value) ? value.GetDouble() : null;

    /// <summary>Whether the packet has the item with zero length.</summary>
    public bool IsUnknown(string item, int packet) =>
        Items[packet].TryGetProperty(item, out var value) && value.ValueKind == JsonValueKind.Null;

    public void Has(string item, double expected, double tolerance = 0.01, int packet = 0) =>
        Assert.Equal(expected, Number(item, packet) ?? double.NaN, tolerance);

    private static MispTime TimeOf(JsonElement items)
    {
        Assert.True(MispTime.TryParse(items.GetProperty("PrecisionTimeStamp").ToString(), out MispTime time));
        return time;
    }
}

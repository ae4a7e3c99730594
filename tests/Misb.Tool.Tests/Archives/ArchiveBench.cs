using System.Text.Json;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;

namespace Misb.Tool.Tests.Archives;

/// <summary>A folder of recordings. Their markings are fictitious.</summary>
public abstract class ArchiveBench : IDisposable
{
    /// <summary>2023-11-14T22:13:20.</summary>
    protected const ulong Start = 1_700_000_000_000_000;

    protected TemporaryFolder Folder { get; } = new();

    protected string Root => Folder.Root;

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static UasDatalinkEncoder At(int second, double latitude = 60, double longitude = 10) =>
        new()
        {
            PrecisionTimeStamp = new MispTime(Start + ((ulong)second * 1_000_000)),
            Version = 19,
            SensorLatitude = latitude,
            SensorLongitude = longitude,
        };

    /// <summary>A packet with a marking or none, and then one with a position.</summary>
    protected static byte[] Flight(Classification? level) => [.. Samples.Packet(level), .. At(1).ToArray()];

    protected static byte[] Damaged(byte[] packets) => [.. packets[..^1], (byte)~packets[^1]];

    protected static string[] Lines(string text) => text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    protected static JsonElement[] Objects(string text) => [.. Lines(text).Select(line => JsonElement.Parse(line))];

    protected string Write(string name, params UasDatalinkEncoder[] packets) =>
        Folder.Write(name, [.. packets.SelectMany(packet => packet.ToArray())]);

    /// <summary>A text with the names as they are inside the folder.</summary>
    protected string Relative(string text) => text.Replace($"{Root}/", "", StringComparison.Ordinal);

    protected string[] FilesOf(IEnumerable<JsonElement> objects) =>
        [.. objects.Select(one => Relative(one.GetProperty("file").GetString()!))];
}

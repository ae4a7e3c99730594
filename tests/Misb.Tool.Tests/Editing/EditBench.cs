using System.Text;
using Misb.Tool.Tests.Markings;
using static Misb.Tool.Tests.Markings.Packets;
using Triplets = Misb.Tool.Tests.Markings.Klv;

namespace Misb.Tool.Tests.Editing;

/// <summary>Runs <c>misb edit</c> on files, and builds what goes in and what must come out without the product.</summary>
public abstract class EditBench : IDisposable
{
    private protected const int MissionTag = 3;
    private protected const int TailNumberTag = 4;
    private protected const int SegmentTag = 100;

    private protected static readonly SecuritySet Unclassified = Set(Level.Unclassified);
    private protected static readonly SecuritySet Secret = Set(Level.Secret);
    private protected static readonly SecuritySet TopSecret = Set(Level.TopSecret);

    private protected TemporaryFolder Folder { get; } = new();

    private protected string OutputPath => Folder.PathOf("out");

    private protected byte[] Output => File.ReadAllBytes(OutputPath);

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static SecuritySet Set(Level level, Controls controls = Controls.None, Link link = default) =>
        new(Label.Of(level, controls), link, Version: link == default ? 12 : 6);

    private protected static byte[] Item(int tag, params byte[] value) => Triplets.Triplet([(byte)tag], value);

    private protected static byte[] Item(int tag, string text) => Item(tag, Encoding.UTF8.GetBytes(text));

    private protected static byte[] Nested(SecuritySet set) => Item(Keys.PlatformSecurityTag, Security(set)[(Triplets.KeySize + 1)..]);

    /// <summary>An ST 0601 packet: its time, its version, the items and its checksum.</summary>
    private protected static byte[] Uas(int milliseconds, params byte[][] items)
    {
        byte[] value = [.. UasStart(milliseconds), .. items.SelectMany(item => item), .. Item(Keys.ChecksumTag, 0, 0)];
        return Summed(Triplets.Triplet(Convert.FromHexString(Keys.Platform), value));
    }

    private protected static byte[] UasStart(int milliseconds) =>
        [.. Item(Keys.TimeTag, BigEndian(TimeOf(milliseconds), 8)), .. Item(Keys.PlatformVersionTag, 19)];

    private protected static byte[] Summed(byte[] packet) => [.. packet[..^2], .. BigEndian(Triplets.Checksum(packet.AsSpan(..^2)), 2)];

    private protected static byte[] Spoilt(byte[] packet) => [.. packet[..^1], (byte)(packet[^1] ^ 0x21)];

    private protected static byte[] Joined(params IEnumerable<byte[]> packets) => [.. packets.SelectMany(packet => packet)];

    /// <summary>The JSON of what <see cref="Set"/> gives with a level alone.</summary>
    private protected static string JsonOf(Level level) =>
        $$"""
            {
              "Classification": "{{level}}", "CountryCodingMethod": "Iso3166ThreeLetter", "ClassifyingCountry": "//USA",
              "ClassifiedBy": "FICTITIOUS", "ObjectCountryCodingMethod": "Iso3166ThreeLetter", "ObjectCountryCodes": "ATA", "Version": 12
            }
            """;

    private protected string[] Mark(Level level) => ["--mark", Folder.Write("marking.json", JsonOf(level))];

    private protected ToolRun Edit(byte[] input, params string[] options)
    {
        File.Delete(OutputPath);
        return ToolRun.Of(["edit", Folder.Write("in", input), "-o", OutputPath, .. options]);
    }

    private protected void AssertOutput(params byte[][] expected) => Assert.Equal(Hex.Of(Joined(expected)), Hex.Of(Output));

    private protected void AssertRefused(ToolRun run, int exitCode, string message)
    {
        run.Ends(exitCode, message);
        Assert.False(File.Exists(OutputPath));
    }
}

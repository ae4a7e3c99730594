using System.Text;
using System.Text.RegularExpressions;

namespace Misb.Tool.Tests.Markings;

/// <summary>Reads a session description with one media section by RP 1302. All the sets of a section hold at once.</summary>
internal static class DescriptionReader
{
    /// <summary>Stands for the video that the media section describes.</summary>
    public static readonly Identity Video = new(IsFrame: true, Origin: 0, Milliseconds: 0);

    public static List<Unit> Read(byte[] bytes, bool knowsVendor)
    {
        Packet[][] sections = [.. Encoding.UTF8.GetString(bytes).Split("\nm=").Select(PacketsOf)];
        Label session = LabelOf(sections[0]);
        Label media = LabelOf(sections[1]) is { IsUnmarked: false } own ? own : session;
        return
        [
            .. sections[0].Select(packet => Unit.Of(0, null, packet) with { OfContainer = session }),
            .. sections[1].Select(packet => Unit.Of(1, null, packet) with { OfContainer = media }),
            new Unit(1, PesId: null, Packet: null, Video) { OfContainer = media },
        ];

        Label LabelOf(Packet[] packets) =>
            Label.RollUp(
                packets
                    .Where(packet => knowsVendor || packet.Key != Keys.Vendor)
                    .Select(packet => packet.IsDamaged ? Label.Unreadable : packet.Set?.Label ?? Label.Unmarked)
            );
    }

    private static Packet[] PacketsOf(string section) =>
        [.. Regex.Matches(section, @"smpte336m=(\S+)").SelectMany(token => Klv.Packets(Convert.FromBase64String(token.Groups[1].Value)))];
}

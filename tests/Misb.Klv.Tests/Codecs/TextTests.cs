using Misb.St0102;
using Misb.St0601;

namespace Misb.Klv.Tests;

public class TextTests
{
    private static readonly byte[] Packet = Packets.Uas("0303555341 0403555342" + Packets.Item("30", Packets.Marking));

    [Fact]
    public void A_text_is_interpolated_and_printed_like_a_string()
    {
        var uas = new UasDatalinkDecoder(Packets.Decode(Packet));
        using var printed = new StringWriter();

        printed.Write(uas.MissionId);

        Assert.Equal("USA", printed.ToString());
        Assert.Equal("[USA] [  USB] []", $"[{uas.MissionId}] [{uas.PlatformTailNumber, 5}] [{uas.PlatformDesignation}]");
    }

    [Fact]
    public void Texts_compare_by_their_characters_without_allocating()
    {
        bool areAllRight = false;

        long allocated = Allocations.Of(() =>
        {
            _ = UasDatalinkDecoder.TryDecode(Packet, out var uas, out _);
            SecurityDecoder security = uas.Security;
            areAllRight =
                uas.MissionId == security.ObjectCountryCodes
                && uas.MissionId != uas.PlatformTailNumber
                && uas.MissionId != uas.PlatformDesignation
                && uas.PlatformDesignation != uas.MissionId
                && uas.PlatformDesignation == security.Caveats;
        });

        Assert.True(areAllRight);
        Assert.Equal(0, allocated);
    }
}

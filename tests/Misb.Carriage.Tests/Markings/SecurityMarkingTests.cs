using Misb.Klv;
using Misb.St0102;
using static Misb.Carriage.Tests.Markings.FictitiousMarkings;

namespace Misb.Carriage.Tests.Markings;

public class SecurityMarkingTests
{
    private const string SecurityKey = "06.0E.2B.34.02.03.01.01.0E.01.03.03.02.00.00.00";
    private const string UasKey = "06.0E.2B.34.02.0B.01.01.0E.01.03.01.01.00.00.00";

    [Fact]
    public void A_set_is_found_in_either_form_alone_or_nested()
    {
        SecurityEncoder set = Set(Classification.Confidential);
        byte[] universal = new byte[1024];
        Assert.True(set.TryEncodeUniversal(universal, out int size, out _));

        foreach (byte[] klv in (byte[][])[set.ToArray(), universal[..size], Nested(Classification.Confidential)])
        {
            var marking = SecurityMarking.Read([.. Carried.Packet(1), .. klv]);

            Assert.Equal((MarkingState.Marked, Classification.Confidential), (marking.State, marking.Classification));
            Assert.Equal(Caveat, marking.Set.Caveats.ToString());
        }
    }

    [Fact]
    public void The_highest_set_wins_and_the_others_are_kept()
    {
        var marking = SecurityMarking.Read([
            .. Alone(Classification.Restricted),
            .. Nested(Classification.Secret),
            .. Alone(Classification.Restricted),
        ]);

        Assert.Equal((Classification.Secret, Classification.Secret), (marking.Classification, marking.Set.Classification));
        Assert.Equal([Classification.Restricted, Classification.Secret], marking.Parts.Select(part => part.Classification));
    }

    [Fact]
    public void No_set_is_unmarked_and_not_unclassified()
    {
        var marking = SecurityMarking.Read([.. Carried.Packet(1), .. Nested(null)]);

        Assert.Equal(
            (MarkingState.Unmarked, null, false, "unmarked"),
            (marking.State, marking.Classification, marking.Set.HasValue, marking.ToString())
        );
    }

    [Theory]
    [InlineData(SecurityKey + "03 020101")]
    [InlineData(SecurityKey + "03 010109")]
    [InlineData(SecurityKey + "06 010101 010104")]
    [InlineData(SecurityKey + "06 010101 057F41")]
    [InlineData(SecurityKey + "09 010101")]
    [InlineData(UasKey + "02 3000")]
    [InlineData(UasKey + "07 037F 3003010104")]
    [InlineData(UasKey + "08 3006 010101 057F41")]
    [InlineData(Carried.VendorKey + "14" + SecurityKey + "03 010104")]
    [InlineData("06.0E.2B.34.01.01.01.03.02.08.02.01.00.00.00.00 08 5345435245542F2F")]
    public void Damage_beside_an_unclassified_set_is_unreadable(string hex)
    {
        var marking = SecurityMarking.Read([.. Alone(Classification.Unclassified), .. Hex.Bytes(hex)], KlvDecodeOptions.IgnoreChecksum);

        Assert.Equal((MarkingState.Unreadable, null, false), (marking.State, marking.Classification, marking.Set.HasValue));
        Assert.NotEmpty(marking.Reason!);
        Assert.Equal(Classification.Unclassified, marking.Parts[0].Classification);
    }
}

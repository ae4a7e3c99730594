using System.Buffers;
using Acme.Conditions;

namespace Misb.Klv.Tests;

public class ConditionTests
{
    [Theory]
    [InlineData("01 FC 00 AA 55", 0xAA, null)]
    [InlineData("02 80 90 AA 55", 0xAA, null)]
    [InlineData("01 FD 00 55", null, null)]
    [InlineData("01 7F 00 55", null, null)]
    [InlineData("00 FC 71 55", null, null)]
    [InlineData("00 FC 80 BB 55", null, 0xBB)]
    [InlineData("00 FC C1 BB 55", null, 0xBB)]
    [InlineData("00 FC D0 55", null, null)]
    public void A_field_is_there_when_every_term_holds(string hex, int? cold, int? loud)
    {
        KlvSet set = Packets.DecodeValue(ReadingDecoder.Descriptor, Hex.Bytes(hex));
        var reading = new ReadingDecoder(set);
        var again = new ArrayBufferWriter<byte>();

        Assert.Equal((cold, loud, 0x55), ((int?)reading.Cold, (int?)reading.Loud, (int?)reading.Last));
        Assert.Empty(set.Validate());
        Assert.True(reading.ToEncoder().TryEncodeValue(again, out _));
        Assert.Equal(Hex.Bytes(hex), again.WrittenSpan.ToArray());
        Assert.Equal(Hex.Bytes(hex), Packets.ThroughJson(set));

        // The encoder refuses the opposite of what the decoder has found.
        ReadingEncoder opposite = reading.ToEncoder() with { Loud = loud is null ? 1 : null };
        Assert.False(opposite.TryEncodeValue(again, out KlvError error));
        Assert.Contains("Loud", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0108 0000000000000065 020101", true)]
    [InlineData("0108 FFFFFFFFFFFFFFFF 020102", true)]
    [InlineData("0108 0000000000000064 020101", false)]
    [InlineData("0108 0000000000000065 020100", false)]
    [InlineData("020101", false)]
    public void A_rule_applies_when_every_term_holds(string hex, bool isNoteRequired)
    {
        var counter = new CounterDecoder(Packets.DecodeValue(CounterDecoder.Descriptor, Hex.Bytes(hex)));
        string[] expected = isNoteRequired ? ["MISB2001"] : [];

        Assert.Equal(expected, Packets.Ids(counter.Validate()));
        Assert.Equal(expected, Packets.Ids(counter.ToEncoder().Validate()));
    }
}

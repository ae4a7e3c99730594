using System.Buffers;

namespace Misb.Klv.Tests;

public class PrimitiveTests
{
    [Theory]
    [InlineData(0, "00", "00")]
    [InlineData(127, "7F", "7F")]
    [InlineData(128, "8180", "8100")]
    [InlineData(1001, "8203E9", "8769")]
    [InlineData(60000, "82EA60", "83D460")]
    public void Ber_forms_are_those_of_st0107(long value, string length, string oid)
    {
        byte[] buffer = new byte[10];
        Assert.Equal(length, Hex.Of(buffer.AsSpan(0, Ber.WriteLength(buffer, value))));
        Assert.Equal(oid, Hex.Of(buffer.AsSpan(0, Ber.WriteOid(buffer, (ulong)value))));
        Assert.Equal((OperationStatus.Done, value), (Ber.ReadLength(Hex.Bytes(length), out long read, out _), read));
        Assert.Equal((OperationStatus.Done, (ulong)value), (Ber.ReadOid(Hex.Bytes(oid), out ulong number, out _), number));
    }

    [Fact]
    public void Checksums_give_their_published_check_values()
    {
        Assert.Equal(0xB4FD, KlvChecksum.Sum16(Hex.Bytes("060E2B34020081BB")));
        Assert.Equal(0xE5CC, KlvChecksum.Crc16("123456789"u8));
        Assert.Equal(28049, KlvChecksum.Crc16(Hex.Bytes("06.0E.2B.34.02.03.01.01.0E.01.03.05.02.00.00.00")));
        Assert.Equal(0x0376E6E7u, KlvChecksum.Crc32("123456789"u8));
    }

    [Fact]
    public void The_vector_sum_and_the_portable_one_equal_the_standards_at_every_length()
    {
        byte[] bytes = new byte[300];
        new Random(4609).NextBytes(bytes);
        for (int length = 0; length <= bytes.Length; length++)
        {
            Assert.Equal(Packets.Sum(bytes.AsSpan(0, length)), KlvChecksum.Sum16(bytes.AsSpan(0, length)));
            Assert.Equal(Packets.Sum(bytes.AsSpan(0, length & ~1)), (ushort)KlvChecksum.SumPortable(bytes.AsSpan(0, length)));
        }

        // The largest bytes would be the first to overflow a lane.
        byte[] full = [.. Enumerable.Repeat((byte)0xFF, 5002)];
        Assert.Equal(Packets.Sum(full), (ushort)KlvChecksum.SumPortable(full));
    }

    [Theory]
    [InlineData("06.0E.2B.34.02.0B.01.01.0E.01.03.01.01.00.00.00")]
    [InlineData("06 0e 2b 34 02 0b 01 01 0e 01 03 01 01 00 00 00")]
    [InlineData("060E2B34-020B0101-0E010301-01000000")]
    public void Keys_parse_however_they_are_punctuated(string text) =>
        Assert.Equal(new KlvKey(Hex.Bytes(Packets.UasKey)), KlvKey.Parse(text));

    [Theory]
    [InlineData("1231798102000000")]
    [InlineData("2009-01-12T22:08:22")]
    [InlineData("2009-01-12 22:08:22.000Z")]
    [InlineData("2009-01-12T23:08:22+01:00")]
    public void Times_parse_as_counts_or_iso_8601(string text)
    {
        Assert.True(MispTime.TryParse(text, out MispTime time));
        Assert.Equal(1231798102000000UL, time.Microseconds);
        Assert.Equal("2009-01-12T22:08:22.000000", time.ToString());
    }

    [Fact]
    public void Utc_is_behind_by_the_leap_seconds()
    {
        var utc = new DateTimeOffset(2009, 1, 12, 22, 7, 56, TimeSpan.Zero);
        Assert.Equal(utc, new MispTime(1231798102000000).ToUtc(leapSeconds: 26));
        Assert.Equal(new MispTime(1231798102000000), MispTime.FromUtc(utc, leapSeconds: 26));
        Assert.Equal("18446744073709551615", new MispTime(ulong.MaxValue).ToString());
    }
}

using System.Buffers;
using System.Text.Json;
using Acme.Framing;
using Misb.Eg0104;
using Misb.St0102;

namespace Misb.Klv.Tests;

public class LooseElementTests
{
    private const string Order = "060E2B34010101010E01037F31000000" + "024D4D";
    private const string Lines = "060E2B34010101010E01037F32000000" + "0201E0";
    private const string Samples = "060E2B34010101010E01037F33000000" + "020280";
    private const string Latitude = "060E2B34010101030701020102040200" + "084024000000000000";

    private static readonly KlvCatalog Catalog = StandardSets.Catalog.With(PrefaceDecoder.Descriptor);

    [Fact]
    public void A_set_with_no_key_is_written_and_read_as_its_elements()
    {
        byte[] elements = new PrefaceEncoder
        {
            Order = "MM",
            Lines = 480,
            Samples = 640,
        }.ToArray();

        Assert.Equal(Order + Lines + Samples, Hex.Of(elements));
        Assert.True(PrefaceDecoder.TryDecode(elements, out PrefaceDecoder read, out _));
        Assert.Equal(("MM", (ushort)480, (ushort)640), (read.Order.ToString(), read.Lines, read.Samples));
        Assert.Equal(0, Allocations.Of(() => Assert.True(PrefaceDecoder.TryDecode(elements, out _, out _))));
    }

    [Theory]
    [InlineData(Lines + Samples, Order)]
    [InlineData(Samples + Lines, Samples)]
    [InlineData(Order + Lines, Latitude)]
    [InlineData(Order, "060E2B34010101010E01037F320000000201")]
    public void A_run_ends_before_what_does_not_belong_to_it_and_misses_nothing(string run, string behind)
    {
        Assert.True(Catalog.TryDecode(Hex.Bytes(run + behind), out KlvSet set, out _));

        Assert.True(set.IsLoose);
        Assert.Equal(run, Hex.Of(set.Value));
        Assert.Empty(set.Validate());
    }

    [Theory]
    [InlineData(Lines + Samples)]
    [InlineData(Latitude)]
    public void Json_gives_the_elements_back_with_no_set_around_them(string run)
    {
        var again = new ArrayBufferWriter<byte>();

        Assert.True(Catalog.TryDecode(Hex.Bytes(run), out KlvSet set, out _));
        Assert.True(KlvJson.TryEncode(set.Descriptor, JsonDocument.Parse(KlvJson.ToJson(set)).RootElement, again, out _));
        Assert.Equal(run, Hex.Of(again.WrittenSpan));
    }

    [Fact]
    public void A_record_stays_loose_through_json()
    {
        PredatorUavRecord record = JsonSerializer.Deserialize<PredatorUavRecord>(
            JsonSerializer.Serialize(PredatorUavRecord.Decode(Hex.Bytes(Latitude)))
        )!;

        Assert.Equal((10.0, Latitude), (record.DeviceLatitude, Hex.Of(record.ToArray())));
    }

    [Fact]
    public void A_set_that_could_be_an_item_is_a_packet_of_its_own()
    {
        byte[] security = Hex.Bytes($"{SecurityDecoder.Descriptor.LocalKey} 03 010101");

        Assert.Same(SecurityDecoder.Descriptor, Catalog.Find(security));
        Assert.False(PredatorUavDecoder.TryDecode(security, out _, out _));
    }
}

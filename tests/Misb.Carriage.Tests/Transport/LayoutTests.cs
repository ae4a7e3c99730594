using Misb.Carriage.Reading;
using Misb.Carriage.Video;
using static Misb.Carriage.Tests.Transport.StreamBuilder;

namespace Misb.Carriage.Tests.Transport;

public class LayoutTests
{
    private static readonly byte[] Packet = InjectorTests.Dated([0])[0].Bytes.ToArray();

    [Fact]
    public void A_transport_stream_gives_its_programs_and_pes_ids()
    {
        using var reader = new KlvMediaReader(new MemoryStream(Asynchronous().Async(Packet).ToBytes()));

        Assert.True(reader.Read());

        ContainerLayout layout = reader.Carrier!.Layout;
        Assert.Equal((ContainerKind.TransportStream, 7, false), (layout.Kind, layout.TransportStreamId, layout.HasExactOffsets));
        Assert.Equal([VideoPid, KlvPid], Assert.Single(layout.Programs).StreamIds);
        Assert.Equal(new StreamLayout(ProgramNumber: 1, Codec: VideoCodec.H264), layout.StreamOf(VideoPid));
        Assert.Equal(new StreamLayout(ProgramNumber: 1, PesId: 0xBD), layout.StreamOf(KlvPid));
        Assert.Equal(default, layout.StreamOf(100_000));
        Assert.Null(reader.Carrier.Find<SessionDescription>());
    }

    [Fact]
    public void A_session_description_is_found_by_its_type()
    {
        using var reader = new KlvMediaReader(new MemoryStream("v=0\r\nm=video 5004 RTP/AVP 96\r\n"u8.ToArray()));

        Assert.False(reader.Read());

        Assert.Equal(5004, Assert.Single(reader.Carrier!.Find<SessionDescription>()!.Media).Port);
    }

    [Fact]
    public void A_format_that_is_given_is_not_guessed()
    {
        using var guessed = new KlvMediaReader(new MemoryStream(Packet));
        using var given = new KlvMediaReader(new MemoryStream(Packet), options: null, Carriers.TransportStream);

        Assert.Equal((true, false), (guessed.Read(), given.Read()));
        Assert.True(guessed.Carrier!.Layout.HasExactOffsets);
        Assert.Equal(ContainerKind.TransportStream, given.Carrier!.Layout.Kind);
    }
}

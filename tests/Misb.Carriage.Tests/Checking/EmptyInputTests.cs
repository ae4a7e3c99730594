using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using static Misb.Carriage.Tests.Capture.CaptureFiles;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Checking;

public class EmptyInputTests
{
    private const string NothingToCheck = "MISB6106";

    [Fact]
    public void A_container_that_holds_no_stream_does_not_pass()
    {
        byte[] arp = [.. Hex.Bytes("FFFFFFFFFFFF 020000000002 0806"), .. new byte[28]];
        byte[] nullPacket = [.. Hex.Bytes("471FFF10"), .. new byte[184]];

        Assert.All([Pcap([]), Pcapng([]), Pcap([arp]), Join([.. Enumerable.Repeat(nullPacket, 20)])], input =>
            Assert.Equal(KlvSeverity.Error, Check(input).Breaks(NothingToCheck).Severity)
        );
    }

    [Fact]
    public void One_packet_or_one_frame_of_video_is_something_to_check()
    {
        Check(Pcap([Frame(Uas(0, Set()))])).Keeps(NothingToCheck);
        Check(StreamBuilder.Asynchronous().Frame(0).ToBytes()).Keeps(NothingToCheck);
    }
}

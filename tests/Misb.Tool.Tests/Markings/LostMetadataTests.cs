using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests.Markings;

/// <summary>What <c>encode</c> and <c>inject</c> do with metadata that ends inside a packet. All markings are fictitious.</summary>
public sealed class LostMetadataTests : IDisposable
{
    private static readonly byte[] Whole = Packets.Security(new SecuritySet(Label.Of(Level.Unclassified), default, Version: 12));
    private static readonly byte[] Cut =
    [
        .. Whole,
        .. Packets.Security(new SecuritySet(Label.Of(Level.Secret), default, Version: 12))[..^3],
    ];

    private readonly TemporaryFolder _folder = new();

    private string Output => _folder.PathOf("out");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_cut_file_is_not_encoded()
    {
        Of("encode", _folder.Write("cut.klv", Cut), "-o", Output).Ends(1, "MARKING UNREADABLE");

        Assert.False(File.Exists(Output));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_cut_file_is_not_injected()
    {
        Of("inject", MarkingCaseTests.Case("video.ts"), _folder.Write("cut.klv", Cut), "-o", Output).Ends(1, "MARKING UNREADABLE");

        Assert.False(File.Exists(Output));
    }

    [Fact]
    public void A_live_feed_that_is_stopped_inside_a_packet_is_encoded()
    {
        var output = new StoppingOutput();
        var messages = new SendingMessages(Cut);
        using var session = new Session(() => Stream.Null, output, messages);
        output.Stop = () => session.Inputs.EndFeeds();
        using var watchdog = new Timer(_ => output.Stop(), null, TimeSpan.FromSeconds(30), Timeout.InfiniteTimeSpan);

        int exitCode = MisbCommand.Run(["encode", "udp://127.0.0.1:0", "-o", "-"], session);

        Assert.True(exitCode == 0, messages.ToString());
        Assert.Equal(Whole, output.ToArray());
    }

    /// <summary>Sends one datagram as soon as the command says where it listens.</summary>
    private sealed class SendingMessages(byte[] datagram) : StringWriter
    {
        public override void WriteLine(string? value)
        {
            base.WriteLine(value);
            if (Regex.Match(value ?? "", @"Listening on (127\.0\.0\.1:\d+)") is { Success: true } listening)
            {
                using var sender = new UdpClient();
                sender.Send(datagram, IPEndPoint.Parse(listening.Groups[1].Value));
            }
        }
    }

    /// <summary>Ends the feed, as Ctrl-C does, once a packet has been written.</summary>
    private sealed class StoppingOutput : MemoryStream
    {
        public Action? Stop { get; set; }

        public override void Flush()
        {
            if (Length > 0)
            {
                Stop?.Invoke();
            }
        }
    }
}

using Misb.Carriage.Gimi;

namespace Misb.Carriage.Tests.Gimi;

public class CheckCancellationTests
{
    [Fact]
    public void A_cancelled_check_reads_nothing()
    {
        using var stream = new WatchedStream(Samples.Everything());

        Assert.Throws<OperationCanceledException>(() => GimiChecker.Check(stream, options: null, new CancellationToken(canceled: true)));
        Assert.Equal(0, stream.Reads);
    }

    [Fact]
    public void A_check_stops_at_the_sample_at_which_it_is_cancelled()
    {
        byte[] bytes = Samples.Write(writer =>
        {
            GimiTrackWriter track = writer.AddKlvTrack(Samples.Key, timescale: 1);
            for (int second = 0; second < 100; second++)
            {
                track.Write(Samples.Packet, second, Samples.At(second));
            }
        });
        using var cancellation = new CancellationTokenSource();
        using var stream = new WatchedStream(bytes);
        using GimiFile file = GimiFile.Open(stream, leaveOpen: true);
        Assert.Empty(GimiChecker.Check(file, options: null, cancellation.Token));
        int readsBefore = stream.Reads;

        stream.OnRead = cancellation.Cancel;

        Assert.Throws<OperationCanceledException>(() => GimiChecker.Check(file, options: null, cancellation.Token));
        Assert.Equal(readsBefore + 1, stream.Reads);
    }

    private sealed class WatchedStream(byte[] bytes) : MemoryStream(bytes)
    {
        public int Reads { get; private set; }

        public Action? OnRead { get; set; }

        public override int Read(Span<byte> buffer)
        {
            Reads++;
            OnRead?.Invoke();
            return base.Read(buffer);
        }
    }
}

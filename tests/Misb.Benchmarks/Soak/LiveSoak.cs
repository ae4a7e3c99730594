using System.Diagnostics;
using System.Globalization;
using System.Net;
using Misb.Klv;
using Misb.St0601;
using Misb.Testing;

namespace Misb.Benchmarks.Soak;

/// <summary>Relays 20 Mbit/s through <c>misb inject</c> on loopback, with telemetry that stops and restarts.</summary>
internal sealed class LiveSoak(Process tool, SoakReceiver receiver, Loopback video, Loopback telemetry)
{
    private const string AnyPort = "udp://127.0.0.1:0";
    private const int PacketsPerDatagram = 7;
    private const int PacketsPerTelemetry = SoakVideo.PacketsPerSecond / 10;
    private const int TelemetryCycleSeconds = 20;
    private const int TelemetryPauseSeconds = 6;
    private const int WarmUpSeconds = 5;
    private const int ReportSeconds = 60;
    private const ulong FirstMicrosecond = 1_700_000_000_000_000;

    private long _videoPackets;
    private long _klvPackets;

    /// <summary>Gives 1 if anything was lost.</summary>
    public static int Run(string[] arguments)
    {
        if (
            arguments is not [var command, var length, .. var options]
            || !int.TryParse(length, CultureInfo.InvariantCulture, out int seconds)
        )
        {
            Console.Error.WriteLine("Usage: soak PATH-OF-MISB SECONDS [OPTIONS OF INJECT]");
            return 2;
        }

        using var receiver = new SoakReceiver();
        var start = new ProcessStartInfo(command, ["inject", AnyPort, AnyPort, "-o", receiver.Address, .. options])
        {
            RedirectStandardError = true,
        };
        using Process tool = Process.Start(start)!;
        try
        {
            using var video = new Loopback(ListeningAddress(tool));
            using var telemetry = new Loopback(ListeningAddress(tool));
            _ = tool.StandardError.BaseStream.CopyToAsync(Console.OpenStandardError());
            var soak = new LiveSoak(tool, receiver, video, telemetry);
            soak.Send(seconds);
            return soak.Report() ? 0 : 1;
        }
        finally
        {
            tool.Kill();
        }
    }

    private static IPEndPoint ListeningAddress(Process tool)
    {
        string line = tool.StandardError.ReadLine() ?? "";
        return line.Split(' ') is [_, "Listening", "on", var address, ..]
            ? IPEndPoint.Parse(address.TrimEnd('.'))
            : throw new InvalidOperationException($"The command does not listen: {line}");
    }

    private void Send(int seconds)
    {
        var clock = Stopwatch.StartNew();
        var datagram = new byte[PacketsPerDatagram * SoakVideo.PacketSize];
        for (long number = 0; number < (long)seconds * SoakVideo.PacketsPerSecond && !tool.HasExited; number += PacketsPerDatagram)
        {
            while (clock.Elapsed.TotalSeconds * SoakVideo.PacketsPerSecond < number)
            {
                Thread.Sleep(2);
            }

            (long second, long inSecond) = Math.DivRem(number, SoakVideo.PacketsPerSecond);
            if (inSecond == 0 && (second == WarmUpSeconds || (second > 0 && second % ReportSeconds == 0)))
            {
                ReportProgress(second);
            }

            // The last second has no telemetry, which might be waiting for a frame that never comes.
            bool isPaused = second % TelemetryCycleSeconds >= TelemetryCycleSeconds - TelemetryPauseSeconds || second == seconds - 1;
            if (number % PacketsPerTelemetry == 0 && !isPaused)
            {
                SendTelemetry(number);
            }

            for (int index = 0; index < PacketsPerDatagram; index++)
            {
                _videoPackets += SoakVideo.Write(datagram.AsSpan(index * SoakVideo.PacketSize, SoakVideo.PacketSize), number + index)
                    ? 1
                    : 0;
                receiver.NoteSending(number + index);
            }

            video.Send(datagram);
        }
    }

    private void SendTelemetry(long number)
    {
        var time = new MispTime(FirstMicrosecond + (ulong)(number * 1_000_000 / SoakVideo.PacketsPerSecond));
        telemetry.Send(
            new UasDatalinkEncoder
            {
                PrecisionTimeStamp = time,
                Version = 19,
                MissionId = "SOAK",
            }.ToArray()
        );
        _klvPackets++;
    }

    private void ReportProgress(long second)
    {
        Console.WriteLine($"{second, 4} s: {Memory()}; longest delay {receiver.DelayOf(1):F1} ms");
        if (second == WarmUpSeconds)
        {
            // The start waits for the tables and the compiler, and is told apart from the rest.
            receiver.ForgetDelays();
        }
    }

    private string Memory()
    {
        tool.Refresh();
        return tool.HasExited
            ? "the command has ended"
            : $"{tool.WorkingSet64 / 1e6:F1} MB, {tool.TotalProcessorTime.TotalSeconds:F1} s of CPU";
    }

    private bool Report()
    {
        Thread.Sleep(TimeSpan.FromSeconds(2));
        long lostVideo = _videoPackets - receiver.VideoPackets;
        long lostKlv = _klvPackets - receiver.KlvPackets;
        Console.WriteLine($"At the end: {Memory()}");
        Console.WriteLine($"Video packets: {_videoPackets} sent, {lostVideo} lost, {receiver.OutOfOrder} out of order");
        Console.WriteLine($"KLV packets: {_klvPackets} sent, {lostKlv} lost");
        Console.WriteLine($"Datagrams: {receiver.Datagrams}, of which {receiver.ShortDatagrams} had fewer than seven packets");
        Console.WriteLine(
            $"Added delay after the first {WarmUpSeconds} s: median {receiver.DelayOf(0.5):F1} ms, 99% {receiver.DelayOf(0.99):F1} ms, "
                + $"99.9% {receiver.DelayOf(0.999):F1} ms, longest {receiver.DelayOf(1):F1} ms"
        );
        return !tool.HasExited && lostVideo == 0 && lostKlv == 0 && receiver.OutOfOrder == 0;
    }
}

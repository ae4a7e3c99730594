using System.Globalization;

namespace Misb.Carriage.Tests.Transport;

/// <summary>What FFmpeg and Wireshark's tshark make of a transport stream.</summary>
internal sealed class Analysed
{
    private const int NullPid = 0x1FFF;

    private static readonly string[] Fields = ["mp2t.pid", "mp2t.af.pcr", "mp2t.cc.drop", "mpeg_sect.crc.status"];

    private readonly string _path;
    private readonly string[][] _packets;

    public Analysed(string path)
    {
        _path = path;

        // tshark knows bytes behind a packet and not before it, so it is given M2TS without the arrival times.
        if (File.ReadAllBytes(path) is [not 0x47, _, _, _, 0x47, ..] m2ts)
        {
            path += ".bare";
            File.WriteAllBytes(path, [.. m2ts.Chunk(192).SelectMany(packet => packet[4..])]);
        }

        string[] options =
        [
            "-n",
            "-r",
            path,
            "-X",
            "read_format:MPEG2 transport stream",
            "-o",
            "mpeg_sect.verify_crc:TRUE",
            "-T",
            "fields",
        ];
        string table = Command.Run("tshark", [.. options, .. Fields.SelectMany(name => (string[])["-e", name])]).EnsureSuccess().Output;
        _packets = [.. table.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))];
    }

    public int ContinuityFaults => _packets.Count(packet => packet[2].Length > 0);

    public int GoodCrcs => _packets.Count(packet => packet[3] == "1");

    public int BadCrcs => _packets.Count(packet => packet[3].Contains('0', StringComparison.Ordinal));

    public int Nulls => _packets.Count(packet => Number(packet[0]) == NullPid);

    /// <summary>Each clock reference, in ticks of 27 MHz, with its PID and the number of its packet.</summary>
    public (long Pid, int Index, long Pcr)[] Pcrs =>
        [.. _packets.Index().Where(one => one.Item[1].Length > 0).Select(one => (Number(one.Item[0]), one.Index, Number(one.Item[1])))];

    /// <summary>The times and the hash of each decoded frame of pictures and sound, and the start and length of the whole.</summary>
    public string Content =>
        Quietly("ffmpeg", "-i", _path, "-map", "0:v", "-map", "0:a?", "-f", "framemd5", "-")
        + Quietly("ffprobe", "-show_entries", "format=start_time,duration", "-of", "csv", _path);

    /// <summary>The hash of each picture of the first video.</summary>
    public string[] Pictures =>
        [
            .. Quietly("ffmpeg", "-i", _path, "-map", "0:v:0", "-fps_mode", "passthrough", "-f", "framemd5", "-")
                .Split('\n')
                .Where(line => line.StartsWith("0,", StringComparison.Ordinal))
                .Select(line => line.Split(' ')[^1]),
        ];

    /// <summary>How far the worst clock reference lies from where a rate in bits a second puts it.</summary>
    public double PcrErrorNanoseconds(int rate)
    {
        (long Pid, int Index, long Pcr)[] all = Pcrs;
        return all.Max(one => Math.Abs(((one.Pcr - all[0].Pcr) / 27e6) - ((one.Index - all[0].Index) * 188 * 8.0 / rate))) * 1e9;
    }

    private static long Number(string hex) => long.Parse(hex.AsSpan(2), NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private static string Quietly(string program, params string[] arguments)
    {
        Command command = Command.Run(program, ["-v", "error", .. arguments]).EnsureSuccess();
        Assert.Equal("", command.Error);
        return command.Output;
    }
}

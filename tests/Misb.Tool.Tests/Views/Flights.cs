using Misb.Klv;
using Misb.St0601;
using Misb.Tool.Tests.Markings;

namespace Misb.Tool.Tests.Views;

/// <summary>Packets and streams on one clock, which counts milliseconds. The markings are fictitious.</summary>
internal static class Flights
{
    public static readonly ElementaryStream Video = new(Program: 1, Pid: 0x100, Keys.VideoStreamId);
    public static readonly ElementaryStream Sync = new(Program: 1, Pid: 0x101, Keys.SynchronousStreamId);
    public static readonly ElementaryStream Async = new(Program: 1, Pid: 0x101, PesId: 0xBD);

    public static UasDatalinkEncoder At(int milliseconds) =>
        new() { PrecisionTimeStamp = new MispTime((ulong)Packets.TimeOf(milliseconds)), Version = 19 };

    public static UasDatalinkEncoder Placed(int milliseconds) => At(milliseconds) with { SensorLatitude = 60, SensorLongitude = 10 };

    public static byte[] Named(int milliseconds, string mission) => (At(milliseconds) with { MissionId = mission }).ToArray();

    public static byte[] Marking(Level level) => Packets.Security(new SecuritySet(Label.Of(level, Controls.Example), default, Version: 12));

    public static void Frame(this TransportWriter writer, int milliseconds, ElementaryStream? stream = null) =>
        writer.WriteFrame(stream ?? Video, new Identity(IsFrame: true, Origin: 1, milliseconds), isKey: milliseconds == 0);
}

using System.Text;
using System.Xml.Linq;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Cursor-on-Target. Each event is an XML document of one line, and one write, so that it is one datagram.</summary>
internal sealed class CotWriter(Stream output, TelemetryWriteOptions options) : TelemetryWriter(TelemetryFormat.CursorOnTarget, options)
{
    private const string Declaration = """<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""";

    private readonly Scenes _scenes = new();
    private readonly Dictionary<Scene, ValueMarkings> _markings = [];
    private readonly StreamClock _clock = new();
    private double _dueSeconds;
    private bool _hasWritten;
    private bool _hasToldOfDatum;
    private bool _hasToldOfTime;

    public override void Complete()
    {
        if (!_hasWritten && Options.Share != ExportShare.Joined)
        {
            Warn(ExportRules.NotExported, 0, "No packet has a time and a position, so there is no Cursor-on-Target event.");
        }
    }

    internal override void Append(TelemetryWriter part, Stream written) => written.CopyTo(output);

    private protected override void Release() { }

    private protected override void WriteSet(in DecodedPacket packet)
    {
        AdvanceClock(packet);
        Scene scene = _scenes.Of(packet.Carried.StreamId, packet.Set.Descriptor);
        if (!scene.IsOfSensor)
        {
            return;
        }

        scene.Advance(packet);
        ValueMarkings markings = _markings.GetValueOrDefault(scene) ?? (_markings[scene] = new ValueMarkings(packet.Set.Descriptor));
        markings.Advance(packet.Set, Timeline.ForPacket(packet));
        if (UtcTimes.Of(scene) is not { } time)
        {
            TellOfMissingTime(packet, scene);
            return;
        }

        // Segments share a platform, and each has a point of interest of its own.
        Scene? ofPlatform = scene.Views.FirstOrDefault(view => view.Sensor is not null);
        foreach (Scene view in scene.Views)
        {
            var events = new CotEvents(view, packet.Carried.StreamId, time, markings.Current)
            {
                Feed = Timeline.FeedOf(packet.Carried.StreamId),
                File = Options.File,
            };
            Send(view == ofPlatform ? events.Platform() : null);
            Send(events.PointOfInterest());
            if (events.HasSeaLevelHeight && !_hasToldOfDatum)
            {
                _hasToldOfDatum = true;
                const string Message = "No height above the ellipsoid is sent, so hae is above sea level, which can differ by 100 m.";
                Warn(ExportRules.OtherDatum, packet.Carried.Offset, packet.Place + Message);
            }
        }
    }

    /// <summary>Once all values have expired, a longer pause would show a receiver nothing more.</summary>
    private void AdvanceClock(in DecodedPacket packet)
    {
        double before = _clock.Seconds;
        _clock.AddPacket(packet);
        _dueSeconds += Math.Min(_clock.Seconds - before, Expiry.Seconds);
    }

    private void Send(XElement? cotEvent)
    {
        if (cotEvent is null)
        {
            return;
        }

        _hasWritten = true;
        byte[] message = Encoding.UTF8.GetBytes($"{Declaration}{cotEvent.ToString(SaveOptions.DisableFormatting)}\n");
        if (output is UdpOutputStream network)
        {
            network.SendDatagram(message, TimeSpan.FromSeconds(_dueSeconds));
        }
        else
        {
            output.Write(message);
        }
    }

    private void TellOfMissingTime(in DecodedPacket packet, Scene scene)
    {
        if (!_hasToldOfTime && (scene.Sensor ?? scene.FrameCenter) is not null)
        {
            _hasToldOfTime = true;
            Warn(ExportRules.NotExported, packet.Carried.Offset, $"{packet.Place}Packets without a usable time give no event.");
        }
    }

    private void Warn(KlvRule rule, long offset, string message) => Options.OnFinding?.Invoke(new KlvFinding(rule, offset, message));
}

using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using static Misb.St0601.UasDatalinkItem;

namespace Misb.Carriage.Checking;

/// <summary>The mandatory minimum of ST 0601 items (STANAG 4609 3.12.13). Under report-on-change, an item must be sent again before it expires.</summary>
internal sealed class MinimumItemChecks : RecordingObserver
{
    private const double Expiry = TelemetryTimeline.ExpiryMicroseconds / 1e6;

    // After each item come those that later revisions of ST 0601 send in its place. The definition itself requires checksum, time and version.
    private static readonly string[][] Minimum =
    [
        [nameof(MissionId)],
        [nameof(PlatformHeadingAngle)],
        [nameof(PlatformPitchAngle), nameof(PlatformPitchAngleFull)],
        [nameof(PlatformRollAngle), nameof(PlatformRollAngleFull)],
        [nameof(PlatformDesignation)],
        [nameof(ImageSourceSensor)],
        [nameof(ImageCoordinateSystem)],
        [nameof(SensorLatitude)],
        [nameof(SensorLongitude)],
        [nameof(SensorTrueAltitude), nameof(SensorEllipsoidHeight), nameof(SensorEllipsoidHeightExtended)],
        [nameof(SensorHorizontalFieldOfView)],
        [nameof(SensorVerticalFieldOfView)],
        [nameof(SensorRelativeAzimuthAngle)],
        [nameof(SensorRelativeElevationAngle)],
        [nameof(SensorRelativeRollAngle)],
        [nameof(SlantRange)],
        [nameof(TargetWidth), nameof(TargetWidthExtended)],
        [nameof(FrameCenterLatitude)],
        [nameof(FrameCenterLongitude)],
        [nameof(FrameCenterElevation), nameof(FrameCenterHeightAboveEllipsoid)],
        [nameof(Security)],
    ];

    private readonly StreamClock _clock;
    private readonly FindingGroups _findings;
    private readonly Dictionary<string, int> _places = [];
    private readonly (double Seconds, long Offset)?[] _sent = new (double, long)?[Minimum.Length];
    private long? _firstOffset;

    public MinimumItemChecks(StreamClock clock, FindingGroups findings)
    {
        (_clock, _findings) = (clock, findings);
        for (int place = 0; place < Minimum.Length; place++)
        {
            foreach (string name in Minimum[place])
            {
                _places[name] = place;
            }
        }
    }

    public override void OnPacket(in DecodedPacket packet)
    {
        if (!packet.IsSound || packet.Set.Descriptor != ShippedSets.UasDatalink)
        {
            return;
        }

        _firstOffset ??= packet.Carried.Offset;
        foreach (KlvItem item in packet.Set)
        {
            if (
                item.Descriptor is { } known
                && _places.TryGetValue(known.Name, out int place)
                && item.State is KlvState.Value or KlvState.Special
            )
            {
                CheckLapse(place);
                _sent[place] = (_clock.Seconds, packet.Carried.Offset);
            }
        }
    }

    public override void OnEnd()
    {
        if (_firstOffset is not { } offset)
        {
            _findings.Add(
                CheckRules.MinimumItemMissing,
                0,
                $"There is no readable ST 0601 packet, so all the mandatory items are missing."
            );
            return;
        }

        for (int place = 0; place < Minimum.Length; place++)
        {
            if (_sent[place] is null)
            {
                _findings.Add(CheckRules.MinimumItemMissing, offset, $"{ItemAt(place)} never has a value.", ItemAt(place));
            }
            else
            {
                CheckLapse(place);
            }
        }
    }

    private static KlvItemDescriptor ItemAt(int place) => ShippedSets.UasDatalink.FindItem(Minimum[place][0])!;

    private void CheckLapse(int place)
    {
        (double since, long offset) = _sent[place].GetValueOrDefault();
        if (_clock.Seconds - since is var gap && gap > Expiry + StreamClock.Slack)
        {
            _findings.Add(
                CheckRules.MinimumItemLapses,
                offset,
                $"From here, {gap:0.#} s pass without {ItemAt(place)}. A value expires after {Expiry} s.",
                ItemAt(place)
            );
        }
    }
}

using Misb.Klv;
using Misb.St0903;

// One array serves every frame, so that encoding allocates nothing.
var targets = new VTargetEncoder[16];
Span<byte> buffer = stackalloc byte[2048];
for (uint frame = 1; frame <= 3; frame++)
{
    for (uint i = 0; i < frame; i++)
    {
        targets[i] = new VTargetEncoder
        {
            TargetId = i + 1,
            CentroidPixRow = 500 + (10 * i),
            CentroidPixCol = 900 + (25 * frame),
            TargetLocation = new LocationEncoder
            {
                Latitude = -10.5424 + (0.001 * i),
                Longitude = 29.1579 + (0.0001 * frame),
                Hae = 3216,
            },
            DetectionStatus = DetectionStatus.ActiveMoving,
        };
    }

    var detections = new VmtiEncoder
    {
        PrecisionTimeStamp = new MispTime(1231798102000000UL + (frame * 33_367)),
        Version = 6,
        NumTargetsReported = frame,
        VTargetSeries = targets.AsMemory(0, (int)frame),
    };
    if (
        !detections.TryEncode(buffer, out int written, out KlvError error)
        || !VmtiDecoder.TryDecode(buffer[..written], out var vmti, out error)
    )
    {
        Console.Error.WriteLine(error);
        return 1;
    }

    Console.WriteLine($"{vmti.PrecisionTimeStamp}: {vmti.VTargetSeries.Count} targets in {written} bytes");
    foreach (VTargetDecoder target in vmti.VTargetSeries)
    {
        LocationDecoder location = target.TargetLocation;
        Console.WriteLine($"  {target.TargetId}: {target.DetectionStatus} at {location.Latitude:F4}, {location.Longitude:F4}");
    }
}

return 0;

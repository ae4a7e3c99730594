// Encodes the moving targets (ST 0903) of three frames, and decodes them again.
//   dotnet run --project samples/VmtiTargets
using Misb.Klv;
using Misb.St0903;

const ulong StartMicroseconds = 1_231_798_102_000_000;
const uint MicrosecondsPerFrame = 33_367;

// One array serves every frame, so that encoding allocates nothing.
var targets = new VTargetEncoder[16];
Span<byte> buffer = stackalloc byte[2048];
for (uint frame = 1; frame <= 3; frame++)
{
    // Each frame has one target more than the last.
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
        PrecisionTimeStamp = new MispTime(StartMicroseconds + (frame * MicrosecondsPerFrame)),
        Version = 6,
        NumTargetsReported = frame,
        VTargetSeries = targets.AsMemory(0, (int)frame),
    };
    if (!detections.TryEncode(buffer, out int written, out KlvError error))
    {
        Console.Error.WriteLine(error);
        return 1;
    }

    if (!VmtiDecoder.TryDecode(buffer[..written], out var vmti, out error))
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

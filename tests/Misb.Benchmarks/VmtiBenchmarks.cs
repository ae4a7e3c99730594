using BenchmarkDotNet.Attributes;
using Misb.Klv;
using Misb.St0903;

namespace Misb.Benchmarks;

/// <summary>Shows that time follows the number of targets.</summary>
public class VmtiBenchmarks
{
    private VmtiEncoder _vmti;
    private byte[] _packet = [];

    [Params(100, 1000, 10_000)]
    public int Targets { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        VTargetEncoder[] targets =
        [
            .. Enumerable
                .Range(1, Targets)
                .Select(id => new VTargetEncoder
                {
                    TargetId = (ulong)id,
                    TargetCentroid = 409600,
                    TargetConfidenceLevel = 80,
                    TargetLocation = new()
                    {
                        Latitude = 10,
                        Longitude = 20,
                        Hae = id,
                    },
                }),
        ];
        _vmti = new VmtiEncoder
        {
            PrecisionTimeStamp = new MispTime(1),
            Version = 6,
            NumTargetsReported = (uint)Targets,
            VTargetSeries = targets,
        };
        _packet = _vmti.ToArray();
    }

    [Benchmark]
    public int Encode() => _vmti.TryEncode(_packet, out int written, out _) ? written : -1;

    [Benchmark]
    public double Decode()
    {
        double sum = 0;
        if (VmtiDecoder.TryDecode(_packet, out VmtiDecoder vmti, out _))
        {
            foreach (VTargetDecoder target in vmti.VTargetSeries)
            {
                LocationDecoder location = target.TargetLocation;
                sum += (
                    target.TargetId
                    + target.TargetCentroid
                    + target.TargetConfidenceLevel
                    + location.Latitude
                    + location.Longitude
                    + location.Hae
                ).GetValueOrDefault();
            }
        }

        return sum;
    }
}

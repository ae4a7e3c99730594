using System.Buffers;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using Misb.St1204;
using Misb.Testing;

namespace Misb.Benchmarks;

/// <summary>The 228-byte example packet of ST 0902.</summary>
public class PacketBenchmarks
{
    private readonly byte[] _packet = SharedFiles.Bytes("corpus/st0902-full.klv");
    private readonly byte[] _output = new byte[512];
    private readonly ArrayBufferWriter<byte> _json = new(4096);
    private readonly double[] _numbers;
    private readonly Guid _sensor;
    private readonly Guid _platform;
    private UasDatalinkEncoder _kept;
    private Utf8JsonWriter? _writer;

    public PacketBenchmarks()
    {
        if (!UasDatalinkDecoder.TryDecode(_packet, out UasDatalinkDecoder uas, out KlvError error))
        {
            throw new KlvException(error);
        }

        List<double> numbers = [];
        foreach (KlvItem item in uas.AsSet())
        {
            if (item.Descriptor!.IsNumber)
            {
                numbers.Add(item.AsDouble()!.Value);
            }
        }

        _numbers = [.. numbers];
        _sensor = uas.MiisCoreIdentifier.SensorId!.Value;
        _platform = uas.MiisCoreIdentifier.PlatformId!.Value;
        if (!_output.AsSpan(0, Encode()).SequenceEqual(_packet) || !_output.AsSpan(0, EncodeWithNewEncoder()).SequenceEqual(_packet))
        {
            throw new InvalidDataException("The encoder does not give the packet that is being decoded.");
        }
    }

    [Benchmark(Baseline = true)]
    public int SumAndWalk() => Baseline.SumAndWalk(_packet);

    [Benchmark]
    public double ReadEveryValue() => Reads.EveryValue(_packet);

    [Benchmark]
    public double ReadTimeAndPosition() => Reads.TimeAndPosition(_packet);

    /// <summary>Every value is assigned anew, to an encoder that is kept between packets.</summary>
    [Benchmark]
    public int Encode()
    {
        _kept.PrecisionTimeStamp = new MispTime(1231798102000000);
        _kept.MissionId = "Mission 12";
        _kept.PlatformHeadingAngle = _numbers[0];
        _kept.PlatformPitchAngle = _numbers[1];
        _kept.PlatformRollAngle = _numbers[2];
        _kept.PlatformDesignation = "Predator";
        _kept.ImageSourceSensor = "EO Nose";
        _kept.ImageCoordinateSystem = "Geodetic WGS84";
        _kept.SensorLatitude = _numbers[3];
        _kept.SensorLongitude = _numbers[4];
        _kept.SensorTrueAltitude = _numbers[5];
        _kept.SensorHorizontalFieldOfView = _numbers[6];
        _kept.SensorVerticalFieldOfView = _numbers[7];
        _kept.SensorRelativeAzimuthAngle = _numbers[8];
        _kept.SensorRelativeElevationAngle = _numbers[9];
        _kept.SensorRelativeRollAngle = _numbers[10];
        _kept.SlantRange = _numbers[11];
        _kept.TargetWidth = _numbers[12];
        _kept.FrameCenterLatitude = _numbers[13];
        _kept.FrameCenterLongitude = _numbers[14];
        _kept.FrameCenterElevation = _numbers[15];
        _kept.Security = new SecurityEncoder
        {
            Classification = Classification.Unclassified,
            CountryCodingMethod = CountryCodingMethod.Stanag1059ThreeLetter,
            ClassifyingCountry = "//USA",
            ObjectCountryCodingMethod = ObjectCountryCodingMethod.Stanag1059ThreeLetter,
            ObjectCountryCodes = "USA",
            Version = 10,
        };
        _kept.Version = 6;
        _kept.MiisCoreIdentifier = new CoreIdentifierEncoder
        {
            Version = 1,
            Usage = new IdentifierUsage(0x70),
            SensorId = _sensor,
            PlatformId = _platform,
        };
        return _kept.TryEncode(_output, out int written, out _) ? written : -1;
    }

    /// <summary>The same with a new encoder, which has room for all 142 items and must be cleared first.</summary>
    [Benchmark]
    public int EncodeWithNewEncoder()
    {
        var uas = new UasDatalinkEncoder
        {
            PrecisionTimeStamp = new MispTime(1231798102000000),
            MissionId = "Mission 12",
            PlatformHeadingAngle = _numbers[0],
            PlatformPitchAngle = _numbers[1],
            PlatformRollAngle = _numbers[2],
            PlatformDesignation = "Predator",
            ImageSourceSensor = "EO Nose",
            ImageCoordinateSystem = "Geodetic WGS84",
            SensorLatitude = _numbers[3],
            SensorLongitude = _numbers[4],
            SensorTrueAltitude = _numbers[5],
            SensorHorizontalFieldOfView = _numbers[6],
            SensorVerticalFieldOfView = _numbers[7],
            SensorRelativeAzimuthAngle = _numbers[8],
            SensorRelativeElevationAngle = _numbers[9],
            SensorRelativeRollAngle = _numbers[10],
            SlantRange = _numbers[11],
            TargetWidth = _numbers[12],
            FrameCenterLatitude = _numbers[13],
            FrameCenterLongitude = _numbers[14],
            FrameCenterElevation = _numbers[15],
            Security = new SecurityEncoder
            {
                Classification = Classification.Unclassified,
                CountryCodingMethod = CountryCodingMethod.Stanag1059ThreeLetter,
                ClassifyingCountry = "//USA",
                ObjectCountryCodingMethod = ObjectCountryCodingMethod.Stanag1059ThreeLetter,
                ObjectCountryCodes = "USA",
                Version = 10,
            },
            Version = 6,
            MiisCoreIdentifier = new CoreIdentifierEncoder
            {
                Version = 1,
                Usage = new IdentifierUsage(0x70),
                SensorId = _sensor,
                PlatformId = _platform,
            },
        };
        return uas.TryEncode(_output, out int written, out _) ? written : -1;
    }

    [Benchmark]
    public int Validate() => UasDatalinkDecoder.TryDecode(_packet, out UasDatalinkDecoder uas, out _) ? uas.Validate(default) : -1;

    [Benchmark]
    public int WriteJson()
    {
        _json.ResetWrittenCount();
        (_writer ??= new Utf8JsonWriter(_json)).Reset();
        if (KlvSet.TryDecode(UasDatalinkDecoder.Descriptor, _packet, out KlvSet set, out _))
        {
            KlvJson.Write(_writer, set);
        }

        return _writer.BytesPending;
    }
}

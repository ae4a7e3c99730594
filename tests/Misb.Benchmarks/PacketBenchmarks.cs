using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using Misb.St1204;

namespace Misb.Benchmarks;

/// <summary>The packets of <see cref="SampleFlight"/>: one layout, and values that move.</summary>
public class PacketBenchmarks : StreamBenchmarks
{
    private readonly SampleFlight.Telemetry[] _flight = [.. Enumerable.Range(0, Count).Select(SampleFlight.At)];
    private readonly byte[] _output = new byte[SampleFlight.PacketSize];
    private readonly ArrayBufferWriter<byte> _json = new();
    private UasDatalinkEncoder _kept;

    public PacketBenchmarks()
    {
        Packets = [.. Enumerable.Range(0, Count).Select(SampleFlight.PacketAt)];
        if (!_output.AsSpan(0, EncodeWithKept(_flight[0])).SequenceEqual(Packets[0]))
        {
            throw new InvalidDataException("The two ways to encode give different packets.");
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double AllNumbers()
    {
        double sum = 0;
        foreach (byte[] packet in Packets)
        {
            sum += UasDatalinkDecoder.TryDecode(packet, out var uas, out KlvError error)
                ? Reads.AllNumbers(uas)
                : throw new KlvException(error);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double AllNumbersWithCache()
    {
        double sum = 0;
        foreach (byte[] packet in Packets)
        {
            sum += UasDatalinkDecoder.TryDecode(packet, Layouts, out var uas, out KlvError error)
                ? Reads.AllNumbers(uas)
                : throw new KlvException(error);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double NestedValues()
    {
        double sum = 0;
        foreach (byte[] packet in Packets)
        {
            sum += UasDatalinkDecoder.TryDecode(packet, out var uas, out KlvError error)
                ? Reads.NestedValues(uas)
                : throw new KlvException(error);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double NestedValuesWithCache()
    {
        double sum = 0;
        foreach (byte[] packet in Packets)
        {
            sum += UasDatalinkDecoder.TryDecode(packet, Layouts, out var uas, out KlvError error)
                ? Reads.NestedValues(uas)
                : throw new KlvException(error);
        }

        return sum;
    }

    /// <summary>Every item through its descriptor, as code that knows no set reads them.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public double UntypedWithCache()
    {
        double sum = 0;
        foreach (byte[] packet in Packets)
        {
            foreach (KlvItem item in Decode(packet))
            {
                sum += item.AsDouble() ?? 0;
            }
        }

        return sum;
    }

    /// <summary>A loop makes a new encoder for each packet. That has room for every item of the set, and is cleared and copied.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public int EncodeWithNewEncoder() => SampleFlight.Encode(_flight, _output);

    /// <summary>A method that is called for each packet also clears its stack each time, which has room for two encoders.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public int EncodeWithNewEncoderInOwnCall()
    {
        int size = 0;
        foreach (ref readonly SampleFlight.Telemetry values in _flight.AsSpan())
        {
            size += SampleFlight.Encode(new(in values), _output);
        }

        return size;
    }

    /// <summary>Every value is assigned anew, to an encoder that is kept between packets.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public int EncodeWithKeptEncoder()
    {
        int size = 0;
        foreach (ref readonly SampleFlight.Telemetry values in _flight.AsSpan())
        {
            size += EncodeWithKept(values);
        }

        return size;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public int Validate()
    {
        int findings = 0;
        foreach (byte[] packet in Packets)
        {
            findings += Decode(packet).Validate(default);
        }

        return findings;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public long WriteJson()
    {
        long size = 0;
        using var writer = new Utf8JsonWriter(_json);
        foreach (byte[] packet in Packets)
        {
            _json.ResetWrittenCount();
            writer.Reset();
            KlvJson.Write(writer, Decode(packet));
            writer.Flush();
            size += writer.BytesCommitted;
        }

        return size;
    }

    private KlvSet Decode(byte[] packet) =>
        KlvSet.TryDecode(UasDatalinkDecoder.Descriptor, packet, Layouts, out KlvSet set, out KlvError error)
            ? set
            : throw new KlvException(error);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int EncodeWithKept(in SampleFlight.Telemetry values)
    {
        _kept.PrecisionTimeStamp = values.Time;
        _kept.MissionId = "Fiction 12";
        _kept.PlatformHeadingAngle = values.Heading;
        _kept.PlatformPitchAngle = values.Pitch;
        _kept.PlatformRollAngle = values.Roll;
        _kept.PlatformDesignation = "Test kit";
        _kept.ImageSourceSensor = "EO Nose";
        _kept.ImageCoordinateSystem = "Geodetic WGS84";
        _kept.SensorLatitude = values.Latitude;
        _kept.SensorLongitude = values.Longitude;
        _kept.SensorTrueAltitude = values.Altitude;
        _kept.SensorHorizontalFieldOfView = values.HorizontalField;
        _kept.SensorVerticalFieldOfView = values.VerticalField;
        _kept.SensorRelativeAzimuthAngle = values.Azimuth;
        _kept.SensorRelativeElevationAngle = values.Elevation;
        _kept.SensorRelativeRollAngle = values.SensorRoll;
        _kept.SlantRange = values.SlantRange;
        _kept.TargetWidth = values.TargetWidth;
        _kept.FrameCenterLatitude = values.CenterLatitude;
        _kept.FrameCenterLongitude = values.CenterLongitude;
        _kept.FrameCenterElevation = values.CenterElevation;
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
            SensorId = SampleFlight.SensorId,
            PlatformId = SampleFlight.PlatformId,
        };
        return _kept.TryEncode(_output, out int written, out KlvError error) ? written : throw new KlvException(error);
    }
}

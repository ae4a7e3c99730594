// A user's program on the library. What it printed on the released assemblies is in Program.output.txt.
using System;
using System.Buffers;
using System.IO;
using System.Text.Json;
using Acme.Released;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using static System.FormattableString;

public static class Program
{
    public static void Run(TextWriter output)
    {
        var fictitious = new SecurityEncoder
        {
            Classification = Classification.Unclassified,
            CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
            ClassifyingCountry = "//ZZZ",
            Caveats = "FICTITIOUS",
            ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
            ObjectCountryCodes = "ZZZ",
            Version = 12,
        };
        var pod = new PodEncoder
        {
            Time = new MispTime(1700000000000000),
            Version = 2,
            Band = Band.Infrared,
            Faults = Faults.Overheated | Faults.Iced,
            Mount = new Mount(0x53),
            Zoom = 8.5,
            Tilt = -10,
            Filters = "ND2;IR",
            Naming = Naming.Short,
            Route = "NO SO",
            Serviced = "2023-11-14",
            Crew = "Day",
            Offset = -300,
            Gain = 1.5,
            Blob = new byte[] { 0xCA, 0xFE },
            Channels = [1, 9],
            Presets = [3, 4],
            Fix = new FixEncoder { Source = 5, Label = "Pad", Latitude = 60, Longitude = 10.5 },
            Tracks = [new TrackEncoder { TrackId = 200, Confidence = 90 }],
            Security = fictitious,
            UnknownItems = [new KlvUnknownItem(99, new byte[] { 7 })],
        };
        byte[] packet = pod.ToArray();
        output.WriteLine($"pod {Convert.ToHexString(packet)} of {pod.GetEncodedSize()} bytes");

        if (PodDecoder.TryDecode(packet, out PodDecoder read, out KlvError error))
        {
            output.WriteLine(Invariant($"read {read.Band} {read.Faults} {read.Mount?.Station} {read.Zoom} {read.Tilt:F3} {read.Offset}"));
            output.WriteLine(Invariant($"read {read.Filters.ToString()} {read.Crew.ToString()} {read.Fix.Latitude} {read.Security.Classification}"));
            foreach (TrackDecoder track in read.Tracks)
            {
                output.WriteLine($"track {track.TrackId} {track.Confidence}");
            }

            string json = KlvJson.ToJson(read.AsSet());
            output.WriteLine($"json {json}");
            var again = new ArrayBufferWriter<byte>();
            bool isEncoded = KlvJson.TryEncode(PodDecoder.Descriptor, JsonDocument.Parse(json).RootElement, again, out error);
            output.WriteLine($"from json {isEncoded} {again.WrittenSpan.SequenceEqual(packet)}");

            byte[] updated = new byte[512];
            bool isUpdated = new PodEncoder { Gain = 2 }.TryUpdate(read, updated, out int size, out error, [PodItem.Security]);
            output.WriteLine($"updated {isUpdated} {Convert.ToHexString(updated, 0, size)}");
        }

        packet[^1] ^= 1;
        output.WriteLine($"damaged {PodDecoder.TryDecode(packet, out _, out error)} {IdIn(error.ToString())}");
        output.WriteLine($"version 1 {Convert.ToHexString(new PodEncoder { Version = 1, Zoom = 40 }.ToArray())}");

        var wrong = pod with { Filters = "A,B", Route = "NOR", Serviced = "2023-02-30", Presets = [1, 2, 3] };
        foreach (KlvFinding finding in wrong.Validate())
        {
            output.WriteLine($"finding {finding.Rule.Id} {finding.Severity}");
        }

        byte[] universal = new byte[64];
        bool isUniversal = new NoteEncoder { Text = "Hi" }.TryEncodeUniversal(universal, out int written, out error);
        output.WriteLine($"universal {isUniversal} {Convert.ToHexString(universal, 0, written)}");

        byte[] extended = new AcmeUasEncoder
        {
            PrecisionTimeStamp = new MispTime(1700000000000000),
            MissionId = "Survey",
            SensorLatitude = 60.176822966978335,
            Security = fictitious,
            Version = 19,
            BatteryCharge = 87,
        }.ToArray();
        output.WriteLine($"extended {Convert.ToHexString(extended)}");
        if (AcmeUasDecoder.TryDecode(extended, out AcmeUasDecoder own, out error) && UasDatalinkDecoder.TryDecode(extended, out var plain, out error))
        {
            output.WriteLine(Invariant($"read {own.BatteryCharge} {own.SensorLatitude:F6} {plain.SensorLatitude:F6} {own.Security.Classification}"));
        }

        RunRecords(output, extended);
        RunPacks(output);
    }

    private static void RunRecords(TextWriter output, byte[] packet)
    {
        var layouts = new KlvLayoutCache();
        for (int i = 1; i <= 5; i++)
        {
            if (AcmeUasDecoder.TryDecode(packet, layouts, out var uas, out KlvError error) && i == 5)
            {
                AcmeUasRecord record = uas.ToRecord();
                output.WriteLine($"record {uas.MissionId} {record.BatteryCharge} {record.Security?.Caveats} {record.Equals(uas.ToRecord())}");
                output.WriteLine($"again {uas.ToEncoder().ToArray().AsSpan().SequenceEqual(packet)}");
                output.WriteLine($"changed {Convert.ToHexString((record.ToEncoder() with { BatteryCharge = 86 }).ToArray())}");
            }
        }
    }

    private static void RunPacks(TextWriter output)
    {
        byte[] packet = new BalloonEncoder
        {
            Sampled = new MispTime(1700000000000000),
            North = 60.5,
            HeightExtended = 25000,
            Imu = new ImuEncoder
            {
                Accel = new Vec3Encoder { X = 1, Y = -2, Z = 3 },
                Quaternion = [1, 0, 0, 0],
                Temperature = 20,
                Armed = true,
                Serial = "AB",
                Samples = [258, 772],
            },
        }.ToArray();
        output.WriteLine($"balloon {Convert.ToHexString(packet)}");
        if (BalloonDecoder.TryDecode(packet, out BalloonDecoder balloon, out _))
        {
            output.WriteLine($"json {KlvJson.ToJson(balloon.AsSet())}");
            output.WriteLine(Invariant($"read {balloon.Imu.Accel.Y} {balloon.Imu.Temperature:F2} {balloon.Imu.SampleCount}"));
        }

        output.WriteLine($"loose {Convert.ToHexString(new BuoyEncoder { Swell = 1.5 }.ToArray())}");
    }

    private static string IdIn(string message) => message.Substring(message.IndexOf("MISB", StringComparison.Ordinal), 8);
}

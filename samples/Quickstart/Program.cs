// Builds a marked packet, decodes it and prints it. Given a file, it prints every packet in that.
//   dotnet run --project samples/Quickstart [-- FILE.klv]
using Acme.Klv;
using Misb.Klv;
using Misb.St0102;
using Misb.St0601;
using Misb.Standards;
using Quickstart;

KlvCatalog catalog = StandardSets.Catalog.With(GimbalStatusDecoder.Descriptor);
if (args is [string path])
{
    return PrintFile(path);
}

var marking = new SecurityEncoder
{
    Classification = Classification.Unclassified,
    CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
    ClassifyingCountry = "//USA",
    Caveats = "EXAMPLE ONLY",
    ReleasingInstructions = "USA CAN GBR",
    ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
    ObjectCountryCodes = "USA;CAN",
    Version = 6,
};
var telemetry = new UasDatalinkEncoder
{
    PrecisionTimeStamp = new MispTime(1231798102000000),
    Version = 19,
    SensorLatitude = 60.1768,
    SensorLongitude = 128.4268,
    Security = marking,
};

Span<byte> buffer = stackalloc byte[512];
if (!telemetry.TryEncode(buffer, out int written, out KlvError error))
{
    Console.Error.WriteLine(error);
    return 1;
}

if (!UasDatalinkDecoder.TryDecode(buffer[..written], out var uas, out error))
{
    Console.Error.WriteLine(error);
    return 1;
}

// A marking that is missing or damaged has no value. That never means unclassified.
string classification = uas.Security.Classification?.ToString() ?? "with nothing readable";
Console.WriteLine($"The sensor is at {uas.SensorLatitude:F4}, {uas.SensorLongitude:F4}, marked {classification}.\n");
Print(buffer[..written]);

// The set in gimbal.misb.yaml gets all that a shipped one gets.
var gimbal = new GimbalStatusEncoder
{
    TimeStamp = telemetry.PrecisionTimeStamp,
    Mode = Mode.Tracking,
    Azimuth = 90,
    Security = marking,
};
Print(gimbal.ToArray());
return 0;

int PrintFile(string file)
{
    try
    {
        using FileStream stream = File.OpenRead(file);
        int count = 0;
        foreach (KlvPacket packet in KlvStreamReader.ReadPackets(stream, Report))
        {
            Print(packet.Bytes.Span);
            count++;
        }

        Console.WriteLine($"{count} packets");
        return count > 0 ? 0 : 1;
    }
    catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine(exception.Message);
        return 2;
    }

    void Report(KlvFinding finding) => Console.Error.WriteLine($"{file}: at byte {finding.Offset}: {finding}");
}

void Print(ReadOnlySpan<byte> packet)
{
    // A wrong checksum is shown among the findings.
    if (!catalog.TryDecode(packet, out KlvSet set, out KlvError unread, KlvDecodeOptions.IgnoreChecksum))
    {
        Console.WriteLine($"{unread}\n");
        return;
    }

    Console.WriteLine($"{set.Descriptor.Name}, {packet.Length} bytes");
    set.Accept(new Printer());
    foreach (KlvFinding finding in set.Validate())
    {
        Console.WriteLine($"  {finding}");
    }

    Console.WriteLine();
}

// Reads a file of ST 0601 packets into records, queries them with LINQ, and writes them again under another mission's name.
//   dotnet run --project samples/FlightQuery -- IN.klv OUT.klv
using Misb.Klv;
using Misb.St0601;

if (args is not [string input, string output])
{
    Console.Error.WriteLine("Usage: FlightQuery IN.klv OUT.klv");
    return 2;
}

try
{
    List<UasDatalinkRecord> flight = await ReadAsync(input);
    foreach (var mission in flight.GroupBy(record => record.MissionId ?? "(no name)"))
    {
        double? highest = mission.Max(record => record.SensorTrueAltitude);
        Console.WriteLine($"{mission.Key}: {mission.Count()} packets, up to {highest:F0} m");
    }

    // Records compare by value, so each marking is listed once.
    foreach (var marking in flight.Select(record => record.Security).Distinct())
    {
        Console.WriteLine(marking?.ToString() ?? "Some packets have no readable marking.");
    }

    // Every other item goes along: the marking, special values and unknown tags.
    IEnumerable<byte[]> renamed = flight.Select(record => (record.ToEncoder() with { MissionId = "EXAMPLE 2" }).ToArray());
    await File.WriteAllBytesAsync(output, [.. renamed.SelectMany(packet => packet)]);
    return 0;
}
catch (Exception failure) when (failure is KlvException or IOException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

static async Task<List<UasDatalinkRecord>> ReadAsync(string path)
{
    List<UasDatalinkRecord> records = [];
    await using FileStream file = File.OpenRead(path);
    await foreach (KlvPacket packet in KlvStreamReader.ReadPacketsAsync(file, finding => Console.Error.WriteLine(finding)))
    {
        // A packet of another set stops the program. It might be a marking, so it must not be passed over.
        records.Add(UasDatalinkRecord.Decode(packet.Bytes));
    }

    return records;
}

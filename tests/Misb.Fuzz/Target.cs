namespace Misb.Fuzz;

/// <summary>
/// A parser, and sound inputs to start from. <paramref name="Run"/> lets through every exception but a documented refusal.
/// </summary>
internal sealed record Target(string Name, Action<byte[]> Run, Func<IEnumerable<byte[]>> Seeds)
{
    // Inputs are at most 16 KiB.
    private const long MaxAllocation = 100 << 20;

    public static readonly Target[] All =
    [
        new("decoders", CodecTargets.Decode, CodecSeeds.Values),
        new("packets", CodecTargets.Split, CodecSeeds.Streams),
        new("layouts", LayoutTarget.Compare, LayoutTarget.Seeds),
        new("json", TextTargets.Json, CodecSeeds.Json),
        new("csv", TextTargets.Telemetry, CodecSeeds.Csv),
        new("subtitles", LogTargets.Log, LogTargets.Subtitles),
        new("gpx", LogTargets.Log, LogTargets.Gpx),
        new("logs", LogTargets.Log, LogTargets.Tables),
        new("dialect", LogTargets.Dialect, LogTargets.Dialects),
        new("definitions", DefinitionTarget.Generate, DefinitionTarget.Seeds),
        new("transport", CarrierTargets.Transport, CarrierSeeds.Transport),
        new("program", CarrierTargets.ReadAndCheck, () => [.. CarrierSeeds.Program(), .. ArchiveSeeds.Program()]),
        new("mxf", CarrierTargets.ReadAndCheck, () => [.. CarrierSeeds.Mxf(), .. ArchiveSeeds.Mxf()]),
        new("sdp", TextTargets.Sdp, CarrierSeeds.Sdp),
        new("rtp", CarrierTargets.Rtp, () => [.. CarrierSeeds.Rtp(), .. FeedSeeds.Rtp()]),
        new("capture", CarrierTargets.Capture, () => [.. CarrierSeeds.Capture(), .. FeedSeeds.Capture()]),
        new("ancillary", CarrierTargets.Ancillary, () => [.. CarrierSeeds.Ancillary(), ArchiveSeeds.RunningCount()]),
        new("gimi", CarrierTargets.Gimi, CarrierSeeds.Gimi),
        new("remux", CarrierTargets.Remultiplex, () => [.. CarrierSeeds.Transport(), .. ProgramSeeds.Transport()]),
        new("movie", MovieTarget.Inject, MovieTarget.Seeds),
        new("report", CodecTargets.Report, CodecSeeds.Streams),
    ];

    public static Target Named(string name) => All.Single(target => target.Name == name);

    /// <summary>Runs an action that may refuse its input with this exception.</summary>
    public static void MayRefuse<T>(Action action)
        where T : Exception
    {
        if (Record.Exception(action) is { } thrown and not T)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(thrown);
        }
    }

    public void Check(byte[] input)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Run(input);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MaxAllocation);
    }
}

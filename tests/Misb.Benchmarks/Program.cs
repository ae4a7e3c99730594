using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Misb.Benchmarks;
using Misb.Benchmarks.Commands;
using Misb.Benchmarks.Soak;
using Perfolizer.Horology;

if (args is ["soak", .. var soakArguments])
{
    return LiveSoak.Run(soakArguments);
}

if (args is ["commands", .. var commandArguments])
{
    return CommandBenchmarks.Run(commandArguments);
}

if (args is ["flight", string path, string count])
{
    using FileStream file = File.Create(path);
    SampleFlight.Write(file, int.Parse(count, CultureInfo.InvariantCulture));
    return 0;
}

// In process, so that the whole solution is not built again, and the runtime's switches (DOTNET_EnableHWIntrinsic) reach what is timed.
Job job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithWarmupCount(5)
    .WithIterationCount(15)
    .WithEvaluateOverhead(false)
    .AsDefault();
BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(job).AddColumn(StatisticColumn.Min).AddDiagnoser(MemoryDiagnoser.Default));
return 0;

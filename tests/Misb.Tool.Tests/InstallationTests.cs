using System.Reflection;

namespace Misb.Tool.Tests;

public class InstallationTests
{
    [Fact]
    public void The_packed_tool_installs_and_runs_outside_the_repository()
    {
        using var folder = new TemporaryFolder();
        string configuration = typeof(Session).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        folder.Write(
            "nuget.config",
            """<configuration><packageSources><clear /><add key="packed" value="packed" /></packageSources></configuration>"""
        );
        folder.Write("flight.csv", "Precision Time Stamp,Mission ID\n1,installed\n");

        Command
            .Run("dotnet", "pack", Repository.PathOf("tool"), "--no-build", "-c", configuration, "-o", folder.PathOf("packed"))
            .EnsureSuccess();
        Command.RunIn(folder.Root, "dotnet", "tool", "install", "Misb.Tool", "--tool-path", "bin").EnsureSuccess();
        Command.RunIn(folder.Root, folder.PathOf("bin/misb"), "encode", "flight.csv", "-o", "flight.klv").EnsureSuccess();

        Assert.Contains("installed", Command.RunIn(folder.Root, folder.PathOf("bin/misb"), "dump", "flight.klv").EnsureSuccess().Output);
        Assert.Contains("UasDatalink", Command.RunIn(folder.Root, folder.PathOf("bin/misb"), "info", "flight.klv").EnsureSuccess().Output);
    }
}

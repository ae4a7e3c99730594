using Misb.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["seed", var name, var folder]:
        Directory.CreateDirectory(folder);
        foreach ((int index, byte[] seed) in Target.Named(name).Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"seed{index}"), seed);
        }

        return 0;
    case ["fuzz", var name]:
        Fuzzer.OutOfProcess.Run(stream =>
        {
            var input = new MemoryStream();
            stream.CopyTo(input);
            Target.Named(name).Check(input.ToArray());
        });
        return 0;
    case ["replay", var name, .. var files]:
        return Array.FindAll(files, file => !Survives(Target.Named(name), file)).Length == 0 ? 0 : 1;
    case ["limits"]:
        return Refusals.Print() ? 0 : 1;
    case ["growth", .. var filter]:
        Growth.Print(string.Join(' ', filter));
        return 0;
    default:
        Console.Error.WriteLine("Usage: seed TARGET FOLDER | fuzz TARGET | replay TARGET FILE... | limits | growth [NAME]");
        Console.Error.WriteLine($"Targets: {string.Join(' ', Target.All.Select(target => target.Name))}");
        return 2;
}

static bool Survives(Target target, string file)
{
    try
    {
        target.Check(File.ReadAllBytes(file));
        return true;
    }
    catch (Exception fault)
    {
        Console.WriteLine($"{file}\n{fault}\n");
        return false;
    }
}

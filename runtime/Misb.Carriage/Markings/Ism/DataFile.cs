namespace Misb.Carriage.Gimi;

/// <summary>Reads the embedded files of ISM's facts: sections in brackets, and lines of cells with bars between them.</summary>
internal static class DataFile
{
    public static IEnumerable<(string Section, string[] Cells)> Read(string name)
    {
        using var reader = new StreamReader(typeof(DataFile).Assembly.GetManifestResourceStream(name)!);
        string section = "";
        while (reader.ReadLine()?.Trim() is { } line)
        {
            if (line is ['[', .. var title, ']'])
            {
                section = title;
            }
            else if (line is [not '#', ..])
            {
                yield return (section, line.Split('|', StringSplitOptions.TrimEntries));
            }
        }
    }
}

using Misb.Carriage.Transport;

namespace Misb.Carriage.Gimi;

/// <summary>The program that a conversion takes. The KLV of another program with video is about that video, and is left with it.</summary>
internal sealed class ImportedProgram
{
    private readonly Dictionary<int, int> _programsOfLeftPids = [];

    /// <param name="survey">The head of the input.</param>
    /// <param name="asked">The program's number; null for the first whose video GIMI allows.</param>
    public ImportedProgram(StreamSurvey survey, int? asked)
    {
        IReadOnlyCollection<ProgramMap> programs = survey.Tables.Programs;
        ProgramMap? chosen = asked is null
            ? programs.Where(HasUsableVideo).OrderBy(program => survey.VideoPidOf(program) is null).FirstOrDefault()
            : programs.First(program => program.ProgramNumber == asked);
        foreach (ProgramMap other in programs.Where(program => chosen is not null && program != chosen))
        {
            // KLV that has a program to itself can only be about a video elsewhere.
            if (asked is not null || other.Elements.Any(element => element.Kind == StreamKind.Video))
            {
                foreach (int pid in other.Elements.Select(element => element.Pid).Except(chosen!.Elements.Select(element => element.Pid)))
                {
                    _programsOfLeftPids[pid] = other.ProgramNumber;
                }
            }
        }
    }

    public bool Takes(int? pid) => OtherProgramOf(pid) is null;

    /// <summary>The program that a stream is left with; null if it is not left for that.</summary>
    public int? OtherProgramOf(int? pid) => pid is { } known && _programsOfLeftPids.TryGetValue(known, out int number) ? number : null;

    private static bool HasUsableVideo(ProgramMap program) => program.Elements.Any(element => VideoImport.Takes(element.Codec));
}

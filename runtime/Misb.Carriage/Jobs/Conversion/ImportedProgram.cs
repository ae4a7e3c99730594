using Misb.Carriage.Recording;
using Misb.Carriage.Transport;

namespace Misb.Carriage.Gimi;

/// <summary>The program that a conversion takes. The KLV of another program with video is about that video, and is left with it.</summary>
internal sealed class ImportedProgram
{
    private readonly RecordingReader _recording;
    private readonly Dictionary<int, int> _programsOfLeftPids = [];
    private readonly HashSet<int> _leftPrograms = [];
    private readonly HashSet<int> _ownPids = [];

    /// <param name="survey">The head of the input.</param>
    /// <param name="recording">Reads all of it, and so knows the streams that a program lists only later.</param>
    /// <param name="asked">The program's number; null for the first whose video GIMI allows.</param>
    public ImportedProgram(StreamSurvey survey, RecordingReader recording, int? asked)
    {
        _recording = recording;
        IReadOnlyCollection<ProgramMap> programs = survey.Tables.Programs;
        ProgramMap? chosen = asked is null
            ? programs.Where(HasUsableVideo).OrderBy(program => survey.VideoPidOf(program) is null).FirstOrDefault()
            : programs.First(program => program.ProgramNumber == asked);
        if (chosen is null)
        {
            return;
        }

        _ownPids.UnionWith(chosen.Elements.Select(element => element.Pid));

        // KLV that has a program to itself can only be about a video elsewhere.
        foreach (ProgramMap other in programs.Where(program => program != chosen && (asked is not null || HasVideo(program))))
        {
            _leftPrograms.Add(other.ProgramNumber);
            foreach (ProgramElement element in other.Elements)
            {
                _programsOfLeftPids[element.Pid] = other.ProgramNumber;
            }
        }
    }

    public bool Takes(int? pid) => OtherProgramOf(pid) is null;

    /// <summary>The program that a stream is left with; null if it is not left for that.</summary>
    public int? OtherProgramOf(int? pid)
    {
        if (pid is not { } known || _ownPids.Contains(known))
        {
            return null;
        }

        if (_programsOfLeftPids.TryGetValue(known, out int number))
        {
            return number;
        }

        return _recording.Layout.StreamOf(known).ProgramNumber is { } listed && _leftPrograms.Contains(listed) ? listed : null;
    }

    private static bool HasVideo(ProgramMap program) => program.Elements.Any(element => element.Kind == StreamKind.Video);

    private static bool HasUsableVideo(ProgramMap program) => program.Elements.Any(element => VideoImport.Takes(element.Codec));
}

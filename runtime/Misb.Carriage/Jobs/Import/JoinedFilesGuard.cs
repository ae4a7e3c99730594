using Misb.Carriage.Markings;
using Misb.Carriage.Recording;

namespace Misb.Carriage.Telemetry;

/// <summary>Guards rows that name several files and are written as one, in which the Security sets of each reach into the others.</summary>
internal sealed class JoinedFilesGuard(TelemetryReadOptions options)
{
    // A dump has one file after the other, and only rows that were sorted go back to one. A file that is forgotten counts as unmarked.
    private const int MaxFollowedFiles = 64;

    private readonly MarkingGuard _guard = new(options.OnFinding);
    private readonly MarkingTimeline _joined = new(options.Catalog);
    private readonly Dictionary<string, MarkingTimeline> _apart = [];
    private string? _unmarkedFile;
    private bool _hasSeveralFiles;

    public void Check(string file, CarriedPacket packet)
    {
        MarkingTimeline own = TimelineOf(file);
        DecodedPacket given = own.Add(packet);
        _joined.OnPacket(given);
        if (_hasSeveralFiles)
        {
            _guard.NameUnknownSets(_joined);
            Check(own.ForPacket(given), _joined.ForPacket(given), file);
        }
    }

    /// <summary>No set reaches back into an earlier file, but the marking of the whole would seem to be that file's too.</summary>
    public void Finish()
    {
        ForgetFiles();
        if (_hasSeveralFiles && _unmarkedFile is { } file)
        {
            Check(Marking.Unmarked, _joined.Whole, file);
        }
    }

    private void Check(Marking given, Marking written, string file)
    {
        // The words are made only for a loss.
        if (!given.Equals(written) && !written.Covers(given))
        {
            _ = _guard.Check(given, written, LossCause.UsersOption, $"the rows of '{file}'");
        }
    }

    private MarkingTimeline TimelineOf(string file)
    {
        if (_apart.TryGetValue(file, out MarkingTimeline? known))
        {
            return known;
        }

        _hasSeveralFiles |= _apart.Count > 0;
        if (_apart.Count == MaxFollowedFiles)
        {
            ForgetFiles();
        }

        return _apart[file] = new MarkingTimeline(options.Catalog);
    }

    private void ForgetFiles()
    {
        _unmarkedFile ??= _apart.FirstOrDefault(file => file.Value.Whole.State == MarkingState.Unmarked).Key;
        _apart.Clear();
    }
}

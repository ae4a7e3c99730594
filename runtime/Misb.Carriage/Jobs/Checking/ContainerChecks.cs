using Misb.Carriage.Gimi;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The faults of the container, its unread streams, and for a GIMI file the requirements of its profile.</summary>
internal sealed class ContainerChecks(RecordingReader recording, CheckProfile profile, FindingGroups findings) : RecordingObserver
{
    /// <summary>Whether the pass has shown a packet, a time of a frame or a fault.</summary>
    private bool _hasSubject;

    public override void OnPacket(in DecodedPacket packet) => _hasSubject = true;

    public override void OnFrame(VideoFrame frame) => _hasSubject |= frame.Stamp is not null || frame.TimeCode is not null;

    public override void OnFault(KlvFinding fault)
    {
        _hasSubject |= fault.Severity == KlvSeverity.Error;
        findings.Add(fault);
    }

    public override void OnEnd()
    {
        foreach (StreamInfo stream in UnreadStreams.Of(recording.Container))
        {
            findings.Add(CheckRules.StreamNotRead, 0, $"{UnreadStreams.Describe(stream)} It may hold a marking.", subject: stream);
        }

        if (findings.IsStanag)
        {
            TellOfMissingClocks();
        }

        if (findings.IsStanag && recording.Find<IRestrictedContainer>() is { } restricted)
        {
            foreach ((KlvFinding departure, int? streamId) in restricted.Departures())
            {
                findings.Add(departure, subject: streamId);
            }
        }

        if (recording.Find<GimiFile>() is not { } file)
        {
            TellIfWithoutStreams();
        }
        else if (file.MeansToBeGimi || profile == CheckProfile.GimiNsg)
        {
            CheckRequirements(file);
        }
        else if (profile == CheckProfile.Default && !_hasSubject)
        {
            FormattableString message =
                $"The file is {recording.Container.Format}, not GIMI, and no KLV or time of a frame was read, so nothing was checked.";
            findings.Add(CheckRules.NothingToCheck, 0, message);
        }
    }

    /// <summary>Such as a capture that was made on the wrong interface, which must not pass for a sound feed.</summary>
    private void TellIfWithoutStreams()
    {
        if (!_hasSubject && recording.Container.Streams.Count == 0 && !recording.IsDescription)
        {
            findings.Add(CheckRules.NothingToCheck, 0, $"The {recording.Container.Format} holds no stream, so nothing was checked.");
        }
    }

    private void CheckRequirements(GimiFile file)
    {
        var options = new GimiCheckOptions
        {
            RequireSecurity = profile == CheckProfile.GimiNsg,
            Catalog = recording.Options.Catalog,
            HasCheckedPackets = true,
        };

        // The checker repeats the faults that opening the file found.
        HashSet<KlvFinding> told = [.. file.Findings];
        foreach (KlvFinding finding in GimiChecker.Check(file, options).Where(finding => !told.Contains(finding)))
        {
            findings.Add(finding);
        }
    }

    private void TellOfMissingClocks()
    {
        foreach (StreamInfo stream in recording.Container.Streams)
        {
            if (stream.Id is { } id && recording.Layout.StreamOf(id).LacksClock)
            {
                FormattableString message = $"Stream {id}: Its program has no PCR, so the delay of its KLV is not checked.";
                findings.Add(CheckRules.DelayNotChecked, offset: 0, message, subject: id);
            }
        }
    }
}

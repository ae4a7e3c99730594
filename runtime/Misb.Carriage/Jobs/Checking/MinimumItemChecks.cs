using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The items that their definitions put in the minimum of a profile.</summary>
/// <remarks>Each must be sent, itself or by an item that supersedes it, and sent again before it expires.</remarks>
internal sealed class MinimumItemChecks(
    MinimumProfile profile,
    RecordingReader recording,
    int feed,
    StreamClock clock,
    FindingGroups findings
) : RecordingObserver
{
    private readonly MinimumReader _reader = new(profile, recording.Options.Catalog);
    private double _nextLook = Expiry.Seconds;

    private IEnumerable<Minimum> Datalinks => _reader.Minimums.Where(minimum => minimum.Set.IsOrExtends(ShippedSets.UasDatalink));

    private bool HasDatalink => Datalinks.Any();

    private IEnumerable<Minimum> AllMinimums => _reader.Minimums.SelectMany(minimum => minimum.WithInner);

    public override void OnPacket(in DecodedPacket packet)
    {
        if (packet.IsSound && _reader.Read(packet.Set, packet.Carried.Offset) is { } sent)
        {
            Note(sent, packet);
        }

        AnnounceOverdue();
    }

    public override void OnFrame(VideoFrame frame) => AnnounceOverdue();

    public override void OnEnd()
    {
        if (!HasDatalink)
        {
            findings.Add(NoDatalink());
        }

        foreach (Minimum minimum in AllMinimums)
        {
            foreach (Demand demand in minimum.Demands)
            {
                CheckAtEnd(demand, minimum.FirstOffset);
            }
        }

        List<ProgramLayout> programs = [.. recording.Layout.Programs.Where(program => program.StreamIds.Any(IsVideoOfFeed))];
        if (programs.Count > 1)
        {
            programs.ForEach(CheckProgram);
        }
    }

    private static void NoteSender(HashSet<int> senders, in DecodedPacket packet)
    {
        if (packet.Carried.StreamId is { } id)
        {
            senders.Add(id);
        }
    }

    private KlvFinding NoDatalink() =>
        Create(CheckRules.MinimumItemMissing, 0, $"There is no readable ST 0601 packet, so all the mandatory items are missing.");

    private KlvFinding Create(KlvRule rule, long offset, FormattableString message) =>
        FindingGroups.Create(rule, offset, message) with
        {
            Clause = profile.Clause,
        };

    private void Note(SentItems sent, in DecodedPacket packet)
    {
        NoteSender(sent.Minimum.Senders, packet);
        foreach (KlvItemDescriptor item in sent.Clashes)
        {
            FormattableString message = $"{packet.Place}The packet has both {item.Supersedes} and {item}. Only one of them may be sent.";
            findings.Add(CheckRules.ExclusiveItems, packet.Carried.Offset, message, subject: item);
        }

        foreach ((Demand? demand, SentItems? inside) in sent.Items)
        {
            if (demand is not null)
            {
                CheckLapse(demand);
            }

            if (inside is not null)
            {
                Note(inside, packet);
            }

            if (demand is not null)
            {
                demand.LastMet = (clock.Seconds, packet.Carried.Offset);
                NoteSender(demand.Senders, packet);
            }
        }
    }

    private void AnnounceOverdue()
    {
        if (!findings.IsWatched || clock.Seconds < _nextLook)
        {
            return;
        }

        _nextLook = clock.Seconds + 1;
        if (!HasDatalink)
        {
            findings.Announce(NoDatalink());
        }

        foreach (Demand demand in AllMinimums.SelectMany(minimum => minimum.Demands))
        {
            if (HasLapsed(demand))
            {
                findings.Announce(LapseOf(demand), subject: demand);
            }
        }
    }

    private void CheckAtEnd(Demand demand, long firstOffset)
    {
        if (demand.LastMet is null)
        {
            findings.Add(Create(CheckRules.MinimumItemMissing, firstOffset, $"{demand.Label} never has a value."), subject: demand);
        }
        else
        {
            CheckLapse(demand);
        }
    }

    private bool IsVideoOfFeed(int id) => recording.Layout.StreamOf(id).Codec is not null && recording.Layout.FeedOf(id) == feed;

    /// <summary>One sensor's items do not stand in for another's. What no program sends has been told already.</summary>
    private void CheckProgram(ProgramLayout program)
    {
        if (HasDatalink && !Datalinks.Any(minimum => minimum.Senders.Overlaps(program.StreamIds)))
        {
            Report(offset: 0, $"Its video has no readable ST 0601 packet, so all the mandatory items are missing.", demand: null);
        }

        foreach (Minimum minimum in AllMinimums.Where(minimum => minimum.Senders.Overlaps(program.StreamIds)))
        {
            foreach (Demand demand in minimum.Demands.Where(demand => demand.LastMet is not null))
            {
                if (!demand.Senders.Overlaps(program.StreamIds))
                {
                    Report(minimum.FirstOffset, $"{demand.Label} has a value only in another program.", demand);
                }
            }
        }

        // The STANAG leaves streams of several programs out of its scope (3.14.5).
        void Report(long offset, FormattableString words, Demand? demand)
        {
            KlvFinding finding = Create(CheckRules.MinimumItemMissing, offset, $"Program {program.Number}: {words}");
            findings.Add(findings.IsStanag ? finding with { Severity = KlvSeverity.Warning } : finding, subject: (program.Number, demand));
        }
    }

    private void CheckLapse(Demand demand)
    {
        if (HasLapsed(demand))
        {
            findings.Add(LapseOf(demand), subject: demand);
        }
    }

    /// <summary>An item that has not been sent yet is due from the start of the input.</summary>
    private bool HasLapsed(Demand demand) =>
        clock.Seconds - demand.LastMet.GetValueOrDefault().Seconds > Expiry.Seconds + StreamClock.Slack && !demand.LapsesWithOuter;

    private KlvFinding LapseOf(Demand demand)
    {
        (double lastSeconds, long lastOffset) = demand.LastMet.GetValueOrDefault();
        double gap = clock.Seconds - lastSeconds;
        FormattableString message = $"From here, {gap:0.#} s pass without {demand.Label}. A value expires after {Expiry.Seconds} s.";
        return Create(CheckRules.MinimumItemLapses, lastOffset, message);
    }
}

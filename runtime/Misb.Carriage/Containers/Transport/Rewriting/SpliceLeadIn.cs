namespace Misb.Carriage.Transport;

/// <summary>
/// Picks out, from the end of an output backwards, what a clip that is joined on sends before its first frame: its tables, its clock
/// and its first sound.
/// </summary>
/// <param name="input">Tells what the PIDs hold.</param>
/// <param name="unitsOfClip">For each stream of sound or data, how many of its latest units are of that clip.</param>
internal sealed class SpliceLeadIn(TransportDemultiplexer input, IReadOnlyDictionary<int, int> unitsOfClip)
{
    private readonly Dictionary<int, int> _unitsLeft = new(unitsOfClip);

    public Retraction Judge(TransportPacket packet)
    {
        int pid = packet.Pid;
        if (packet.IsDamaged || (packet.HasPayload && input.StreamOf(pid)?.IsKlv == true))
        {
            // The job has chosen the KLV, and a sign of lost KLV must stay.
            return Retraction.Keep;
        }

        if (_unitsLeft.GetValueOrDefault(pid) > 0)
        {
            _unitsLeft[pid] -= packet.StartsUnit ? 1 : 0;
            return Retraction.Remove;
        }

        bool isTable = pid < StreamSurvey.FirstFreePid || input.Tables.IsTable(pid);
        return isTable || pid == TransportPacket.NullPid || !packet.HasPayload ? Retraction.Remove : Retraction.Stop;
    }
}

namespace Misb.Klv;

/// <summary>Decides which layouts are worth learning: those that come back, as far as a budget of time allows.</summary>
/// <remarks>Time is counted in packets. Each piece of work is paid off by the packets that follow it.</remarks>
internal sealed class LayoutAdmission
{
    internal const int SightingsToAdd = 3;

    /// <summary>So many that chance does not give them, since a stream of random layouts would otherwise allocate for ever.</summary>
    internal const int SightingsToReplace = 8;

    private const int CostOfStudy = 64;
    private const int CostOfLearning = 256;

    /// <summary>Enough to learn a full cache at once.</summary>
    private const int MaxDebt = RecentLayouts.Capacity * ((SightingsToAdd * CostOfStudy) + CostOfLearning);

    private readonly (int Fingerprint, int Sightings)[] _candidates = new (int, int)[RecentLayouts.Capacity];
    private int _oldest;
    private long _paidOffAt;

    public bool MayStudy(long now) => _paidOffAt - now < MaxDebt;

    /// <summary>Walks a packet, and tells whether its layout has now come often enough.</summary>
    public bool Admits(scoped in KlvSet packet, long now, bool replaces)
    {
        _paidOffAt = Math.Max(_paidOffAt, now) + CostOfStudy;
        if (KlvLayout.FingerprintOf(packet) is not { } fingerprint)
        {
            return false;
        }

        ref (int Fingerprint, int Sightings) candidate = ref CandidateWith(fingerprint);
        if (++candidate.Sightings < (replaces ? SightingsToReplace : SightingsToAdd))
        {
            return false;
        }

        candidate = default;
        _paidOffAt += CostOfLearning;
        return true;
    }

    private ref (int Fingerprint, int Sightings) CandidateWith(int fingerprint)
    {
        for (int i = 0; i < _candidates.Length; i++)
        {
            if (_candidates[i].Fingerprint == fingerprint)
            {
                return ref _candidates[i];
            }
        }

        int replaced = _oldest;
        _oldest = (replaced + 1) % _candidates.Length;
        _candidates[replaced] = (fingerprint, 0);
        return ref _candidates[replaced];
    }
}

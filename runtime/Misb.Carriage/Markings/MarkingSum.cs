using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Markings;

/// <summary>The roll-up of any number of markings, in bounded memory.</summary>
internal sealed class MarkingSum
{
    // Up to the first limit every distinct set is kept, and up to the second every one that says something new.
    private const int MaxSets = 1024;
    private const int MaxMarkings = 1024;
    private const long MaxBytes = 16 * 1024 * 1024;

    private readonly List<SecurityMarking> _parts = [];
    private readonly HashSet<(KlvForm, string)> _sets = [];
    private readonly HashSet<Marking> _markings = [];
    private SecurityMarking? _unreadable;
    private SecurityMarking? _total;
    private Classification? _level;
    private long _bytes;

    public SecurityMarking Total => _total ??= SecurityMarking.Highest(_parts.Prepend(_unreadable ?? SecurityMarking.Unmarked));

    public void Add(SecurityMarking marking)
    {
        if (marking.Reason is { } reason)
        {
            Doubt(reason);
        }

        foreach (SecurityMarking part in marking.Parts)
        {
            AddPart(part);
        }
    }

    private void AddPart(SecurityMarking part)
    {
        bool isNew = !_markings.Contains(part.Value);
        bool hasRoom = _bytes < MaxBytes && (isNew ? _markings.Count < MaxMarkings : _sets.Count < MaxSets);
        if (isNew && !hasRoom)
        {
            Doubt("There are more than 1,024 different markings, or 16 MiB of them.");
        }

        if ((hasRoom || part.Classification > _level) && _sets.Add(part.Identity))
        {
            _parts.Add(part);
            _markings.Add(part.Value);
            _bytes += part.Size;
            _level = _level > part.Classification ? _level : part.Classification;
            _total = null;
        }
    }

    private void Doubt(string reason)
    {
        if (_unreadable is null)
        {
            _unreadable = SecurityMarking.Unreadable(reason);
            _total = null;
        }
    }
}

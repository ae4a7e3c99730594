using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>Gives what <see cref="MarkingFinder"/> finds in each packet of a stream, and searches only what has changed.</summary>
internal sealed class MarkingSearch
{
    private readonly PerLayout<Searched> _searched = new(layout => new Searched(layout));
    private FoundSet[] _last = [];

    /// <summary>It is one array for as long as the packets that hold anything hold the same. Do not write to it.</summary>
    public FoundSet[] Find(scoped in KlvSet packet)
    {
        if (packet.Layout is not { } layout)
        {
            return SameAsLast(MarkingFinder.Find(packet));
        }

        Searched earlier = _searched.For(layout);
        if (!earlier.AnswersFor(packet))
        {
            FoundSet[] found = MarkingFinder.Find(packet, out bool hasValidated);
            earlier.Keep(packet, SameAsLast(found), hasValidated);
        }

        return earlier.Found;
    }

    private FoundSet[] SameAsLast(FoundSet[] found)
    {
        if (found.Length == 0)
        {
            return found;
        }

        return FoundSet.AreSame(found, _last) ? _last : _last = found;
    }

    /// <summary>The last packet of a layout that was searched. The layout fixes its tags and lengths, so only values can differ.</summary>
    private sealed class Searched
    {
        private readonly RememberedPacket _packet;
        private readonly int[] _positionsRead;
        private readonly ByteMask _valuesRead;

        // For each position that is read, whether the item there had no part in the result.
        private readonly bool[] _wasSilent;

        public Searched(KlvLayout layout)
        {
            bool isSecurity = ShippedSets.IsSecurity(layout.Set);
            List<int> read = [];
            for (int position = 0; position < layout.Items.Length; position++)
            {
                if (isSecurity || MarkingFinder.MayReadValueOf(layout.Items[position].Descriptor))
                {
                    read.Add(position);
                }
            }

            _packet = new RememberedPacket(layout);
            _positionsRead = [.. read];
            _valuesRead = layout.GroupOf(read);
            _wasSilent = new bool[read.Count];
        }

        public FoundSet[] Found { get; private set; } = [];

        public bool AnswersFor(scoped in KlvSet packet) =>
            _packet.IsReadAlike(packet) && (_packet.IsUnchanged(packet, _valuesRead) || AreChangesSilent(packet));

        public void Keep(scoped in KlvSet packet, FoundSet[] found, bool hasValidated)
        {
            _packet.Keep(packet);
            Found = found;

            // All of a Security set is in the result, and validation may find damage in any item.
            bool mayHaveSilentItems = !hasValidated && !ShippedSets.IsSecurity(packet.Descriptor);
            for (int i = 0; i < _positionsRead.Length; i++)
            {
                _wasSilent[i] = mayHaveSilentItems && MarkingFinder.FindsNothingIn(packet.ItemAt(_positionsRead[i], packet.Version));
            }
        }

        /// <summary>Whether each item that has changed holds nothing to find, as it held nothing before.</summary>
        private bool AreChangesSilent(scoped in KlvSet packet)
        {
            for (int i = 0; i < _positionsRead.Length; i++)
            {
                int position = _positionsRead[i];
                bool isHarmless =
                    _packet.IsUnchanged(packet, position)
                    || (_wasSilent[i] && MarkingFinder.FindsNothingIn(packet.ItemAt(position, packet.Version)));
                if (!isHarmless)
                {
                    return false;
                }
            }

            return true;
        }
    }
}

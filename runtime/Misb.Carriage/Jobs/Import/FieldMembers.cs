using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Gives the fields of one row after another as the members of a set, as <see cref="FieldJson"/> would write them.</summary>
/// <remarks>
/// A member whose fields are the very ones that it had before keeps its <see cref="Occurrence"/> as it is, and so is not encoded anew.
/// Only a row's own fields decide which members it has.
/// </remarks>
internal sealed class FieldMembers(KlvSetDescriptor set)
{
    private const int MaxNames = 512;

    private readonly Dictionary<string, Member> _byName = [];
    private readonly List<Member> _byPosition = [];
    private readonly List<Member> _ofRow = [];
    private readonly List<Occurrence> _given = [];

    /// <summary>The result is valid until the next call.</summary>
    public GivenSet Of(List<Field> fields)
    {
        StartRow();
        for (int position = 0; position < fields.Count; position++)
        {
            Field field = fields[position];
            Member member = Find(field.Path[0], position);
            if (member.IsEmpty)
            {
                _ofRow.Add(member);
            }

            member.Add(field);
        }

        foreach (Member member in _ofRow)
        {
            member.GiveTo(_given);
        }

        return new GivenSet(set, _given);
    }

    private void StartRow()
    {
        foreach (Member member in _ofRow)
        {
            member.Empty();
        }

        _ofRow.Clear();
        _given.Clear();
        if (_byName.Count > MaxNames)
        {
            _byName.Clear();
            _byPosition.Clear();
        }
    }

    private Member Find(string name, int position)
    {
        if (position < _byPosition.Count && _byPosition[position].Name == name)
        {
            return _byPosition[position];
        }

        if (!_byName.TryGetValue(name, out Member? member))
        {
            _byName[name] = member = new Member(name, JsonToSet.Resolve(set, name));
        }

        if (position == _byPosition.Count)
        {
            _byPosition.Add(member);
        }

        return _byPosition[position] = member;
    }

    /// <summary>The fields whose paths start with one name.</summary>
    private sealed class Member(string name, KlvItemDescriptor? item)
    {
        // The first _count fields are of this row, and the others are left from an earlier one.
        private readonly List<Field> _fields = [];
        private int _count;

        // What the fields gave last: one value, or several if a row gives the member twice.
        private Occurrence[] _values = [];
        private bool _hasChanged;

        public string Name => name;

        public bool IsEmpty => _count == 0;

        public void Empty() => _count = 0;

        public void Add(Field field)
        {
            if (_count == _fields.Count)
            {
                _fields.Add(field);
                _hasChanged = true;
            }
            else if (!ReferenceEquals(_fields[_count], field))
            {
                _fields[_count] = field;
                _hasChanged = true;
            }

            _count++;
        }

        public void GiveTo(List<Occurrence> members)
        {
            if (_count < _fields.Count)
            {
                _fields.RemoveRange(_count, _fields.Count - _count);
                _hasChanged = true;
            }

            if (_hasChanged)
            {
                Merge();
                _hasChanged = false;
            }

            foreach (Occurrence value in _values)
            {
                members.Add(value);
            }
        }

        private void Merge()
        {
            if (_fields is not [{ Path.Length: 1 } only])
            {
                _values = [.. FieldJson.ToJson(_fields).EnumerateObject().Select(merged => new Occurrence(name, item, merged.Value))];
            }
            else if (_values is [var single])
            {
                single.Change(only.Value);
            }
            else
            {
                _values = [new Occurrence(name, item, only.Value)];
            }
        }
    }
}

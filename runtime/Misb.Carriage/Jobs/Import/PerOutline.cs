namespace Misb.Carriage.Telemetry;

/// <summary>Keeps, for a few recent rows, an answer that depends on which items a row gives at any depth, not on their values.</summary>
internal sealed class PerOutline<T>
    where T : class
{
    private const int MaxOutlines = 8;

    private readonly List<(Part[] Outline, T Answer)> _recent = [];

    public T? Find(List<Field> fields)
    {
        foreach ((Part[] outline, T answer) in _recent)
        {
            if (Matches(outline, fields))
            {
                return answer;
            }
        }

        return null;
    }

    public T Keep(List<Field> fields, T answer)
    {
        if (_recent.Count == MaxOutlines)
        {
            _recent.RemoveAt(MaxOutlines - 1);
        }

        _recent.Insert(0, ([.. fields.Select(field => new Part(field))], answer));
        return answer;
    }

    private static bool Matches(Part[] outline, List<Field> fields)
    {
        bool isSame = outline.Length == fields.Count;
        for (int index = 0; isSame && index < outline.Length; index++)
        {
            isSame = outline[index].Matches(fields[index]);
        }

        return isSame;
    }

    private readonly struct Part(Field kept)
    {
        // Asked at once, since the JSON of a field need not outlive its row.
        private readonly bool _holdsItems = kept.HoldsItems;

        /// <summary>The items within a nested set show only in its value, so that must be the very same.</summary>
        public bool Matches(Field field) =>
            ReferenceEquals(field, kept)
            || (
                !_holdsItems
                && !field.HoldsItems
                && field.Item == kept.Item
                && field.IsConstant == kept.IsConstant
                && (field.Path == kept.Path || field.Path.AsSpan().SequenceEqual(kept.Path))
            );
    }
}

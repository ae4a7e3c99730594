using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>A dialect laid over one header: which of its lines speaks for which column.</summary>
/// <remarks>Of columns that would hold the same thing, one that the caller names wins, and then the one that is listed first.</remarks>
internal sealed class DialectMatch
{
    private readonly Dictionary<string, Target?> _targets = [];

    /// <param name="dialect">The dialect.</param>
    /// <param name="set">The set of the rows.</param>
    /// <param name="headers">The headers that the caller's map does not name.</param>
    /// <param name="mapped">What the map gives to the other columns.</param>
    public DialectMatch(TelemetryDialect dialect, KlvSetDescriptor set, string[] headers, IEnumerable<Meaning> mapped)
    {
        Dialect = dialect;
        Dictionary<string, DialectColumn> lines = dialect.Columns.ToDictionary(line => line.Key);
        List<(string Header, DialectColumn Line)> listed = [];
        HashSet<string> taken = [.. mapped.Select(meaning => meaning.Name)];
        foreach (string header in headers)
        {
            DialectColumn? line = lines.GetValueOrDefault(NameResolver.KeyOf(header));
            if ((line ?? lines.GetValueOrDefault(NameResolver.KeyOf(Caption.Of(header).Name))) is { } found)
            {
                listed.Add((header, found));
            }
            else if (ItemPath.Find(set, header) is { } path)
            {
                taken.Add(new Meaning(path).Name);
            }
        }

        foreach (IGrouping<DialectColumn, string> ofLine in listed.GroupBy(pair => pair.Line, pair => pair.Header).OrderBy(IndexOfLine))
        {
            // Two columns that answer to one line are both kept, and are refused as twins.
            Target? target = Target.Find(set, ofLine.Key.Target);
            bool isFirst = target is not null && taken.Add(target.Meaning.Name);
            foreach (string header in ofLine)
            {
                // The line's unit stands in for one that the header lacks.
                bool namesWholeHeader = ofLine.Key.Key == NameResolver.KeyOf(header);
                _targets[header] = isFirst ? target! with { Unit = namesWholeHeader ? target!.Unit : null } : null;
            }
        }

        int IndexOfLine(IGrouping<DialectColumn, string> ofLine) => dialect.Columns.IndexOf(ofLine.Key);
    }

    public TelemetryDialect Dialect { get; }

    public bool IsEmpty => _targets.Count == 0;

    /// <summary>Whether the dialect lists a column. Its target is null if it is left out.</summary>
    public bool Lists(string header, out Target? target) => _targets.TryGetValue(header, out target);
}

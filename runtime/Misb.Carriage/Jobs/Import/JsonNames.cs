using System.Text;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The names that the members of JSON rows have had, so that each is read and resolved once.</summary>
internal sealed class JsonNames(NameResolver names)
{
    private const int MaxNames = 1024;

    private readonly Dictionary<string, JsonName> _byText = [];
    private JsonName? _previous;

    /// <summary>Most members follow the one that they followed in the row before.</summary>
    public JsonName NameOf(JsonProperty member)
    {
        if (_previous?.Next is { } expected && member.NameEquals(expected.Utf8))
        {
            return _previous = expected;
        }

        if (_byText.Count == MaxNames)
        {
            _byText.Clear();
            _previous = null;
        }

        string text = member.Name;
        if (!_byText.TryGetValue(text, out JsonName? name))
        {
            _byText[text] = name = new JsonName(text, names);
        }

        _previous?.Next = name;
        return _previous = name;
    }
}

/// <summary>What is known of the members that have one name.</summary>
internal sealed class JsonName(string text, NameResolver names)
{
    private readonly List<(KlvSetDescriptor Set, Column? Column)> _columns = [];
    private Column? _verbatim;

    public string Text => text;

    public byte[] Utf8 { get; } = Encoding.UTF8.GetBytes(text);

    /// <summary>Which member of the <see cref="Envelope"/> it is, if any, where it stands outside the items.</summary>
    public string? InEnvelope { get; } =
        LooseName.Of(text) is var loose && Envelope.IsJsonMember(loose) && !names.IsMapped(text) ? loose : null;

    /// <summary>Whether it is the envelope's <see cref="Envelope.File"/>, where it stands beside the items or bytes of a dump.</summary>
    public bool MayNameFile { get; } = LooseName.Of(text) == Envelope.File && !names.IsMapped(text);

    /// <summary>The name that followed it last.</summary>
    public JsonName? Next { get; set; }

    /// <summary>The column of a member that names no item, and is encoded as it is.</summary>
    public Column Verbatim => _verbatim ??= new Column(new Field(Source, [text], Item: null));

    private string Source => $"member \"{text}\"";

    /// <summary>How it is read in a row; null if it is to be left out.</summary>
    public Column? ColumnIn(Row row)
    {
        foreach ((KlvSetDescriptor set, Column? known) in _columns)
        {
            if (set == row.Set)
            {
                return known;
            }
        }

        Column? column = names.Resolve(row.Set, text, Source, row.Place);
        _columns.Add((row.Set, column));
        return column;
    }
}

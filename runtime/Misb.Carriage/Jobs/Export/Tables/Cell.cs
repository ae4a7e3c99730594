using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What a cell holds.</summary>
internal enum CellKind : byte
{
    Signed,
    Unsigned,

    /// <summary>A finite number.</summary>
    Real,
    Boolean,
    Time,

    /// <summary>Plain text, as which names of values, UUIDs, keys and bytes are shown too.</summary>
    Text,

    /// <summary>What has parts, such as a list, or is unknown. The text of this kind and the next three is JSON.</summary>
    Json,
    ZeroLength,
    Special,
    Malformed,
}

/// <summary>One value in a row of a <see cref="Table"/>. Its kind tells which property has it, and may differ from its column's.</summary>
internal readonly struct Cell
{
    public Cell(TableColumn column, ScalarValue value)
    {
        Column = column;
        Scalar = value;
        Kind = value.Kind switch
        {
            ScalarKind.Signed => CellKind.Signed,
            ScalarKind.Real => CellKind.Real,
            ScalarKind.Boolean => CellKind.Boolean,
            ScalarKind.Time => CellKind.Time,
            _ => CellKind.Unsigned,
        };
    }

    public Cell(TableColumn column, CellKind kind, string text)
    {
        Column = column;
        Kind = kind;
        Text = text;
    }

    public TableColumn Column { get; }

    public CellKind Kind { get; }

    /// <summary>Null for a number, a truth value or a time.</summary>
    public string? Text { get; }

    /// <summary>The value of a cell that has no text.</summary>
    public ScalarValue Scalar { get; }

    public long Signed => (long)Scalar.Bits;

    public ulong Unsigned => Scalar.Bits;

    public double Real => Scalar.Real;

    public bool Boolean => Scalar.Bits != 0;

    public MispTime Time => new(Scalar.Bits);

    /// <summary>A value of any kind as text.</summary>
    public override string ToString() => Text ?? Scalar.ToString();
}

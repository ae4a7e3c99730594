using Misb.Carriage;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Parquet;

/// <summary>The rows of CSV with their own types, each with its file, time, marking and geometry. The file is written at the end.</summary>
internal sealed class GeoParquetWriter : TelemetryWriter, IFrameWriter
{
    // The values that a row shows even if an earlier packet sent them.
    private static readonly KlvRole[] LastingRoles = [.. Scene.PlaceRoles, KlvRole.LeapSeconds];

    private readonly Stream _output;
    private readonly CancellationToken _cancellationToken;
    private readonly Table _table;
    private readonly ParquetColumns _columns = new();
    private readonly RowSpool _rows = new();
    private readonly RowCells _cells;
    private readonly RowShape _shape = new();
    private readonly FileMetadata _metadata = new();
    private readonly PerStreamAndSet<Place> _places = new();
    private readonly ParquetColumn _time;
    private readonly ParquetColumn _marking;
    private readonly ParquetColumn _geometry;
    private readonly ParquetColumn[] _box;

    public GeoParquetWriter(Stream output, TelemetryWriteOptions options, CancellationToken cancellationToken)
        : base(InternalFormats.Parquet, options)
    {
        _output = output;
        _cancellationToken = cancellationToken;
        _table = new Table(options);
        _cells = new RowCells(_columns, _rows, options);
        foreach (TableColumn ofEveryRow in _table.Columns)
        {
            _ = _cells.ColumnFor(ofEveryRow);
        }

        // A table of frames has these two already.
        _time = _columns.Get(ParquetColumns.TimeName, ColumnType.Time);
        _marking = _columns.Get("marking", ColumnType.Text);
        _geometry = _columns.Get(ParquetColumns.GeometryName, ColumnType.Binary, ColumnPlace.Geometry);
        _box = [.. ParquetColumns.BoxFields.Select(field => _columns.Get(field, ColumnType.Real, ColumnPlace.InBox))];
    }

    public override void Complete()
    {
        if (Options.Share != ExportShare.Part)
        {
            ParquetFile.Write(_output, _columns.All, _rows, _metadata.ToPairs(WholeMarking, _columns.All), _cancellationToken);
        }
    }

    public void Write(FrameRow row)
    {
        Scene? scene = row.Main is { } main ? SceneOf(main) : null;
        DateTimeOffset? utc = UtcTimes.Of(row.Time, scene is null ? 0 : UtcTimes.LeapSecondsOf(scene));

        // A time that has no UTC is left to the table, whose cell is then kept as irregular.
        _cells.Add(_table.RowOf(utc is null ? row : row with { Time = null }), row.Main?.Descriptor);
        AddTime(utc);
        if (scene is not null)
        {
            AddShape(scene);
        }

        _rows.EndRow();
    }

    internal override void Append(TelemetryWriter part, Stream written)
    {
        var other = (GeoParquetWriter)part;
        _rows.Append(other._rows, [.. other._columns.All.Select(own => _columns.Get(own.Name, own.Type, own.Place, own.Items))]);
        _metadata.Add(other._metadata);
    }

    private protected override void WriteSet(in DecodedPacket packet)
    {
        KlvSet set = packet.Set;
        _cells.Add(_table.RowOf(packet.Carried, set), set.Descriptor);
        Place place = PlaceOf(packet.Carried.StreamId, set.Descriptor);
        place.Scene.Advance(packet);
        AddTime(UtcTimes.Of(place.Scene));
        AddShape(place.Scene);

        // The geometry may come from earlier packets, whose marking must then come with it.
        place.Markings.Advance(set, Timeline.ForPacket(packet));
        _rows.Add(_marking, place.Markings.Current.ToString());
        _rows.EndRow();
    }

    private protected override void Release() => _rows.Dispose();

    private Place PlaceOf(int? streamId, KlvSetDescriptor set) =>
        _places.Find(streamId, set)
        ?? _places.Add(streamId, set, new Place(new Scene(set, numbersOnly: true), new ValueMarkings(set, LastingRoles)));

    /// <summary>A frame has all that is in force, so what the last one had must not linger.</summary>
    private Scene SceneOf(FrameValues values)
    {
        Scene scene = PlaceOf(values.StreamId, values.Descriptor).Scene;
        scene.Forget();
        scene.Advance(values.Set);
        return scene;
    }

    private void AddTime(DateTimeOffset? utc)
    {
        if (utc is { } known)
        {
            _rows.Add(_time, (known.UtcTicks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMicrosecond);
        }
    }

    private void AddShape(Scene scene)
    {
        if (_shape.Draw(scene) is not { } kind)
        {
            return;
        }

        Bounds bounds = _shape.Bounds;
        _metadata.AddShape(kind, bounds);
        _rows.Add(_geometry, _shape.Wkb);
        ReadOnlySpan<double> edges = [bounds.West, bounds.South, bounds.East, bounds.North];
        for (int i = 0; i < edges.Length; i++)
        {
            _rows.Add(_box[i], edges[i]);
        }
    }

    /// <summary>Where one set in one stream puts its rows, and the marking of the values that say so.</summary>
    private sealed record Place(Scene Scene, ValueMarkings Markings);
}

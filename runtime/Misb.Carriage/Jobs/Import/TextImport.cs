using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>One reading of telemetry as text. Every format gives rows, which take the same steps to become packets.</summary>
internal sealed class TextImport
{
    private readonly TelemetryReadOptions _options;
    private readonly ImportLedger _ledger = new();
    private readonly ImportWarnings _warnings;
    private readonly NameResolver _names;
    private bool _isTrack;

    public TextImport(TelemetryReadOptions options)
    {
        _options = options;
        _warnings = new ImportWarnings(options);
        _names = new NameResolver(options, _warnings, _ledger);
    }

    public IEnumerable<CarriedPacket> Read(TextLines text) => Encode(RowsOf(text));

    public IEnumerable<CarriedPacket> Read(IEnumerable<SubtitleCue> cues) => Encode(new SubtitleRows(_names, _ledger).Read(cues));

    /// <summary>A row of loose elements is a packet for each.</summary>
    private static IEnumerable<CarriedPacket> Split(CarriedPacket row)
    {
        ReadOnlyMemory<byte> rest = row.Bytes;
        while (WholePackets.SizeOfFirst(rest.Span) is > 0 and int size && size < rest.Length)
        {
            yield return row.WithBytes(rest[..size]);
            rest = rest[size..];
        }

        yield return row.WithBytes(rest);
    }

    private IEnumerable<Row> RowsOf(TextLines text)
    {
        if (text.PeekContent() is '{' or '[')
        {
            _ledger.Format = "JSON";
            return _options.Dialect is null
                ? new JsonRows(text, _names, _options, _ledger).Read()
                : throw new TelemetryException("A dialect applies to CSV, subtitles and GPX, and this input is JSON.");
        }

        if (GpxRows.StartsText(text))
        {
            _isTrack = true;
            return new GpxRows(text, _names, _ledger).Read();
        }

        if (SubtitleCues.StartsText(text))
        {
            return new SubtitleRows(_names, _ledger).Read(SubtitleCues.Read(text));
        }

        _ledger.Format = "CSV";
        return new CsvRows(text, _names, _ledger).Read();
    }

    private IEnumerable<CarriedPacket> Encode(IEnumerable<Row> rows)
    {
        var constants = new ConstantItems(_options, _warnings);
        var values = new RowValues(constants);
        var fixes = new FixFilter(values, _names, _ledger, _warnings);
        var clock = new RowClock(_options, _warnings);
        var camera = new CameraStep(_options, values, _names, _ledger, _warnings);
        var fitter = new ValueFitter(values, _ledger);
        var ender = new DerivedValueEnder();
        var encoder = new RowEncoder(_options, _names, constants, _warnings);
        JoinedFilesGuard? files = null;

        rows = rows.Select(Count).Select(fixes.Judge).Select(clock.SetTime);
        rows = new SecondRefiner(_ledger).Refine(rows);
        rows = new RecordingChoice(_options, _names, _ledger) { IsTrack = _isTrack }.Choose(rows);
        foreach (Row row in rows.Where(fixes.Keeps).Select(camera.Complete).Select(fitter.Fit).Select(ender.End))
        {
            PlaceByOffset(row);
            _ledger.RowsEncoded++;
            foreach (CarriedPacket packet in Split(encoder.Encode(row)))
            {
                if (row.File is { } file)
                {
                    (files ??= new JoinedFilesGuard(_options)).Check(file, packet);
                }

                yield return packet;
            }
        }

        RequireRows(fixes.HasSeenFix);
        encoder.Finish();
        files?.Finish();
        if (_ledger.RowsEncoded > 0)
        {
            clock.WarnOfUnusedOptions();
            camera.WarnOfUnusedOptions();
        }

        GiveAccount();
    }

    private Row Count(Row row)
    {
        _ledger.RowsRead++;
        return row;
    }

    /// <summary>The first row tells whether the rows go by their offsets.</summary>
    private void PlaceByOffset(Row row)
    {
        if (_ledger.RowsEncoded == 0 && _options.Video is { PlacesRows: true } video && row is { Offset: { } offset, Time: { } time })
        {
            video.IsPlacedByOffset = true;
            video.StartInLog = time.EarlierBy((ulong)offset.TotalMicroseconds);
        }
    }

    private void RequireRows(bool hasSeenFix)
    {
        if (_ledger.RowsRead > 0 && _ledger.RowsEncoded == 0)
        {
            string rows = hasSeenFix ? "no row of the time of the video" : "no row";
            throw new TelemetryException($"Read as {_ledger.Format}, but {rows} has a position with a fix.");
        }
    }

    private void GiveAccount()
    {
        TelemetryAccount account = _ledger.Close();
        if (_options.OnAccount is { } onAccount)
        {
            onAccount(account);
            return;
        }

        foreach (string note in account.Notes)
        {
            _warnings.Tell(ImportRules.Interpreted, note, note);
        }
    }
}

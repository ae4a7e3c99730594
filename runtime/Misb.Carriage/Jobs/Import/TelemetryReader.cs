using Misb.Carriage.Reading;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// Turns telemetry into KLV packets: CSV, JSON Lines, or any container that <see cref="KlvMedia"/> reads, recognised by content.
/// </summary>
public static class TelemetryReader
{
    /// <summary>Encodes a packet for each row, as it is read. The stream stays open.</summary>
    /// <exception cref="TelemetryException">A header or a cell cannot be read, or a value breaks a rule.</exception>
    /// <exception cref="InvalidDataException">The input is neither text nor a supported container.</exception>
    /// <exception cref="Gimi.MarkingException">
    /// The input has lost KLV, which may have held a marking. A live feed that stops inside a packet has not. To take the whole packets
    /// regardless, read them with <see cref="KlvMedia"/>.
    /// </exception>
    public static IEnumerable<CarriedPacket> ReadPackets(Stream stream, TelemetryReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new TelemetryReadOptions();
        using var input = new SniffedStream(stream);
        using TextReader? text = input.OpenText(options.Encoding);
        if (text is null && options.Constants.Count + options.Map.Count > 0)
        {
            throw new TelemetryException("Constant items and a map apply to CSV and JSON only, and this input is already encoded.");
        }

        IEnumerable<CarriedPacket> packets = text is null ? ContainedPackets.Read(input, options) : ReadText(new TextLines(text), options);
        foreach (CarriedPacket packet in packets)
        {
            yield return packet;
        }
    }

    private static IEnumerable<CarriedPacket> ReadText(TextLines text, TelemetryReadOptions options)
    {
        var warnings = new ImportWarnings(options.OnFinding);
        var names = new NameResolver(options, warnings);
        var encoder = new RowEncoder(options, names, warnings);
        bool isJson = text.PeekContent() is '{' or '[';
        IEnumerable<Row> rows = isJson ? new JsonRows(text, names, options).Read() : new CsvRows(text, names).Read();
        foreach (Row row in rows)
        {
            foreach (CarriedPacket packet in Split(encoder.Encode(row)))
            {
                yield return packet;
            }
        }

        encoder.Finish();
    }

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
}

using System.Text;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Turns telemetry into KLV packets: CSV, JSON Lines, or any container that <see cref="KlvMedia"/> reads, recognised by content.</summary>
public static class TelemetryReader
{
    /// <summary>Encodes a packet for each row, as it is read. The stream stays open.</summary>
    /// <exception cref="TelemetryException">A header or a cell cannot be read, or a value breaks a rule.</exception>
    /// <exception cref="InvalidDataException">The input is neither text nor a supported container.</exception>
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

        IEnumerable<CarriedPacket> packets = text is null
            ? KlvMedia.ReadPackets(input, options.OnFinding)
            : ReadText(new TextLines(text), options);
        foreach (CarriedPacket packet in packets)
        {
            yield return packet;
        }
    }

    private static IEnumerable<CarriedPacket> ReadText(TextLines text, TelemetryReadOptions options)
    {
        var encoder = new RowEncoder(options);
        return (text.PeekContent() is '{' or '[' ? new JsonRows(text, encoder).Read() : new CsvRows(text, encoder).Read()).Select(
            encoder.Encode
        );
    }
}

/// <summary>How rows of text become packets.</summary>
public sealed record TelemetryReadOptions
{
    /// <summary>The sets that rows may name. The shipped ones, unless set.</summary>
    public KlvCatalog Catalog { get; init; } = ShippedSets.Catalog;

    /// <summary>The set of rows that name none. ST 0601, unless set.</summary>
    public KlvSetDescriptor Set { get; init; } = ShippedSets.UasDatalink;

    /// <summary>For a column's header, the item that it holds, such as <c>Security.Classification</c>; or an empty string to leave the column out.</summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>Items and their values, written as in a CSV cell, for each row of <see cref="Set"/> that lacks them.</summary>
    public IReadOnlyDictionary<string, string> Constants { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether a column that names no item is left out. Otherwise it is an error.</summary>
    public bool SkipUnmapped { get; init; }

    /// <summary>Whether to write values that break a rule too, as when passing on a faulty stream.</summary>
    public bool IgnoreRules { get; init; }

    /// <summary>The encoding of text that has no byte order mark. UTF-8, unless set.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Told of each fault in an input that is a container.</summary>
    public Action<KlvFinding>? OnFinding { get; init; }
}

/// <summary>Text that cannot become KLV. The message names the row, the column and the cause.</summary>
public sealed class TelemetryException : FormatException
{
    internal TelemetryException(string message, KlvRule? rule = null)
        : base(message) => Rule = rule;

    /// <summary>The rule that a value breaks; null when the text itself cannot be made out.</summary>
    public KlvRule? Rule { get; }
}

using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>How a transport stream becomes a GIMI file.</summary>
/// <remarks>
/// Here <see cref="GimiWriterOptions.Marking"/> is needed only for input that is unmarked, or whose marking cannot be mapped.
/// It is combined with the stream's own markings, so it can raise them and never lowers them.
/// </remarks>
public sealed record GimiConversionOptions : GimiWriterOptions
{
    /// <summary>When the first frame was captured. It is used only for input that has no time stamp at all.</summary>
    public MispTime? StartTime { get; init; }

    /// <summary>Whether the stream's time stamps were filled from UTC, so that leap seconds must be added, rather than from MISP time.</summary>
    public bool TimesAreUtc { get; init; }

    /// <summary>Told of each fault in the input.</summary>
    public Action<KlvFinding>? OnFinding { get; init; }
}

/// <summary>What a conversion did.</summary>
/// <param name="Frames">How many video frames were carried over.</param>
/// <param name="Packets">How many KLV packets were carried over.</param>
/// <param name="Marking">The marking of the GIMI file; null when it has none.</param>
/// <param name="LeftBehind">A sentence for each stream or other content that was not carried over. Show these to the user.</param>
public sealed record GimiConversion(long Frames, long Packets, IsmMarking? Marking, IReadOnlyList<string> LeftBehind);

/// <summary>Moves H.264 or H.265 video and KLV between a transport stream and a GIMI file, without re-encoding.</summary>
public static class GimiConverter
{
    /// <summary>Writes a GIMI file with the stream's video, a track for each KLV set, TAI times, and its ST 0102 markings as ISM.</summary>
    /// <param name="input">The transport stream, which is read once and need not seek.</param>
    /// <param name="output">Where the file goes; see <see cref="OutputFile"/>. If it cannot seek, a temporary file is used.</param>
    /// <param name="options">The marking of unmarked input, and the form of Content IDs.</param>
    /// <exception cref="MarkingException">The input is unmarked, or a marking cannot be mapped or rolled up, and the options do not settle it.</exception>
    /// <exception cref="InvalidDataException">The input has video of another codec, nothing to convert, or no time.</exception>
    public static GimiConversion FromTransportStream(Stream input, Stream output, GimiConversionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        using FileStream? spool = output.CanSeek ? null : TemporaryFile.Create();
        options ??= new GimiConversionOptions();
        using var writer = new GimiWriter(spool ?? output, options, file: null, marksLater: true);
        GimiConversion result = new TransportImport(writer, options).Run(input);
        spool?.Seek(0, SeekOrigin.Begin);
        spool?.CopyTo(output);
        return result;
    }

    /// <summary>Writes a transport stream with a file's first H.264 or H.265 track, and each KLV track as a synchronous stream.</summary>
    /// <param name="input">The file. Its Content IDs and TAI times have no place in a transport stream.</param>
    /// <param name="output">Where the stream goes; see <see cref="OutputFile"/>.</param>
    /// <param name="allowMarkingLoss">Whether to go on although the ST 0102 sets in the KLV do not state all of the file's markings.</param>
    /// <param name="policy">How markings are ordered.</param>
    /// <exception cref="MarkingException">A marking would be lost.</exception>
    /// <exception cref="InvalidDataException">The file has no such track, or a sample is damaged.</exception>
    public static GimiConversion ToTransportStream(
        GimiFile input,
        Stream output,
        bool allowMarkingLoss = false,
        MarkingPolicy? policy = null
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        var export = new TransportExport(input, output);
        if (!allowMarkingLoss)
        {
            export.RequireMarkingsInKlv(policy ?? MarkingPolicy.Default);
        }

        return export.Run();
    }
}

using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Archives;

/// <summary>
/// Tells the recordings in a folder from the notes and pictures beside them. The content decides where it is plain. Otherwise the name
/// does, since a recording whose start is destroyed must be reported and not passed over.
/// </summary>
internal static class RecordingSigns
{
    // Enough for any format's signature, without reading much of each of thousands of pictures.
    private const int ShortHeadSize = 16 * 1024;

    // Some of these are not read, and may hold KLV all the same.
    private static readonly HashSet<string> OfRecordings = Extensions(
        "ts m2ts mts m2t trp mpg mpeg ps vob klv mp4 m4v m4s mov heif mxf pcap pcapng rtp sdp mkv webm avi"
    );

    private static readonly HashSet<string> OfOtherFiles = Extensions(
        "txt md log csv tsv json jsonl ndjson geojson cot parquet xml kml kmz gpx srt yaml html pdf doc docx xls xlsx ppt pptx db ini "
            + "jpg jpeg png gif bmp tif tiff webp dng zip gz 7z exe dll"
    );

    // These start as MP4 does. HEIF is not among them, since a GIMI file may be one.
    private static readonly HashSet<string> OfPicturesInBoxes = Extensions("jp2 jpx jxl cr3 avif");

    /// <summary>Whether the name alone says that a file is none, for one that cannot be opened.</summary>
    public static bool IsNamedAsOther(string name) => IsHidden(name) || OfOtherFiles.Contains(Path.GetExtension(name));

    /// <summary>Whether a regular file that is not empty is to be read as a recording.</summary>
    public static bool IsRecording(string path, long size)
    {
        string name = Path.GetFileName(path);
        string extension = Path.GetExtension(name);
        if (!IsHidden(name) && OfRecordings.Contains(extension))
        {
            return true;
        }

        if (OfPicturesInBoxes.Contains(extension))
        {
            return false;
        }

        // Any large file can have the bytes that start a key somewhere, so they count only if the name says nothing.
        bool isNamedAsOther = IsNamedAsOther(name);
        byte[] head = ReadHead(path, (int)Math.Min(size, isNamedAsOther ? ShortHeadSize : FormatSniffer.MaxHeadSize));
        return StartsAsRecording(head) || (!isNamedAsOther && ShowsKlv(head));
    }

    // At the end of an input a reader takes less for a sign, such as the G of a short note for the sync byte of a transport stream.
    private static bool StartsAsRecording(byte[] head) =>
        Array.Exists(Carriers.All, format => format.Recognize(head, isFinal: false) == Recognition.Yes);

    private static bool ShowsKlv(byte[] head) => head.AsSpan().IndexOf(KlvKey.Prefix) >= 0 || HeadlessKeys.Start(head);

    // Such as "._flight.ts", in which macOS keeps the attributes of "flight.ts".
    private static bool IsHidden(string name) => name.StartsWith('.');

    private static byte[] ReadHead(string path, int size)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        var head = new byte[size];
        Array.Resize(ref head, file.ReadAtLeast(head, size, throwOnEndOfStream: false));
        return head;
    }

    private static HashSet<string> Extensions(string words) =>
        new(words.Split(' ').Select(word => $".{word}"), StringComparer.OrdinalIgnoreCase);
}

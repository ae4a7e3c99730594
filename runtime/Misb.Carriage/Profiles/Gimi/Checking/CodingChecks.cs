namespace Misb.Carriage.Gimi;

/// <summary>Sections 6.2, 6.4.1.3, 6.5.2 and 6.9: approved codecs, and their carriage.</summary>
internal static class CodingChecks
{
    /// <summary>QuickTime's uncompressed formats, which ISO/IEC 23001-17 replaces.</summary>
    private static readonly string[] RawTypes =
    [
        "raw ",
        "2vuy",
        "yuv2",
        "yuvs",
        "v210",
        "v216",
        "v308",
        "v408",
        "v410",
        "r210",
        "I420",
        "NV12",
        "UYVY",
        "YUY2",
    ];

    public static void Run(FileCheck check)
    {
        foreach (GimiItem item in check.File.AllItems.Where(item => item.Coding is not null))
        {
            CheckItem(check, item, item.Coding!);
        }

        foreach (GimiTrack track in check.File.Tracks)
        {
            if (track.EntryCount != 1)
            {
                check.Break(77, track, $"has {track.EntryCount} sample entries");
            }

            if (track.Coding is { } coding)
            {
                CheckTrack(check, track, coding);
            }
            else if (track is { Kind: GimiTrackKind.Audio, Entry: not null })
            {
                CheckAudio(check, track);
            }
        }
    }

    private static bool HasUserDefinedType(ImageCoding coding) => UncompressedLayout.HasUserDefinedType(coding.Find("cmpd") ?? []);

    private static string Unconfigured(ImageCoding coding) =>
        $"lacks a sound '{coding.ConfigurationType}' box{(coding.Codec == ImageCodec.Uncompressed ? ", or its 'cmpd'" : "")}";

    private static void CheckItem(FileCheck check, GimiItem item, ImageCoding coding)
    {
        bool isImage = item.Kind == GimiItemKind.Image;
        if (coding.IsDerived)
        {
            return;
        }

        if (coding.Codec == ImageCodec.Other || coding.Type != coding.ItemType)
        {
            check.Break(
                isImage ? 19
                    : RawTypes.Contains(coding.Type) ? 38
                    : 39,
                item,
                $"has the type '{coding.Type}', which is not a codec of table 4"
            );
        }
        else if (!coding.IsConfigured)
        {
            check.Break(
                isImage ? 20
                    : coding.Codec == ImageCodec.Uncompressed ? 38
                    : 39,
                item,
                Unconfigured(coding)
            );
        }

        if (HasUserDefinedType(coding))
        {
            check.Break(40, item, "has a user-defined component type");
        }
    }

    private static void CheckTrack(FileCheck check, GimiTrack track, ImageCoding coding)
    {
        bool isRaw = coding.Codec == ImageCodec.Uncompressed || RawTypes.Contains(coding.Type);
        bool isSequence = track.Handler == "pict";
        bool isSupplemental = track.Kind == GimiTrackKind.SupplementalArray;
        bool isApproved =
            coding.Type == coding.SampleEntryType
            && coding.Codec != ImageCodec.Other
            && (coding.Codec != ImageCodec.Jpeg2000 || isSequence);

        // A file does not say whether its video is of class 1 or 2, and their tables are the same, so both are cited.
        int[] broken =
            isApproved && coding.IsConfigured
                ? []
                : (isSupplemental, isSequence, isRaw) switch
                {
                    (true, _, true) => [45],
                    (true, true, _) => [46],
                    (true, _, _) => [47, 48],
                    (_, true, _) => [isApproved ? 22 : 21],
                    (_, _, true) => [isApproved ? 25 : 24],
                    _ => isApproved ? [27, 29] : [26, 28],
                };
        foreach (int requirement in broken)
        {
            check.Break(
                requirement,
                track,
                isApproved ? Unconfigured(coding) : $"has the sample entry '{coding.Type}', which is not a codec approved for it"
            );
        }

        if (track.Kind == GimiTrackKind.Video && UncompressedLayout.Is411(coding.Find("uncC")))
        {
            check.Break(23, track, "has 4:1:1 chroma subsampling");
        }

        if (HasUserDefinedType(coding))
        {
            check.Break(40, track, "has a user-defined component type");
        }
    }

    private static void CheckAudio(FileCheck check, GimiTrack track)
    {
        const int Mpeg4Audio = 0x40,
            FirstMpeg2Aac = 0x66,
            LastMpeg2Aac = 0x68;
        if (track.Type != "mp4a")
        {
            check.Break(92, track, $"has the sample entry '{track.Type}', not AAC ('mp4a')");
        }
        else if (ReadObjectType(track) is not { } type)
        {
            check.Break(93, track, "lacks a sound 'esds' box");
        }
        else if (type is not (Mpeg4Audio or (>= FirstMpeg2Aac and <= LastMpeg2Aac)))
        {
            check.Break(92, track, $"has the object type 0x{type:X2}, which is not AAC");
        }
    }

    /// <summary>The objectTypeIndication of ISO/IEC 14496-1 7.2.6.</summary>
    private static int? ReadObjectType(GimiTrack track)
    {
        const int StreamDescriptor = 3,
            DecoderDescriptor = 4;
        try
        {
            if (
                track.EntryBoxes.Find("esds") is not { } box
                || track.Source.Open(box).Full() is var fields && !Enter(fields, StreamDescriptor)
            )
            {
                return null;
            }

            byte flags = fields.Skip(2).U8();
            fields.Skip((flags & 0x80) != 0 ? 2 : 0).Skip((flags & 0x40) != 0 ? fields.U8() : 0).Skip((flags & 0x20) != 0 ? 2 : 0);
            return Enter(fields, DecoderDescriptor) ? fields.U8() : null;
        }
        catch (BoxException)
        {
            return null;
        }

        static bool Enter(BoxCursor fields, int descriptor)
        {
            bool isExpected = fields.U8() == descriptor;
            for (bool hasMoreSize = true; hasMoreSize; )
            {
                hasMoreSize = fields.U8() >= 0x80;
            }

            return isExpected;
        }
    }
}

namespace Misb.Carriage.Isobmff;

/// <summary>Reads the 'esds' box of an MPEG-4 sample entry, which holds the ES_Descriptor of ISO/IEC 14496-1 7.2.6.</summary>
internal static class ElementaryStreamDescriptor
{
    private const int EsDescriptorTag = 3;
    private const int DecoderConfigDescriptorTag = 4;

    private const int StreamDependenceFlag = 0x80;
    private const int UrlFlag = 0x40;
    private const int OcrStreamFlag = 0x20;

    /// <summary>Set in each byte of a descriptor's size but the last.</summary>
    private const int NextByteFlag = 0x80;

    private const int Mpeg4Audio = 0x40;
    private const int Mpeg2AacMain = 0x66;
    private const int Mpeg2AacScalableSampleRate = 0x68;

    public static bool IsAac(int objectType) => objectType is Mpeg4Audio or (>= Mpeg2AacMain and <= Mpeg2AacScalableSampleRate);

    /// <summary>The objectTypeIndication of a track; null when it has no sound 'esds' box.</summary>
    public static int? ReadObjectType(IsoTrack track)
    {
        try
        {
            return track.Entry?.Boxes.Find("esds") is { } box ? ReadObjectType(track.Source.OpenFull(box)) : null;
        }
        catch (BoxException)
        {
            return null;
        }
    }

    private static int? ReadObjectType(BoxCursor fields)
    {
        if (EnterDescriptor(fields) != EsDescriptorTag)
        {
            return null;
        }

        fields.Skip(sizeof(ushort)); // ES_ID
        byte flags = fields.U8();
        fields.Skip((flags & StreamDependenceFlag) != 0 ? sizeof(ushort) : 0); // dependsOn_ES_ID
        fields.Skip((flags & UrlFlag) != 0 ? fields.U8() : 0); // URLlength and URLstring
        fields.Skip((flags & OcrStreamFlag) != 0 ? sizeof(ushort) : 0); // OCR_ES_Id
        return EnterDescriptor(fields) == DecoderConfigDescriptorTag ? fields.U8() : null;
    }

    /// <summary>Reads past a descriptor's tag and size, and gives the tag.</summary>
    private static int EnterDescriptor(BoxCursor fields)
    {
        int tag = fields.U8();
        byte sizeByte;
        do
        {
            sizeByte = fields.U8();
        } while ((sizeByte & NextByteFlag) != 0);

        return tag;
    }
}

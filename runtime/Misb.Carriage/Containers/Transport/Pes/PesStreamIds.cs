namespace Misb.Carriage.Transport;

/// <summary>The values of a PES packet's stream_id (ISO/IEC 13818-1 table 2-22).</summary>
internal static class PesStreamIds
{
    public const byte ProgramStreamMap = 0xBC;
    public const byte PrivateStream1 = 0xBD;
    public const byte Padding = 0xBE;
    public const byte PrivateStream2 = 0xBF;
    public const byte FirstAudio = 0xC0;
    public const byte LastAudio = 0xDF;
    public const byte FirstVideo = 0xE0;
    public const byte LastVideo = 0xEF;
    public const byte Ecm = 0xF0;
    public const byte Emm = 0xF1;
    public const byte DsmCc = 0xF2;
    public const byte H222TypeE = 0xF8;
    public const byte Metadata = 0xFC;
    public const byte Extended = 0xFD;
    public const byte ProgramStreamDirectory = 0xFF;

    public static bool IsAudio(byte id) => id is >= FirstAudio and <= LastAudio;

    public static bool IsVideo(byte id) => id is >= FirstVideo and <= LastVideo;

    /// <summary>Whether flags and optional fields come between the length of such a packet and its payload.</summary>
    public static bool HasFlags(byte id) =>
        id is not (ProgramStreamMap or Padding or PrivateStream2 or Ecm or Emm or DsmCc or H222TypeE or ProgramStreamDirectory);
}

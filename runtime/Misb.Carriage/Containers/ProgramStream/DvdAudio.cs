using System.Buffers.Binary;

namespace Misb.Carriage.ProgramStream;

/// <summary>The audio of a DVD in private stream 1: a substream number, a count of frames and a pointer to the first.</summary>
internal static class DvdAudio
{
    private const byte FirstAc3Substream = 0x80;
    private const byte LastDtsSubstream = 0x8F;
    private const byte FirstPcmSubstream = 0xA0;
    private const byte LastPcmSubstream = 0xA7;
    private const int PointerAt = 2;

    // Linear PCM has no sync word, but a small pointer and a header with a fixed last byte.
    private const byte PcmPointerHighLimit = 8;
    private const byte NoDynamicRangeControl = 0x80;

    private static ReadOnlySpan<byte> Ac3SyncWord => [0x0B, 0x77];

    private static ReadOnlySpan<byte> DtsSyncWord => [0x7F, 0xFE, 0x80, 0x01];

    public static bool Starts(ReadOnlySpan<byte> payload) =>
        payload switch
        {
            [>= FirstAc3Substream and <= LastDtsSubstream, _, _, _, ..] => PointsToSyncWord(payload),
            [>= FirstPcmSubstream and <= LastPcmSubstream, _, < PcmPointerHighLimit, _, _, _, NoDynamicRangeControl, ..] => true,
            _ => false,
        };

    private static bool PointsToSyncWord(ReadOnlySpan<byte> payload)
    {
        // The pointer counts from its own last byte.
        int frameAt = PointerAt + 1 + BinaryPrimitives.ReadUInt16BigEndian(payload[PointerAt..]);
        ReadOnlySpan<byte> frame = payload[Math.Min(payload.Length, frameAt)..];
        return frame.StartsWith(Ac3SyncWord) || frame.StartsWith(DtsSyncWord);
    }
}

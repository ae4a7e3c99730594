using Misb.Carriage.Reading;

namespace Misb.Carriage;

internal static class Carriers
{
    /// <summary>
    /// Every format that can be read. The earlier wins a tie, so formats with a signature go before the last two, which search.
    /// </summary>
    public static readonly CarrierFormat[] All =
    [
        Capture.PcapCarrier.Format,
        Capture.PcapngCarrier.Format,
        Rtp.FramedRtpCarrier.Format,
        Sdp.SdpCarrier.Format,
        ProgramStream.ProgramStreamCarrier.Format,
        Mxf.MxfCarrier.Format,
        Gimi.GimiCarrier.Format,
        Transport.TransportCarrier.Format,
        BareKlvCarrier.Format,
    ];

    public static CarrierFormat TransportStream => Transport.TransportCarrier.Format;

    public static bool IsBareKlv(ReadOnlySpan<byte> head)
    {
        foreach (CarrierFormat format in All)
        {
            if (format.Recognize(head, isFinal: true) != Recognition.No)
            {
                return format == BareKlvCarrier.Format;
            }
        }

        return false;
    }

    public static CarrierFormat BareKlv => BareKlvCarrier.Format;
}

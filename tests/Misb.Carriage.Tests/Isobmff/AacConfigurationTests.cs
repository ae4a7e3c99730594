using Misb.Carriage.Sound;

namespace Misb.Carriage.Tests.Isobmff;

/// <summary>The expected bytes are worked out from the syntax tables of ISO/IEC 14496-3.</summary>
public class AacConfigurationTests
{
    [Theory]
    [InlineData("1190", "FFF14C800D7FFC")] // LC, 48 kHz, stereo
    [InlineData("0A08", "FFF110400D7FFC")] // Main, 44.1 kHz, mono
    [InlineData("11B056E500", "FFF14D800D7FFC")] // 5.1, with the extension that denies SBR
    [InlineData("2B118800", "FFF158800D7FFC")] // HE-AAC, whose core is LC at 24 kHz
    [InlineData("EB098800", "FFF158400D7FFC")] // HE-AAC v2, whose core is mono
    [InlineData("17805DC010", "FFF14C800D7FFC")] // 48 kHz as a number
    public void The_header_states_the_core(string config, string header)
    {
        var output = new ByteWriter();

        AacConfiguration.Parse(Hex.Bytes(config)).WriteAdtsHeader(output, frameSize: 100);

        Assert.Equal(Hex.Bytes(header), output.ToArray());
    }

    [Theory]
    [InlineData("11", "cut short")]
    [InlineData("1180", "cut short")]
    [InlineData("F94640", "audio object type, 42")]
    [InlineData("1194", "960 samples")]
    [InlineData("17805DC090", "sampling rate")]
    [InlineData("11E0", "channel configuration, 12")]
    public void What_adts_cannot_state_is_named(string config, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => AacConfiguration.Parse(Hex.Bytes(config))).Message);
}

using System.Text;
using CsCheck;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests.Capture;
using Misb.Carriage.Tests.Checking;
using Misb.Carriage.Tests.Rtp;
using Misb.Carriage.Tests.Telemetry;

namespace Misb.Carriage.Tests.Robustness;

public class MutationTests
{
    [Fact]
    public void Damaged_rtp_does_not_throw() =>
        Damage.AssertSurvives(
            Carried.Join(
                RtpSamples.Packetize(RtpSamples.Units(6, 150)).Select(packet => (byte[])[.. CaptureFiles.Big16(packet.Length), .. packet])
            )
        );

    [Fact]
    public void A_transport_stream_that_is_cut_at_a_key_is_not_taken_for_bare_klv()
    {
        byte[] item = Hex.Bytes("060E2B34010101010701020103020000 04 01020304");
        byte[] set = Carried.Item("060E2B34020101010E01037F01000000", Carried.Join(Enumerable.Repeat(item, 30)));
        byte[] stream = Transport.StreamBuilder.Asynchronous().Async(set).Async(set).Async(set).ToBytes();

        Assert.Equal([set, set], Carried.From(new MemoryStream(stream[stream.AsSpan().IndexOf(item)..])).Klv);
    }

    [Fact]
    public void An_edit_does_not_turn_a_stray_line_of_a_description_into_keywords()
    {
        SessionDescription edited = SessionDescription.Parse("v=0\nt=0 0\nstray words\nm=video 5004 RTP/AVP 96\n").AddKeyword("added");

        Assert.Equal("v=0\nt=0 0\nstray words\na=keywds:added\nm=video 5004 RTP/AVP 96\n", edited.ToString());
        Assert.Single(edited.Keywords);
    }

    [Fact]
    public void Damaged_ancillary_words_give_only_packets_that_were_sent()
    {
        byte[][] sent = [Carried.Packet(1, 300), Carried.Packet(2), Carried.Packet(3)];
        var packer = new AncillaryKlvPacker();
        ushort[] line = [.. sent.SelectMany(packet => packer.Pack(packet)).SelectMany(words => words)];
        List<byte[]> received = [];
        Gen.Select(Gen.Int[0, line.Length - 1], Gen.UShort[0, 0x3FF])
            .Array[1, 4]
            .SampleSeeded(
                changes =>
                {
                    ushort[] words = [.. line];
                    Array.ForEach(changes, change => words[change.Item1] = change.Item2);
                    var unpacker = new AncillaryKlvUnpacker(packet => received.Add(packet.Bytes.ToArray()));
                    unpacker.PushLine(words);
                    unpacker.Complete();
                },
                count: 400
            );

        Assert.Equal(sent.Select(packet => Hex.Of(packet)).Order(), received.Select(packet => Hex.Of(packet)).Distinct().Order());
    }

    [Theory]
    [InlineData(TelemetryFormat.Csv)]
    [InlineData(TelemetryFormat.JsonLines)]
    public void Damaged_text_is_encoded_or_refused_clearly(TelemetryFormat format)
    {
        byte[] text = Encoding.UTF8.GetBytes(
            TelemetryText.Dump(
                [new((Inputs.Minimum(0) with { ControlCommandVerificationList = [3, 7] }).ToArray()), new(Inputs.Uas(1))],
                format
            )
        );
        int encoded = 0;
        Gen.Select(Gen.Int[0, text.Length - 1], Gen.Char["0019-.e,;\"\\{}[]:\n \0\u00FF"])
            .Array[1, 3]
            .SampleSeeded(
                changes =>
                {
                    byte[] copy = [.. text];
                    Array.ForEach(changes, change => copy[change.Item1] = (byte)change.Item2);
                    Exception? refusal = Record.Exception(() => encoded += TelemetryText.Encode(copy).Length);
                    Assert.True(refusal is null or TelemetryException or InvalidDataException, refusal?.ToString());
                },
                count: 400
            );

        Assert.NotEqual(0, encoded);
    }
}

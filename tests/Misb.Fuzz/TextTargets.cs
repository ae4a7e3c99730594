using System.Buffers;
using System.Text.Json;
using Misb.Carriage;
using Misb.Carriage.Gimi;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Fuzz;

internal static class TextTargets
{
    /// <summary>The input is the number of a set and then an object of its items, or else JSON Lines.</summary>
    public static void Json(byte[] input)
    {
        if (input is [] or [(byte)'{' or (byte)'[', ..])
        {
            Telemetry(input);
            return;
        }

        JsonElement? parsed = null;
        Target.MayRefuse<JsonException>(() => parsed = JsonElement.Parse(input.AsSpan(1)));
        if (parsed is { } items)
        {
            _ = KlvJson.TryEncodeValue(CodecTargets.SetNumber(input[0]), items, new ArrayBufferWriter<byte>(), out KlvError error);
            _ = error.ToString();
            _ = KlvJson.TryEncode(CodecTargets.SetNumber(input[0]), items, new ArrayBufferWriter<byte>(), out error, checkRules: false);
            _ = error.ToString();
        }
    }

    public static void Telemetry(byte[] input)
    {
        var lenient = new TelemetryReadOptions
        {
            SkipUnmapped = true,
            IgnoreRules = true,
            Map = new Dictionary<string, string> { ["lat"] = "SensorLatitude" },
        };
        foreach (
            TelemetryReadOptions options in new[]
            {
                new(),
                lenient with
                {
                    Map = input.AsSpan().IndexOf("lat"u8) < 0 ? new Dictionary<string, string>() : lenient.Map,
                },
            }
        )
        {
            Target.MayRefuse<InvalidDataException>(() =>
                Target.MayRefuse<MarkingException>(() =>
                    Target.MayRefuse<TelemetryException>(() => _ = TelemetryReader.ReadPackets(new MemoryStream(input), options).Count())
                )
            );
        }
    }

    public static void Sdp(byte[] input) =>
        Target.MayRefuse<InvalidDataException>(() =>
        {
            CarrierTargets.Read(input);
            var description = SessionDescription.Parse(input);
            Assert.Equal(input, description.Bytes.ToArray());
            Assert.All(description.Validate(), finding => Assert.NotEmpty(finding.Message));
            _ = description.GetMarking().ToString();
            _ = description.ToString();
            for (int i = 0; i < Math.Min(3, description.Media.Count); i++)
            {
                _ = description.GetMediaMarking(i);
            }

            Assert.Equal(description.Tokens.Count + 1, description.AddKlv(CodecSeeds.Uas(0)).Tokens.Count);
        });
}

namespace Misb.Packaging.Tests;

/// <summary>What the consumer projects hold. The markings are fictitious.</summary>
internal static class Examples
{
    public const string GimbalStatus = """
        set: GimbalStatus
        namespace: Acme.Klv
        doc: Health of the Acme gimbal.
        local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00   # byte 6 gives the tag and length forms
        checksum: { tag: 1, kind: sum16 }
        enums:
          Mode: { Stowed: 0, Tracking: 1, Scanning: 2 }
        items:
          - { tag: 2, name: TimeStamp, type: timestamp, required: true, position: first }
          - { tag: 3, name: Mode, type: u8, enum: Mode, required: true }
          - { tag: 4, name: Azimuth, type: u16, map: [0, 360], unit: deg }
          - { tag: 5, name: Altitude, type: imapb, length: 3, map: [-900, 40000], unit: m }
          - { tag: 6, name: Operators, type: utf8, max-length: 40, separator: ";" }
          - { tag: 200, name: Security, type: Misb.St0102.Security }   # a set from a referenced assembly
        """;

    public const string RoundTrip = """
        using Acme.Klv; using Misb.Klv; using Misb.St0102; using Misb.St0601;

        var packet = new UasDatalinkEncoder
        {
            PrecisionTimeStamp = new MispTime(1231798102000000),
            Version = 19,
            SensorLatitude = 60.1768, SensorLongitude = 128.4268,
            Security = new SecurityEncoder
            {
                Classification = Classification.Unclassified,
                CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
                ClassifyingCountry = "//USA",
                ReleasingInstructions = "USA CAN GBR",
                ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
                ObjectCountryCodes = "USA;CAN",
                Version = 6,
            },
        };
        Span<byte> buffer = stackalloc byte[512];
        if (packet.TryEncode(buffer, out int written, out KlvError error)
            && UasDatalinkDecoder.TryDecode(buffer[..written], out var uas, out error))
        {
            double? latitude = uas.SensorLatitude;
            ulong? microseconds = uas.PrecisionTimeStamp?.Microseconds;
            Classification? marking = uas.Security.Classification;
            Console.WriteLine(FormattableString.Invariant($"{latitude:F4} {microseconds} {marking}"));
        }

        byte[] status = new GimbalStatusEncoder { TimeStamp = new MispTime(1), Mode = Mode.Tracking, Security = packet.Security }.ToArray();
        if (GimbalStatusDecoder.TryDecode(status, out var gimbal, out error))
        {
            Console.WriteLine($"{gimbal.Mode} {gimbal.Security.ObjectCountryCodes.ToString()}");
        }
        """;

    public const string GeneratorWithYamlDotNet = """
        using Microsoft.CodeAnalysis;

        [Generator]
        public class Generator : IIncrementalGenerator
        {
            public void Initialize(IncrementalGeneratorInitializationContext context)
            {
                int major = typeof(YamlDotNet.Core.Parser).Assembly.GetName().Version!.Major;
                string code = $"static class Neighbour {{ public const int YamlVersion = {major}; }}";
                context.RegisterPostInitializationOutput(output => output.AddSource("Neighbour", code));
            }
        }
        """;

    public static string OneByteSet(string name, string inNamespace, int tag) =>
        $$"""
            set: {{name}}
            namespace: {{inNamespace}}
            local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.{{tag:X2}}.00.00.00
            items:
              - { tag: {{tag}}, name: Level, type: u8, range: [0, 9] }
            """;

    public static string Markings(string country, string releasing, string objects, string compartments) =>
        $$"""
            using Misb.St0102;

            var marking = new SecurityEncoder
            {
                Classification = Classification.Secret,
                CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
                ClassifyingCountry = "{{country}}",
                ReleasingInstructions = "{{releasing}}",
                ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
                ObjectCountryCodes = "{{objects}}",
                Caveats = "FICTITIOUS",
                Version = 6,
            };
            marking.SciShi = "{{compartments}}";
            Console.WriteLine(marking.ToArray().Length);

            """;
}

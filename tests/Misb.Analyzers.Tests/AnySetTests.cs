using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

public class AnySetTests
{
    public const string Vendor = """
        set: Gimbal
        namespace: Acme
        standard: Acme ICD 7
        local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00
        enums:
          Mode: { Stowed: 0, Tracking: 1 }
        items:
          - { tag: 2, name: Mode, type: u8, enum: Mode, required: true }
          - { tag: 3, name: Operators, type: utf8, max-length: 8, separator: ";", never: "," }
          - { tag: 4, name: Steps, type: u24 }
          - { tag: 5, name: Zoom, type: i8, range: [-3, 3] }
          - { tag: 6, name: Presets, type: u8, repeat: true, max-count: 2, range: [1, 9] }
        """;

    private const string Uas = "var uas = new UasDatalinkEncoder { PrecisionTimeStamp = new MispTime(1), Version = 19 }; ";

    [Theory]
    [InlineData("Take(new UasDatalinkEncoder { SensorLatitude = «E2012:90.5», SensorLongitude = «E2012:-181» });")]
    [InlineData(
        "Take(new UasDatalinkEncoder { SensorLatitude = 90, SensorLongitude = -180f, FrameCenterLatitude = KlvSpecialValue.OffEarth });"
    )]
    [InlineData("Take(new UasDatalinkEncoder { PlatformPitchAngle = «W2012:25» });")]
    [InlineData("Take(new AncillaryTextEncoder { MessageBody = «E2010:\"café\"», Source = \"two\\nlines\" });")]
    [InlineData("Take(new VTargetEncoder { CentroidPixRow = «E2012:0» });")]
    [InlineData(
        "_ = new UasDatalinkEncoder { PrecisionTimeStamp = new MispTime(1), Version = 19, "
            + "ItemLengths = [(UasDatalinkItem.MissionId, 0), «W3014:(UasDatalinkItem.Segment, 0)»] }.ToArray();"
    )]
    [InlineData("var location = «E2001:new Misb.St0903.LocationEncoder» { Latitude = 1, Longitude = 2, Hae = 3, SigEast = 4 };")]
    [InlineData(
        "var location = new Misb.St0903.LocationEncoder { Latitude = 1, Longitude = 2, Hae = 3, SigEast = Flag ? 4 : null, "
            + "SigNorth = Flag ? 4 : null, SigUp = Flag ? 4 : null };"
    )]
    public Task Shipped_sets_are_checked(string code) => ExpectAsync(code);

    [Theory]
    [InlineData(
        "var g = «E2001:new Acme.GimbalEncoder» { Operators = «E2003:\"a,b\"», Steps = «E2012:0x1000000», Zoom = «E2012:-4», "
            + "Presets = «E2016:[1, 2, 3]» };"
    )]
    [InlineData(
        "var g = new Acme.GimbalEncoder { Mode = «E2002:(Acme.Mode)2», Operators = «E2009:\"éééé;b\"», Presets = [1, «E2012:10»] };"
    )]
    [InlineData(
        "var g = new Acme.GimbalEncoder { Mode = Acme.Mode.Stowed, Operators = \"a b;c\", Steps = 0xFFFFFF, Zoom = -3, "
            + "Presets = new byte[] { 1, 9 } };"
    )]
    [InlineData(
        "var g = new Acme.GimbalEncoder(); g.Stow(); _ = g.ToArray(); "
            + "namespace Acme { partial struct GimbalEncoder { public void Stow() => Mode = Acme.Mode.Stowed; } }"
    )]
    [InlineData(
        "_ = new Acme.GimbalEncoder().ToArray(); namespace Acme { partial struct GimbalEncoder { "
            + "public GimbalEncoder() => Mode = Acme.Mode.Stowed; } }"
    )]
    public Task A_set_of_the_same_project_is_checked(string code) => ExpectAsync(code, Vendor);

    [Theory]
    [InlineData("var lens = «E2001:new Acme.LensEncoder» { Zoom = -1, Gain = 2 };")]
    [InlineData("var lens = new Acme.LensEncoder { Zoom = 0, Gain = 2 };")]
    [InlineData("var lens = new Acme.LensEncoder { Zoom = -1, Gain = 1 };")]
    [InlineData("var lens = new Acme.LensEncoder { Zoom = -1, Gain = (byte)Environment.TickCount };")]
    public Task A_condition_counts_only_when_all_its_terms_are_known_to_hold(string code) =>
        ExpectAsync(
            code,
            """
            set: Lens
            namespace: Acme
            items:
              - { tag: 1, name: Zoom, type: i8 }
              - { tag: 2, name: Gain, type: u8 }
              - { tag: 3, name: Note, type: ascii, rules: [{ required: true, when: Zoom < 0 and Gain >= 2 }] }
            """
        );

    [Theory]
    [InlineData("_ = uas.TryEncode(«E2017:stackalloc byte[16]», out _, out _);")]
    [InlineData("_ = uas.TryEncode(«E2017:new byte[29]», out _, out _);")]
    [InlineData("Span<byte> buffer = stackalloc byte[16]; _ = uas.TryEncode(«E2017:buffer», out _, out _);")]
    [InlineData("_ = uas.TryEncodeValue(«E2017:new byte[12]», out _, out _);")]
    [InlineData("_ = uas.TryEncodeValue(new byte[13], out _, out _);")]
    [InlineData("_ = uas.TryEncode(stackalloc byte[34], out _, out _);")]
    [InlineData("_ = uas.TryEncode([], out _, out _);")]
    [InlineData("var buffer = new byte[1]; Array.Resize(ref buffer, 99); _ = uas.TryEncode(buffer, out _, out _);")]
    public Task A_buffer_is_too_small_only_if_nothing_could_fit(string code) => ExpectAsync(Uas + code);

    [Theory]
    [InlineData("«W2020:uas.TryEncode(Bytes, out _, out _)»;")]
    [InlineData("«W2020:UasDatalinkDecoder.TryDecode(Bytes, out _, out _)»;")]
    [InlineData("Misb.Standards.StandardSets.Catalog?«W2020:.TryDecode(Bytes, out _, out _)»;")]
    [InlineData(
        "_ = uas.TryEncode(Bytes, out _, out _); if (UasDatalinkDecoder.TryDecode(Bytes, out _, out _)) { int.TryParse(Text, out _); }"
    )]
    public Task A_dropped_result_is_flagged(string code) => ExpectAsync(Uas + code);
}

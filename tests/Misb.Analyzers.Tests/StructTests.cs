using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

/// <summary>The constructs that describe a C struct are checked as the encoder checks them.</summary>
public class StructTests
{
    private const string Definition = """
        set: Dial
        namespace: Acme
        enums:
          Gear: { Reverse: -1, Neutral: 0 }
        items:
          - { tag: 1, name: Heat, type: i16, scale: 0.01, offset: -40 }
          - { tag: 2, name: Gear, type: i8, enum: Gear }
          - { tag: 3, name: Serial, type: ascii, length: 4, pad: 0x00 }
          - { tag: 4, name: Armed, type: bool }
          - { tag: 5, name: Fuse, type: u8, rules: [{ required: true, when: Armed is true }] }
        ---
        pack: Burst
        fields:
          - { name: Pair, type: u8, count: 2 }
          - { name: Spare, type: bytes, length: 2, pad: 0x00 }
          - { name: Size, type: u8 }
          - { name: Samples, type: u8, count: Size }
          - { name: Grades, type: ascii, length: Size }
        """;

    [Theory]
    [InlineData("var d = new Acme.DialEncoder { Heat = 287.67, Gear = Acme.Gear.Reverse, Serial = \"AB\", Armed = false };")]
    [InlineData("var d = new Acme.DialEncoder { Heat = «E2012:287.68», Gear = «E2002:(Acme.Gear)(-2)», Serial = «E2009:\"ABCDE\"» };")]
    [InlineData("var d = «E2001:new Acme.DialEncoder» { Armed = true };")]
    [InlineData("var b = new Acme.BurstEncoder { Pair = [1, 2] };")]
    [InlineData("var b = new Acme.BurstEncoder { Pair = [1, 2], Samples = [1], Grades = \"A\" };")]
    [InlineData("var b = new Acme.BurstEncoder { Pair = «E2016:[1]», Size = 2, Samples = «E2016:[1]», Grades = «E2016:\"A\"» };")]
    [InlineData("var b = «E2001:new Acme.BurstEncoder» { Pair = [1, 2], Size = 1 };")]
    [InlineData("var b = «E2001:new Acme.BurstEncoder» { Size = 0 };")]
    public Task Constants_are_checked(string code) => ExpectAsync(code, Definition);
}

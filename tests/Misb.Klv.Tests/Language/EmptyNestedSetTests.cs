using Acme.Empty;

namespace Misb.Klv.Tests;

/// <summary>A nested set with no items has zero length on the wire.</summary>
public class EmptyNestedSetTests
{
    [Fact]
    public void A_required_one_is_refused()
    {
        var crate = new CrateEncoder { Load = new CargoEncoder() };

        Assert.False(crate.TryEncodeValue(new byte[16], out _, out KlvError error));
        Assert.Equal("error MISB3014: Crate.Load may not have zero length", error.ToString());
    }

    [Fact]
    public void Any_other_is_written()
    {
        var crate = new CrateEncoder
        {
            Load = new CargoEncoder { Weight = 7 },
            Spare = new CargoEncoder(),
        };
        byte[] value = new byte[16];

        Assert.True(crate.TryEncodeValue(value, out int written, out _));
        Assert.Equal("01030101070200", Hex.Of(value.AsSpan(0, written)));
    }
}

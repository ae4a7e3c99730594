using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests.Markings;

/// <summary>An extension of the Security set with a local key of its own takes only the packets that need it.</summary>
public sealed class ExtendedSecurityTests : IDisposable
{
    private const string OwnKey = "06.0E.2B.34.02.03.01.01.0E.01.03.7F.41.00.00.00";
    private const string DeskKey = "06.0E.2B.34.01.01.01.01.0E.01.03.7F.10.00.00.00";
    private const string Definition = $$"""
        set: DeskSecurity
        namespace: Acme.Desks
        extends: Misb.St0102.Security
        local-key: {{OwnKey}}
        items:
          - { tag: 100, ul: {{DeskKey}}, name: Desk, type: ascii }
        """;

    private static readonly byte[] Local = Packets.Security(new SecuritySet(Label.Of(Level.Secret), default, Version: 12));

    private readonly TemporaryFolder _folder = new();
    private readonly byte[] _universal = Piping(Local, "convert", "-", "--to", "universal", "-o", "-").Ends(0).Bytes;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_plain_universal_set_comes_back_from_CSV_under_the_key_of_ST_0102()
    {
        string definition = _folder.Write("desk.misb.yaml", Definition);
        string csv = _folder.Write("dump.csv", Dump(_universal));

        Assert.Equal(Local, Of("encode", csv, "--definition", definition, "-o", "-").Ends(0).Bytes);
    }

    [Fact]
    public void A_universal_set_with_the_added_item_is_read_as_the_extension()
    {
        byte[] desk = Klv.Triplet(Convert.FromHexString(DeskKey.Replace(".", "", StringComparison.Ordinal)), "AB"u8.ToArray());
        byte[] value = _universal[Array.IndexOf(_universal, (byte)0x06, Klv.KeySize)..];

        string csv = Dump(Klv.Triplet(_universal[..Klv.KeySize], [.. value, .. desk]));

        Assert.Matches(@"(?m)^DeskSecurity,.*,AB\b", csv);
    }

    private string Dump(byte[] packet) =>
        Piping(packet, "dump", "-", "--format", "csv", "--definition", _folder.Write("desk.misb.yaml", Definition)).Ends(0).Text;
}

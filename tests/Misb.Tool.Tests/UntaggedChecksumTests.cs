namespace Misb.Tool.Tests;

/// <summary>Sets that are loaded from their definition alone, with checksums that are no items.</summary>
public sealed class UntaggedChecksumTests : IDisposable
{
    private const string Definition = """
        set: Pod
        namespace: Acme
        local-key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.21.00.00.00
        tag-form: oid
        header-checksum: crc8
        checksum: { kind: crc16, covers: [items] }
        items:
          - { tag: 1, name: Id, type: u8 }
          - { tag: 2, name: Security, type: Misb.St0102.Security }
          - { tag: 33, name: Name, type: ascii }
        ---
        set: Crate
        local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.22.00.00.00
        items:
          - { tag: 1, name: Sealed, type: Sealed }
        ---
        set: Sealed
        checksum: { kind: crc8 }
        items:
          - { tag: 2, name: Security, type: Misb.St0102.Security }
        """;

    private const string Security = """
        "Security":{"Classification":"Unclassified","Version":12}
        """;

    private readonly TemporaryFolder _folder = new();

    public UntaggedChecksumTests() => File.WriteAllText(DefinitionPath, Definition);

    private string DefinitionPath => _folder.PathOf("pod.misb.yaml");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_loaded_set_is_encoded_with_both_checksums() =>
        Assert.Equal("060E2B34020501010E01037F210000000B2501010721036162637225", Hex.Of(Encode("Pod", "\"Id\":7,\"Name\":\"abc\"")));

    [Theory]
    [InlineData("Pod", Security, true)]
    [InlineData("Pod", Security, false)]
    [InlineData("Crate", "\"Sealed\":{" + Security + "}", false)]
    public void A_wrong_checksum_makes_the_marking_unreadable(string set, string items, bool isInHeader)
    {
        const int BehindShortHeader = 17;
        byte[] sound = Encode(set, items);
        byte[] damaged = [.. sound];
        damaged[isInHeader ? BehindShortHeader : ^1] ^= 1;

        Assert.Contains("Marking of the whole: UNCLASSIFIED", Describe([.. sound, .. sound]));
        Assert.Contains("Marking of the whole: MARKING UNREADABLE", Describe([.. sound, .. damaged]));
    }

    private byte[] Encode(string set, string items)
    {
        string row = $"{{\"set\":\"{set}\",\"items\":{{{items}}}}}";
        return ToolRun.Piping(row, "encode", "-", "-o", "-", "--ignore-rules", "--definition", DefinitionPath).Ends(0).Bytes;
    }

    private string Describe(byte[] packets) => ToolRun.Piping(packets, "info", "-", "--definition", DefinitionPath).Text;
}

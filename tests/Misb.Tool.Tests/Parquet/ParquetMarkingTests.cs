using Misb.St0102;
using static Misb.Tool.Tests.Sortie;

namespace Misb.Tool.Tests;

public sealed class ParquetMarkingTests : IDisposable
{
    private const string Unmarked = "UNMARKED: CLASSIFICATION UNKNOWN";

    private readonly Duck _duck = new();

    public void Dispose() => _duck.Dispose();

    [Fact]
    public void Each_row_has_the_marking_in_force_and_the_file_their_roll_up()
    {
        byte[] flight = Of(
            At(0),
            At(1, Classification.Unclassified),
            At(2, Classification.Secret) with
            {
                MissionId = "EXAMPLE",
            },
            At(3),
            At(4, Classification.Unclassified)
        );

        Assert.Equal("", _duck.Dump(flight).Ends(0).Messages);
        Assert.Equal([Unmarked, "UNCLASSIFIED", "SECRET", "SECRET", "UNCLASSIFIED"], Markings());
        Assert.Equal("SECRET", _duck.Metadata("marking"));
    }

    [Fact]
    public void A_position_that_stays_in_force_keeps_the_marking_of_its_packet()
    {
        _duck.Dump(Of(At(0, Classification.Secret).Over(1, 2), At(1, Classification.Unclassified), At(2).Over(3, 4))).Ends(0);

        Assert.Equal(["1.0|SECRET", "1.0|SECRET", "3.0|UNCLASSIFIED"], _duck.Lines("SELECT round(bbox.ymin), marking FROM 't.parquet'"));
    }

    [Fact]
    public void A_damaged_packet_has_no_row_and_leaves_the_marking_unreadable_until_it_is_sent_again()
    {
        byte[] damaged = At(1).ToArray();
        damaged[^1] ^= 1;
        byte[] flight = [.. Of(At(0, Classification.Unclassified)), .. damaged, .. Of(At(2), At(3, Classification.Unclassified))];

        _duck.Dump(flight).Ends(1, "MISB3008");
        Assert.Equal(["UNCLASSIFIED", "MARKING UNREADABLE: CLASSIFICATION UNKNOWN", "UNCLASSIFIED"], Markings());
        Assert.StartsWith("MARKING UNREADABLE", _duck.Metadata("marking"));
    }

    [Fact]
    public void The_marking_of_the_container_counts()
    {
        Assert.Equal("", _duck.Dump(ExportedMarkingTests.XmlAboveKlv()).Ends(0).Messages);
        Assert.Equal(["SECRET//NOFORN"], Markings());
        Assert.Equal("SECRET//NOFORN", _duck.Metadata("marking"));
    }

    [Fact]
    public void An_unmarked_file_does_not_become_unclassified_beside_one_that_is()
    {
        _duck.Folder.Write("flights/a.klv", Of(At(0, Classification.Unclassified)));
        _duck.Folder.Write("flights/b.klv", Of(At(0)));
        _duck.DumpTo("t.parquet", _duck.Folder.PathOf("flights")).Ends(0);

        Assert.Equal(["UNCLASSIFIED", Unmarked], Markings());
        Assert.Equal(Unmarked, _duck.Metadata("marking"));
    }

    private string[] Markings() => _duck.Lines("SELECT marking FROM 't.parquet'");
}

using static Misb.Tool.Tests.Markings.Packets;

namespace Misb.Tool.Tests.Editing;

public sealed class BareCutTests : EditBench
{
    private static readonly byte[] Mission = Item(MissionTag, "ALPHA");
    private static readonly byte[] Tail = Item(TailNumberTag, "N1");

    [Theory]
    [InlineData("0.5", "3")]
    [InlineData("2023-11-14T22:13:21", "1700000003000000")]
    public void The_first_packet_gets_the_values_and_the_marking_in_force(string from, string until)
    {
        byte[] input = Joined(Uas(0, Mission, Item(TailNumberTag, "N0"), Nested(Secret)), Uas(1000, Tail), Uas(2000), Uas(3000));

        Edit(input, "--from", from, "--until", until).Ends(0, "Cut from 1 s (2023-11-14T22:13:21");

        AssertOutput(Uas(1000, Tail, Mission, Nested(Secret)), Uas(2000));
    }

    [Fact]
    public void A_value_that_has_expired_or_was_withdrawn_is_not_carried_but_a_marking_is()
    {
        byte[] input = Joined(Uas(0, Mission, Nested(Secret)), Uas(20_000, Tail), Uas(30_000, Item(TailNumberTag)), Uas(40_000));

        Edit(input, "--from", "35").Ends(0);

        AssertOutput(Uas(40_000, Nested(Secret)));
    }

    [Fact]
    public void Only_the_standalone_sets_that_mark_the_clip_are_in_it()
    {
        byte[] input = Joined(Security(TopSecret), Uas(0), Security(Secret), Uas(1000), Uas(2000), Security(TopSecret), Uas(3000));

        Edit(input, "--from", "2", "--until", "3").Ends(0);
        AssertOutput(Security(Secret), Uas(2000));

        Edit(input, "--from", "1", "--until", "2").Ends(0);
        AssertOutput(Security(Secret), Uas(1000));
    }

    [Fact]
    public void A_marking_that_the_cut_leaves_out_is_no_loss()
    {
        Edit(Joined(Uas(0, Nested(TopSecret)), Uas(1000, Nested(Secret))), ["--from", "1", .. Mark(Markings.Level.Secret)]).Ends(0);

        AssertOutput(Uas(1000, Nested(Secret)));
    }

    [Fact]
    public void A_doubt_that_cannot_be_carried_is_refused() =>
        AssertRefused(Edit(Joined(Uas(0, Nested(Secret)), Uas(500)[4..], Uas(1000), Uas(2000)), "--from", "2"), 1, "UNREADABLE");

    [Theory]
    [InlineData("the input ends at 1 s", "--from", "5")]
    [InlineData("Nothing lies within", "--from", "0.2", "--until", "0.4")]
    [InlineData("not before its end", "--from", "1", "--until", "1")]
    [InlineData("--from takes seconds", "--from", "soon")]
    public void A_cut_that_holds_nothing_is_an_error(string message, params string[] options) =>
        AssertRefused(Edit(Joined(Uas(0), Uas(1000)), options), 2, message);
}

using Misb.Generators.CodeFixes;
using static Misb.Analyzers.Tests.Support.Fixing;
using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

public class LostWriteTests
{
    private const string Copy = "var e = Stored; ";
    private const string Write = " e.Caveats = Text; ";
    private const string Lost = " «W2022:e.Caveats» = Text; ";
    private const string Setter = " void Mark(ref SecurityEncoder m) => m.Caveats = Text;";
    private const string List = "var all = new System.Collections.Generic.List<SecurityEncoder>(); ";

    [Theory]
    [InlineData("Mark(Stored); void Mark(SecurityEncoder e) => «W2022:e.Caveats» = Text;")]
    [InlineData("Mark(Stored); void Mark(SecurityEncoder e) => «W2022:e» = e with { Caveats = Text };")]
    [InlineData("Action<SecurityEncoder> mark = e => «W2022:e.Caveats» = Text;")]
    [InlineData(Copy + Lost)]
    [InlineData(Copy + Lost + "«W2022:e.SciShi» = Flag ? Text : null; «W2022:e.Version» = Flag ? (ushort)6 : null;")]
    [InlineData(Copy + "«W2022:e.Caveats» ??= Text;")]
    [InlineData(Copy + "«W2022:e.Version»++;")]
    [InlineData(Copy + "(«W2022:e.Caveats», Number) = (Text, 1);")]
    [InlineData(Copy + "«W2022:e» = e with { Caveats = Text };")]
    [InlineData(Copy + "Take(new UasDatalinkEncoder { Security = e });" + Lost)]
    [InlineData(Copy + Lost + "e = Stored; Take(e);")]
    [InlineData(Copy + Lost + "e = Flag ? Stored : default; Take(e);")]
    [InlineData(Copy + "if (Flag) {" + Lost + "} else Take(e);")]
    [InlineData(Copy + "try { Take(e); } finally {" + Lost + "}")]
    [InlineData(List + "for (int i = 0; i < all.Count; i++) { var e = all[i]; if (e.Caveats is null)" + Lost + "}")]
    [InlineData("var uas = new UasDatalinkEncoder(); Take(uas); while (Flag) if (uas.Security is { } e) { Take(e);" + Lost + "}")]
    [InlineData("var pair = (Marking: Stored, Count: 1); «W2022:pair.Marking.Caveats» = Text;")]
    [InlineData("Mark(Stored); void Mark(SecurityEncoder e) {" + Lost + "Take(e.SciShi); }")]
    [InlineData(Copy + Lost + "e.SciShi = Text; Take(e.SciShi ?? Text);")]
    [InlineData(Copy + "«W2022:e» = e with { Caveats = Text }; Take(e.SciShi);")]
    [InlineData("var «W2022:c» = Stored with { Caveats = Text }; Take(Stored);")]
    [InlineData("var «W2022:c» = Stored with { Caveats = Flag ? Text : null }; Take(c.SciShi);")]
    [InlineData("SecurityEncoder c; «W2022:c» = Stored with { Caveats = Text }; Take(Stored);")]
    [InlineData(List + "var e = all[0]; Mark(ref «W2022:e»);" + Setter)]
    [InlineData(Copy + "Mark(ref «W2022:e»); Take(e.Version); void Mark(ref SecurityEncoder m) { m.Caveats = Text; m.SciShi ??= Text; }")]
    [InlineData(Copy + "«W2022:e».Mark(); static class Help { public static void Mark(this ref SecurityEncoder m) => m.Caveats = Text; }")]
    public Task A_change_that_nothing_reads_is_flagged(string code) => ExpectAsync(code);

    [Theory]
    [InlineData("Take(Mark(Stored)); SecurityEncoder Mark(SecurityEncoder e) {" + Write + "return e; }")]
    [InlineData("Mark(ref Stored); void Mark(ref SecurityEncoder e) {" + Write + "}")]
    [InlineData("Mark(out Stored); void Mark(out SecurityEncoder e) { e = new();" + Write + "}")]
    [InlineData("Func<SecurityEncoder, SecurityEncoder> mark = e => e = e with { Caveats = Text };")]
    [InlineData("Stored.Caveats = Text; var all = new SecurityEncoder[1]; all[0].Caveats = Text;")]
    [InlineData("ref var e = ref Stored; " + Write)]
    [InlineData(Copy + Write + "Take(e);")]
    [InlineData(Copy + Write + "Stored = e;")]
    [InlineData(Copy + Write + "Fill(ref e);")]
    [InlineData(Copy + Write + "Take(e.Caveats);")]
    [InlineData(Copy + Write + "e = e with { SciShi = Text }; Take(e);")]
    [InlineData(Copy + Write + "if (Flag) e = Stored; Take(e);")]
    [InlineData(Copy + Write + "e = Flag ? e : Stored; Take(e);")]
    [InlineData(Copy + Write + "await System.Threading.Tasks.Task.Yield(); Take(e);")]
    [InlineData(Copy + "Take(e = e with { Caveats = Text });")]
    [InlineData(Copy + "Action show = () => Take(e);" + Write + "show();")]
    [InlineData(Copy + "Mark(); Take(e); void Mark() {" + Write + "}")]
    [InlineData(Copy + "ref var alias = ref e;" + Write + "Take(alias);")]
    [InlineData(Copy + "var one = new Span<SecurityEncoder>(ref e);" + Write + "Take(one[0]);")]
    [InlineData(Copy + "while (Flag) { Take(e);" + Write + "}")]
    [InlineData(Copy + "again: Take(e);" + Write + "if (Flag) goto again;")]
    [InlineData(Copy + "try {" + Write + "return; } finally { Take(e); }")]
    [InlineData(Copy + "try {" + Write + "Take(1); e = Stored; } catch (Exception) when (Flag) { Take(e); }")]
    [InlineData(Copy + "try { Take(1); } catch {" + Write + "throw; } finally { Take(e); }")]
    [InlineData(Copy + "try { Take(1); } finally { if (Flag)" + Write + "} Take(e);")]
    [InlineData(Copy + "try { try { Take(1); } finally {" + Write + "} } catch { Take(e); }")]
    [InlineData(Copy + "lock (Text) foreach (byte b in Bytes) {" + Write + "} Take(e);")]
    [InlineData(List + "var e = all[0];" + Write + "all[0] = e;")]
    [InlineData("Take(1); class Holder(SecurityEncoder e) { void Mark() {" + Write + "} object Get() => e; }")]
    [InlineData("Take(1); class Holder { SecurityEncoder Marking { set { value.Caveats = Text; Stored = value; } } }")]
    [InlineData(Copy + Write + "Take(e.SciShi); Take(e.Caveats?.Length);")]
    [InlineData(Copy + Write + "e.SciShi = e.Caveats; Take(e.SciShi);")]
    [InlineData(Copy + "while (Flag) { Take(e.Caveats);" + Write + "e.SciShi = Text; Take(e.SciShi); }")]
    [InlineData("var c = Stored with { Caveats = Text }; Take(c);")]
    [InlineData("var c = Stored with { Caveats = Text, SciShi = Text }; Take(c.SciShi);")]
    [InlineData("var c = Stored with { Caveats = Text }; Action show = () => Take(c);")]
    [InlineData("SecurityEncoder c; if (Flag) c = Stored with { Caveats = Text }; else c = Stored; Take(c);")]
    [InlineData("ref var c = ref Stored; c = Stored with { Caveats = Text };")]
    [InlineData("var c = (A: 1, B: 2) with { A = 3 };")]
    [InlineData(Copy + "Mark(ref e); Take(e);" + Setter)]
    [InlineData(Copy + "Mark(ref e); Take(e.Caveats); Mark(ref Stored);" + Setter)]
    [InlineData(Copy + "Mark(ref e); void Mark(ref SecurityEncoder m) { m.Caveats = Text; Take(m); }")]
    [InlineData(Copy + "Mark(ref e); void Mark(ref SecurityEncoder m) => m.Caveats = Text = m.ToString();")]
    [InlineData(Copy + "new C().Mark(ref e); class C { public virtual void Mark(ref SecurityEncoder m) => m.Caveats = Text; }")]
    public Task A_change_that_may_be_read_is_not(string code) => ExpectAsync(code);

    /// <summary>Each § is where the fix puts a <c>ref</c>.</summary>
    [Theory]
    [InlineData("var a = Stored; Mark(1, §a); Mark(e: §Stored, n: 2); Take(a); void Mark(int n, §SecurityEncoder e) {" + Write + "}")]
    [InlineData("Help.Mark(§Stored); class Help { public static void Mark(§SecurityEncoder e) => e = e with { Caveats = Text }; }")]
    [InlineData("Stored.Mark(); static class Help { public static void Mark(this §SecurityEncoder e) {" + Write + "} }")]
    [InlineData("§var e = §Stored; if (e.Caveats is null)" + Write)]
    [InlineData("var all = new SecurityEncoder[1]; §SecurityEncoder e = §all[0];" + Write)]
    public async Task A_copy_becomes_a_reference(string code)
    {
        string expected = code.Replace("§", "ref ", StringComparison.Ordinal);
        Assert.Equal(expected, await FixAsync(new RefFix(), code.Replace("§", "", StringComparison.Ordinal)));
        await ExpectAsync(expected);
    }

    [Fact]
    public async Task Fix_all_adds_each_ref_once() =>
        Assert.Equal("ref var e = ref Stored; " + Write + Write, await FixAsync(new RefFix(), Copy + Write + Write, all: true));

    [Theory]
    [InlineData("Action<SecurityEncoder> mark = (SecurityEncoder e) => e.Caveats = Text;")]
    [InlineData("Action<SecurityEncoder> mark = Mark; void Mark(SecurityEncoder e) {" + Write + "}")]
    [InlineData("Mark(Stored with { }); void Mark(SecurityEncoder e) {" + Write + "}")]
    [InlineData("Mark(Stored); void Mark(SecurityEncoder e) { e.SciShi = Text; Take(e);" + Write + "}")]
    [InlineData("Mark(Stored); async void Mark(SecurityEncoder e) {" + Write + "}")]
    [InlineData(
        "Take(1); interface I { void Mark(SecurityEncoder e); } class C : I { public void Mark(SecurityEncoder e) {" + Write + "} }"
    )]
    [InlineData("Take(1); class C { static readonly SecurityEncoder Base; void Mark() { var e = Base;" + Write + "} }")]
    [InlineData(List + "var e = all[0];" + Write)]
    [InlineData(Copy + "Take(new UasDatalinkEncoder { Security = e });" + Write)]
    [InlineData(Copy + "e = Stored with { };" + Write)]
    [InlineData("var original = Stored; var e = original;" + Write)]
    [InlineData("var c = Stored with { Caveats = Text };")]
    [InlineData(Copy + "e = Stored with { Caveats = Text };")]
    public async Task No_ref_is_offered_where_it_does_not_fit(string code) => Assert.Null(await FixAsync(new RefFix(), code));
}

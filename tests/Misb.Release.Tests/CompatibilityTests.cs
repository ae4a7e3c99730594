namespace Misb.Release.Tests;

/// <summary>The guard itself: it notices each kind of break, and lets additions pass.</summary>
public class CompatibilityTests
{
    private const string Released = """
        public enum Kind : byte { First = 1 }
        public interface IReader { int Read(); }
        public abstract class Codec { protected Codec() { } protected virtual void Reset() { } }
        public abstract class Closed { internal Closed() { } }
        public struct Key { }
        public class Options : System.IDisposable
        {
            public const int Limit = 5;
            public int Size { get; set; }
            public static long Parse(string text, int radix = 10) => 0;
            public void Fill(ref Key key) { }
            public void Dispose() { }
        }
        """;

    [Theory]
    [InlineData("public static long Parse", "internal static long Parse")]
    [InlineData("static long Parse", "long Parse")]
    [InlineData("long Parse", "int Parse")]
    [InlineData("string text", "string input")]
    [InlineData("radix = 10", "radix = 16")]
    [InlineData("radix = 10", "radix = 10, bool strict = false")]
    [InlineData("ref Key", "in Key")]
    [InlineData("Limit = 5", "Limit = 6")]
    [InlineData("const int", "static readonly int")]
    [InlineData("First = 1", "First = 2")]
    [InlineData("Kind : byte", "Kind : int")]
    [InlineData("get; set;", "get; init;")]
    [InlineData("get; set;", "get; protected set;")]
    [InlineData("public int Size", "public required int Size")]
    [InlineData(" : System.IDisposable", "")]
    [InlineData("class Options", "sealed class Options")]
    [InlineData("struct Key", "ref struct Key")]
    [InlineData("struct Key", "class Key")]
    [InlineData("protected virtual", "protected")]
    [InlineData("protected Codec() { }", "protected Codec() { } public abstract int Size { get; }")]
    [InlineData("protected Codec() { }", "protected Codec() { } internal abstract void Hide();")]
    [InlineData("int Read();", "int Read(); int Peek();")]
    [InlineData("interface IReader", "interface IReader : System.IDisposable")]
    public void A_change_is_a_break(string before, string after) => Assert.NotEmpty(BreaksOf(before, after));

    [Theory]
    [InlineData("First = 1", "First = 1, Second = 2")]
    [InlineData("public void Dispose", "public void Fill(int key) { } public void Dispose")]
    [InlineData("int Read();", "int Read(); int Peek() => 0;")]
    [InlineData("internal Closed() { }", "internal Closed() { } public abstract void Open();")]
    [InlineData("public struct Key", "public interface INew { void Run(); } public struct Key")]
    public void An_addition_is_none(string before, string after) => Assert.Empty(BreaksOf(before, after));

    private static string[] BreaksOf(string before, string after)
    {
        Assert.Contains(before, Released);
        return Compatibility.FindBreaks(ApiOf(Released), ApiOf(Released.Replace(before, after, StringComparison.Ordinal)));
    }

    private static IEnumerable<Promise> ApiOf(string source) => PublicApi.Of(Compiler.Create("Library", source).Assembly);
}

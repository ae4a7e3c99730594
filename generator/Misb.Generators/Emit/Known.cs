namespace Misb.Generators.Emit;

/// <summary>The types and attributes that generated code uses.</summary>
/// <remarks>Each has its full name behind <c>global::</c>. A user's own type or member could hide any shorter one.</remarks>
internal static class Known
{
    public const string System = "global::System";
    public const string Klv = "global::Misb.Klv";
    public const string Services = $"{Klv}.CompilerServices";

    public const string Read = $"{Services}.KlvRead";
    public const string Index = $"{Services}.KlvIndex";
    public const string Encoding = $"{Services}.KlvEncoding";
    public const string Writer = $"{Services}.KlvWriter";
    public const string Owned = $"{Services}.KlvOwned";
    public const string Json = $"{System}.Text.Json";
    public const string Diagnostics = $"{System}.Diagnostics";

    public const string Set = $"{Klv}.KlvSet";
    public const string Form = $"{Klv}.KlvForm";
    public const string ErrorParameter = $"out {Klv}.KlvError error";
    public const string FindingsParameter = $"{System}.Span<{Klv}.KlvFinding> findings";
    public const string FindingList = $"{System}.Collections.Generic.IReadOnlyList<{Klv}.KlvFinding>";
    public const string Bytes = $"{System}.ReadOnlySpan<byte>";

    public const string GeneratedCode = $"[{System}.CodeDom.Compiler.GeneratedCode(\"Misb.Generators\", null)]";
    public const string AlwaysInline = $"[{Compiler}.MethodImpl({Compiler}.MethodImplOptions.AggressiveInlining)]";
    public const string NeverInline = $"[{Compiler}.MethodImpl({Compiler}.MethodImplOptions.NoInlining)]";
    public const string AutoLayout = $"[{Interop}.StructLayout({Interop}.LayoutKind.Auto)]";
    public const string InlineArray = $"{Compiler}.InlineArray";
    public const string SkipInit = $"{Compiler}.Unsafe.SkipInit";

    private const string Compiler = $"{System}.Runtime.CompilerServices";
    private const string Interop = $"{System}.Runtime.InteropServices";

    public static string ListOf(string element) => $"{Klv}.KlvList<{element}>";

    /// <summary>The smallest C# integer that has so many bits.</summary>
    public static string Integer(int bits, bool isSigned) =>
        bits switch
        {
            <= 8 => isSigned ? "sbyte" : "byte",
            <= 16 => isSigned ? "short" : "ushort",
            <= 32 => isSigned ? "int" : "uint",
            _ => isSigned ? "long" : "ulong",
        };

    public static string Access(bool isInternal) => isInternal ? "internal" : "public";
}

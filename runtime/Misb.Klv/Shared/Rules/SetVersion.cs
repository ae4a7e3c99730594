namespace Misb.Klv;

/// <summary>The version of a set, as rules compare it.</summary>
internal static class SetVersion
{
    /// <summary>Later than any that can be stated: the version of a set that states none, and the end of a rule that never ends.</summary>
    public const int Latest = int.MaxValue;

    /// <summary>The version of a set whose version item holds this number.</summary>
    public static int Stated(ulong number) => (int)Math.Min(number, Latest - 1);
}

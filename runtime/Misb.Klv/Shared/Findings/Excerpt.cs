namespace Misb.Klv;

/// <summary>The start of a text, kept inside a finding so that reporting allocates nothing.</summary>
internal readonly record struct Excerpt(ulong First, ulong Second, ulong Third, ulong Fourth, ulong Fifth, ulong Sixth)
{
    private const int Capacity = 47;

    public bool IsWhole => Length <= Capacity;

    private int Length => (int)(Sixth >> 56);

    public static Excerpt Of(ReadOnlySpan<char> text)
    {
        Span<ulong> words = stackalloc ulong[6];
        words.Clear();
        for (int i = 0; i < Math.Min(text.Length, Capacity); i++)
        {
            words[i / 8] |= (ulong)(text[i] > 0xFF || char.IsControl(text[i]) ? '?' : text[i]) << (8 * (i % 8));
        }

        return new Excerpt(words[0], words[1], words[2], words[3], words[4], words[5] | ((ulong)Math.Min(text.Length, Capacity + 1) << 56));
    }

    public override string ToString()
    {
        ulong[] words = [First, Second, Third, Fourth, Fifth, Sixth];
        string start = string.Concat(
            Enumerable.Range(0, Math.Min(Length, Capacity)).Select(i => (char)(byte)(words[i / 8] >> (8 * (i % 8))))
        );
        return IsWhole ? start : start + "…";
    }
}

namespace Misb.Klv;

/// <summary>A name as people type it: case, spaces and punctuation do not count.</summary>
internal static class LooseName
{
    private const int LongestCompared = 100;

    public static string Of(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>The candidate that a mistyped name most likely meant, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        string typed = Of(name);
        if (typed.Length is 0 or > LongestCompared)
        {
            return null;
        }

        int mostEdits = Math.Max(1, typed.Length / 3);
        return candidates
            .Where(candidate => candidate.Length <= LongestCompared)
            .Select(candidate => (Name: candidate, Distance: Distance(typed, Of(candidate))))
            .Where(candidate => candidate.Distance <= mostEdits)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    // Edit distance, with a swap of neighbours as one edit.
    private static int Distance(string left, string right)
    {
        int[,] cost = new int[left.Length + 1, right.Length + 1];
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int byInsertionOrDeletion = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                int bySubstitution = cost[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byInsertionOrDeletion, bySubstitution);
                bool isSwap = i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1];
                if (isSwap)
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[left.Length, right.Length];
    }
}

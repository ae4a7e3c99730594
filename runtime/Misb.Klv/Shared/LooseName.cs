namespace Misb.Klv;

/// <summary>A name as people type it: case, spaces and punctuation do not count.</summary>
internal static class LooseName
{
    private const int LongestCompared = 100;

    public static string Of(string name)
    {
        char[] loose = new char[name.Length];
        int length = 0;
        for (int index = NextCounted(name, 0); index < name.Length; index = NextCounted(name, index + 1))
        {
            loose[length++] = char.ToUpperInvariant(name[index]);
        }

        return new string(loose, 0, length);
    }

    /// <summary>Whether <see cref="Of"/> would give the same for both.</summary>
    public static bool AreSame(string left, string right)
    {
        int inLeft = NextCounted(left, 0);
        int inRight = NextCounted(right, 0);
        while (inLeft < left.Length && inRight < right.Length)
        {
            if (char.ToUpperInvariant(left[inLeft]) != char.ToUpperInvariant(right[inRight]))
            {
                return false;
            }

            inLeft = NextCounted(left, inLeft + 1);
            inRight = NextCounted(right, inRight + 1);
        }

        return inLeft == left.Length && inRight == right.Length;
    }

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

    private static int NextCounted(string name, int index)
    {
        while (index < name.Length && !char.IsLetterOrDigit(name[index]))
        {
            index++;
        }

        return index;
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

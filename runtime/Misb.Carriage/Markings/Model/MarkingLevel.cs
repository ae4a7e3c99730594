using Misb.St0102;

namespace Misb.Carriage.Markings;

/// <summary>A classification, as its ISM code on a scale of such codes.</summary>
internal sealed class MarkingLevel
{
    /// <summary>The codes of ST 0102's classifications, lowest first.</summary>
    public static readonly IReadOnlyList<string> StandardScale = ["U", "R", "C", "S", "TS"];

    private static readonly string[] StandardNames = ["UNCLASSIFIED", "RESTRICTED", "CONFIDENTIAL", "SECRET", "TOP SECRET"];

    private readonly IReadOnlyList<string> _scale;

    private MarkingLevel(string code, IReadOnlyList<string> scale) => (Code, _scale) = (code, scale);

    public string Code { get; }

    public bool IsClassified => RankOn(_scale) > 0;

    /// <summary>Null for a level that only a user's policy has.</summary>
    public Classification? Standard => RankOn(StandardScale) is >= 0 and var rank ? Classification.Unclassified + (byte)rank : null;

    public string Name => Standard is null ? Code : StandardNames[RankOn(StandardScale)];

    public static MarkingLevel Of(Classification level) => new(StandardScale[level - Classification.Unclassified], StandardScale);

    /// <summary>Null if the code is not on the scale.</summary>
    public static MarkingLevel? Find(string code, IReadOnlyList<string> scale) => scale.Contains(code) ? new(code, scale) : null;

    /// <summary>False too if neither's scale has both.</summary>
    public bool IsAtLeast(MarkingLevel other)
    {
        IReadOnlyList<string> scale = _scale.Contains(other.Code) ? _scale : other._scale;
        return RankOn(scale) >= other.RankOn(scale);
    }

    private int RankOn(IReadOnlyList<string> scale)
    {
        for (int rank = 0; rank < scale.Count; rank++)
        {
            if (scale[rank] == Code)
            {
                return rank;
            }
        }

        return -1;
    }
}

using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>Reads ISM attributes and notices as a marking.</summary>
internal static class IsmReader
{
    private static readonly string[] ReadApart = [Ism.Classification, Ism.OwnerProducer, Ism.Joint, Ism.ReleasableTo, Ism.DisplayOnlyTo];

    public static Marking Read(IsmMarking ism, IReadOnlyList<string> levels)
    {
        MarkingLevel? level = MarkingLevel.Find(ism.Classification, levels);
        List<Control> controls = [.. ism.Attributes.Keys.SelectMany(name => ControlsOf(ism, name)), .. ism.Notices.SelectMany(ControlsOf)];
        if (level is null)
        {
            controls.Add(new Control(Ism.Classification, ism.Classification));
        }

        // Appendix C of GIMI states a distribution statement once, as a notice.
        if (level is { IsClassified: false } && ism.Notices.Any(notice => notice is { Type: "DS", IsUnregistered: false }))
        {
            controls.Add(Control.LimitedDistribution);
        }

        var parts = new MarkingParts
        {
            Level = level,
            Owners = [.. ism.Tokens(Ism.OwnerProducer).Distinct()],
            IsJoint = ism.IsJoint,
            Controls = [.. controls.Distinct()],
            Release = ReleaseOf(ism),
            Details = [.. DetailsOf(ism)],
            Notices = [.. ism.Notices],
        };
        var marking = new Marking(MarkingState.Marked, parts.WithOwnerOnlyAsNoForeign());
        return level is null ? Marking.Unreadable($"The classification {Quoted.Text(ism.Classification)} is not known.", marking) : marking;
    }

    private static bool IsDetail(string name) => IsmVocabulary.Find(IsmVocabulary.Details, name) is not null;

    private static IEnumerable<Control> ControlsOf(IsmMarking ism, string name)
    {
        if (Ism.Controls.Contains(name) || name == Ism.SecondBannerLine)
        {
            return ism.Tokens(name).Except(name == Ism.Dissemination ? Ism.Permissions : []).Select(code => new Control(name, code));
        }

        return ReadApart.Contains(name) || IsDetail(name) ? [] : [new Control(name, ism[name]!)];
    }

    /// <summary>Text that was not understood in an ST 0102 set still restricts when it is kept in a notice.</summary>
    private static IEnumerable<Control> ControlsOf(IsmNotice notice)
    {
        bool isKept = notice.IsUnregistered && notice.Type.StartsWith(KeptText.NoticePrefix, StringComparison.Ordinal);
        string? element = isKept ? notice.Type[KeptText.NoticePrefix.Length..] : null;
        return element switch
        {
            Control.OtherCompartment or Control.OtherCaveat => new ControlText(element, notice.Text, method: null).Controls,
            Control.OtherRelease or Control.OtherElement => [new Control(element, notice.Text)],
            _ => [],
        };
    }

    private static Release ReleaseOf(IsmMarking ism)
    {
        string[] codes = ism.Tokens(Ism.Dissemination);
        string[] recipients = ism.Tokens(Ism.ReleasableTo);
        return new Release
        {
            HasList = recipients.Length > 0 || codes.Contains(Ism.Released) || codes.Contains(Ism.EyesOnly),
            Recipients = [.. recipients.Distinct()],
            Viewers = [.. ism.Tokens(Ism.DisplayOnlyTo).Except(recipients)],
            IsEyesOnly = codes.Contains(Ism.EyesOnly),
            OfficialMayRelease = codes.Contains(Ism.OfficialMayRelease),
        };
    }

    private static IEnumerable<MarkingDetail> DetailsOf(IsmMarking ism)
    {
        IEnumerable<MarkingDetail> details = ism.Attributes.Keys.Where(IsDetail).Select(name => new MarkingDetail(name, ism[name]!));
        return ism.NeedToKnow is null ? details : details.Append(new MarkingDetail(Ism.NeedToKnow, ism.NeedToKnow));
    }
}

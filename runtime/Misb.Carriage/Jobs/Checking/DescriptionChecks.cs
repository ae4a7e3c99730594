using Misb.Carriage.Markings;
using Misb.St0102;

namespace Misb.Carriage.Checking;

/// <summary>Whether a session description, and each media section that could carry a stream, covers the marking of that stream.</summary>
internal static class DescriptionChecks
{
    public static void Compare(CheckResult description, CheckResult stream, FindingGroups findings)
    {
        MarkingTimeline own = description.Markings.Timeline;
        Marking needed = stream.Markings.Timeline.Read;
        long offset = own.Changes.Count > 0 ? own.Changes[0].Offset : 0;
        if (!IsCovered(own.Whole, needed))
        {
            findings.Add(CheckRules.DescriptionMarkedLower, offset, $"The stream is [{needed}], but its description is [{own.Whole}].");
        }

        // Damage may have hidden any marking, so no description can be shown to be high enough.
        if (stream.Markings.Timeline.Stated is { State: MarkingState.Unreadable } hidden)
        {
            FormattableString message = $"The stream is [{hidden}], so its description [{own.Whole}] may not cover it.";
            findings.Add(CheckRules.DescriptionMarkedLower, offset, message, subject: MarkingState.Unreadable);
        }

        foreach (int index in SectionsFor(description.Container, stream.Container))
        {
            Marking section = own.OfContainer.ForStream(index);
            if (!section.Equals(own.Whole) && !IsCovered(section, needed))
            {
                long place = own.Changes.FirstOrDefault(change => change.StreamId == index)?.Offset ?? offset;
                FormattableString message = $"The stream is [{needed}], but media section {index + 1} of its description is [{section}].";
                findings.Add(CheckRules.DescriptionMarkedLower, place, message, subject: index);
            }
        }
    }

    // A description that is unmarked or unreadable has a finding of its own, so it gets another only if it hides a higher level.
    private static bool IsCovered(Marking own, Marking needed) =>
        needed.State != MarkingState.Marked
        || (own.State == MarkingState.Marked ? own.Covers(needed) : needed.AtLeast <= (own.AtLeast ?? Classification.Unclassified));

    /// <summary>A file does not say which section carried it, so each counts that is of a kind that the file holds, or else all.</summary>
    private static IEnumerable<int> SectionsFor(ContainerInfo description, ContainerInfo stream)
    {
        List<StreamInfo> sections = [.. description.Streams.Where(section => section.Id is not null)];
        List<StreamInfo> alike = sections.FindAll(section => stream.Streams.Any(held => held.Kind == section.Kind));
        return (alike.Count > 0 ? alike : sections).Select(section => section.Id!.Value);
    }
}

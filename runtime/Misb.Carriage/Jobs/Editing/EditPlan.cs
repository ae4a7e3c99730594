using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>The options of one edit, checked and resolved before any input is read.</summary>
internal sealed class EditPlan
{
    /// <exception cref="EditException">The options make no sense, whatever the input.</exception>
    public EditPlan(EditOptions options)
    {
        if (options.From?.Elapsed >= options.Until?.Elapsed || options.From?.Time >= options.Until?.Time)
        {
            throw new EditException($"The cut starts at {options.From}, which is not before its end at {options.Until}.");
        }

        Options = options;
        Items = new ItemEditor(options);
        Remarker = options.Marking is { } marking ? new Remarker(marking.AsSet(), options.IgnoreRules) : null;
        NeedsGuard = options.Cuts || Remarker is not null || Items.Requests.Any(request => request.MayTouchMarking);
        TakesOut = Remarker is not null || options.RemovedItems.Count > 0;
    }

    public EditOptions Options { get; }

    public ItemEditor Items { get; }

    public Remarker? Remarker { get; }

    /// <summary>Whether the markings must be followed, which takes longer than all else.</summary>
    public bool NeedsGuard { get; }

    /// <summary>Whether something is to be gone, so that every place where it may have stayed must be named.</summary>
    public bool TakesOut { get; }
}

namespace Misb.Klv;

/// <summary>
/// Gives the packets of one stream the findings of <see cref="KlvSet.Validate()"/>. Where they have a <see cref="KlvSet.Layout"/>, it does
/// not judge again what cannot have changed.
/// </summary>
internal sealed class StreamValidator
{
    private readonly bool _isForWriting;
    private readonly PerLayout<LayoutVerdict> _verdicts;
    private readonly List<KlvFinding> _found = [];

    /// <param name="isForWriting">Whether to give only errors, and to ask for what <see cref="FindingSink.IsForWriting"/> does.</param>
    public StreamValidator(bool isForWriting = false)
    {
        _isForWriting = isForWriting;
        _verdicts = new(layout => new LayoutVerdict(layout, _found));
    }

    /// <returns>An array that never changes. While packets of one layout have equal findings, it is usually the same one.</returns>
    public KlvFinding[] Validate(scoped in KlvSet packet)
    {
        _found.Clear();
        var sink = new FindingSink(_found) { ErrorsOnly = _isForWriting, IsForWriting = _isForWriting };
        if (packet.Layout is { } layout)
        {
            return _verdicts.For(layout).Revise(packet, ref sink);
        }

        SetValidator.Validate(packet, ref sink);
        return _found.ToArray();
    }
}

namespace Misb.Klv;

/// <summary>Checks the packets that are written one after another, without judging again what has not changed.</summary>
internal sealed class WrittenStream
{
    private readonly KlvLayoutCache _layouts = new();
    private readonly StreamValidator _validator = new(isForWriting: true);

    /// <param name="packet">A whole packet, with its key and length.</param>
    /// <param name="error">The first rule that it breaks.</param>
    public bool KeepsRules(scoped in KlvSet packet, out KlvError error)
    {
        KlvLayout? layout = KlvSet.TryDecode(packet.Descriptor, packet.Bytes, _layouts, out KlvSet read, out _) ? read.Layout : null;
        KlvFinding[] errors = _validator.Validate(packet with { Layout = layout });
        error = errors is [var first, ..] ? new KlvError(first) : default;
        return errors.Length == 0;
    }
}

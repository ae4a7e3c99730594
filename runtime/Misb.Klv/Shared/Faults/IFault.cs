namespace Misb.Klv.Faults;

/// <summary>One way to break a rule: a small struct whose fields are the values that its sentence shows.</summary>
/// <remarks>
/// A finding keeps a copy of the struct, so reporting allocates nothing. A fault therefore holds no reference, and fits in
/// <see cref="StoredFault.Capacity"/> bytes; it takes the item, the set and the definition's rule from the finding.
/// </remarks>
internal interface IFault
{
    /// <summary>The rule that it breaks, which is the same for every value of the type.</summary>
    KlvRule Rule { get; }

    /// <summary>The message of the finding that holds it.</summary>
    string Describe(KlvFinding finding);
}

using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>Lets the walk of one body go past its own variables: into fields, properties and <c>default</c>.</summary>
internal sealed class Following(SharedValues shared, int depth, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxNode, SharedValue> _borrowed = [];

    /// <summary>Whether the walk learnt anything this way.</summary>
    public bool HasHelped { get; set; }

    /// <summary>What a member that never changes holds, as if all of it were written at the reference.</summary>
    public Possible? Borrow(IMemberReferenceOperation reference)
    {
        if (shared.Find(reference, depth, cancellation) is not { } member)
        {
            return null;
        }

        HasHelped = true;
        _borrowed[reference.Syntax] = member;
        return MoveTo(reference.Syntax, member.Value);
    }

    /// <summary>Whether it is about a value of a shared encoder that only this body makes wrong.</summary>
    public bool IsNewInInherited(Complaint complaint) =>
        _borrowed.TryGetValue(complaint.Site, out SharedValue? member)
        && member.Value.Height > 0
        && !member.Faults.Contains(complaint.Finding.Message);

    /// <summary>Leaves out what a shared encoder's declaration is told already, and offers no fix for a text that lies there.</summary>
    public IEnumerable<Complaint> Sift(IEnumerable<Complaint> complaints)
    {
        foreach (Complaint complaint in complaints)
        {
            if (!_borrowed.TryGetValue(complaint.Site, out SharedValue? member) || member.Value.Height == 0)
            {
                yield return complaint;
            }
            else if (!member.Faults.Contains(complaint.Finding.Message))
            {
                yield return complaint with
                {
                    Replacement = null,
                };
            }
        }
    }

    private static Possible MoveTo(SyntaxNode site, Possible value) =>
        value.Select(alternative =>
            alternative switch
            {
                UnknownValue or NullValue => alternative,
                EncoderValue encoder => encoder.Members.Aggregate(encoder with { Site = site }, (moved, member) =>
                    moved.With(member.Key, MoveTo(site, member.Value))
                ),
                CollectionValue list => list with
                {
                    Site = site,
                    Elements = list.Elements.Select(element => MoveTo(site, element)).ToImmutableArray(),
                },
                _ => alternative with { Site = site },
            }
        );
}

namespace Misb.Klv;

/// <summary>Sees every item of any set, in the order in which they were sent. Pass it to <see cref="KlvSet.Accept"/>.</summary>
public abstract class KlvVisitor
{
    /// <summary>Called for each item or element that is not entered: plain values, unknown items, and anything without a value.</summary>
    protected abstract void Visit(in KlvItem item);

    /// <summary>Called before the contents of a nested set, a pack or a list. Return false to pass over them.</summary>
    protected virtual bool Enter(in KlvItem item) => true;

    /// <summary>Called after the contents of an item that was entered.</summary>
    protected virtual void Leave(in KlvItem item) { }

    internal void Walk(KlvItems items)
    {
        foreach (KlvItem item in items)
        {
            bool hasContents = item.IsList || item.Descriptor is { Type: KlvType.Nested };
            if (!hasContents || item.State != KlvState.Value)
            {
                Visit(item);
            }
            else if (Enter(item))
            {
                Walk(item.IsList ? item.AsList() : item.AsSet().GetEnumerator());
                Leave(item);
            }
        }
    }
}

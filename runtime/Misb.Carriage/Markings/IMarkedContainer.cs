using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>A container that has a say of its own in how it is marked, beyond the packets that it delivers.</summary>
internal interface IMarkedContainer
{
    /// <summary>Ask once the container has been read.</summary>
    ContainerMarking GetOwnMarking(KlvCatalog catalog, KlvDecodeOptions options);
}

/// <summary>What a container says of its own marking. It counts beside the Security sets, and neither hides the other.</summary>
internal class ContainerMarking
{
    /// <summary>That of a container that says nothing.</summary>
    public static readonly ContainerMarking None = new();

    /// <summary>The marking of the whole, where the container has its own rules for rolling up its Security sets.</summary>
    public virtual SecurityMarking? RolledUp => null;

    /// <summary>Whether it claims an ISM marking, which marks it even where no Security set does.</summary>
    public virtual bool ClaimsIsm => false;

    /// <summary>The roll-up of all that it says.</summary>
    public virtual Marking Whole => Marking.Unmarked;

    /// <summary>The roll-up of all that it says of a stream, or without one, of the whole.</summary>
    public virtual Marking ForStream(int? streamId) => Marking.Unmarked;

    /// <summary>What it says of the packet or frame that lies at an offset.</summary>
    public virtual Marking ForPacket(int? streamId, long offset) => ForStream(streamId);
}

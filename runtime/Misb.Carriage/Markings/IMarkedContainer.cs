using Misb.Carriage.Gimi;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>A container that has a say of its own in how it is marked, beyond the packets that it delivers.</summary>
internal interface IMarkedContainer
{
    /// <summary>Ask once the container has been read.</summary>
    ContainerMarking GetOwnMarking(KlvDecodeOptions options);
}

/// <summary>What a container says of its own marking. The default value says nothing.</summary>
internal readonly record struct ContainerMarking
{
    /// <summary>The marking of the whole, where the container has its own rules for rolling up its Security sets.</summary>
    public SecurityMarking? RolledUp { get; init; }

    /// <summary>Whether it claims an ISM marking, which then governs in the place of its Security sets.</summary>
    public bool ClaimsIsm { get; init; }

    /// <summary>The ISM marking of the whole; null if there is none, or if it cannot be read.</summary>
    public IsmMarking? Ism { get; init; }
}

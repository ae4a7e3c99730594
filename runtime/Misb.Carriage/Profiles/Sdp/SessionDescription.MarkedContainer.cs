using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage;

public sealed partial class SessionDescription : IMarkedContainer
{
    ContainerMarking IMarkedContainer.GetOwnMarking(KlvDecodeOptions options) => new() { RolledUp = GetMarking(options) };
}

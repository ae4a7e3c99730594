using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage;

public sealed partial class SessionDescription : IMarkedContainer
{
    ContainerMarking IMarkedContainer.GetOwnMarking(KlvCatalog catalog, KlvDecodeOptions options) => new Sections(this, catalog, options);

    /// <summary>The markings of the session and of its media sections, which are its streams.</summary>
    private sealed class Sections(SessionDescription description, KlvCatalog catalog, KlvDecodeOptions options) : ContainerMarking
    {
        private readonly Dictionary<int, Marking> _media = [];

        public override SecurityMarking RolledUp { get; } = description.GetMarking(catalog, options);

        public override Marking Whole => RolledUp.Value;

        public override Marking ForStream(int? streamId)
        {
            if (streamId is not { } index || index < 0 || index >= description.Media.Count)
            {
                return Whole;
            }

            lock (_media)
            {
                return _media.TryGetValue(index, out Marking? known)
                    ? known
                    : _media[index] = description.GetMediaMarking(index, catalog, options).Value;
            }
        }
    }
}

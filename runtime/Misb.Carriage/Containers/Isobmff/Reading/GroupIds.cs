namespace Misb.Carriage.Isobmff;

/// <summary>Reads 'trgr' or 'grpl', only to know which IDs the groups take.</summary>
internal static class GroupIds
{
    public static IEnumerable<uint> Read(BoxSource source, Box groups) =>
        source.Children(groups).Select(group => source.OpenStart(group, BoxLayout.VersionAndFlagsSize + sizeof(uint)).Full().U32());
}

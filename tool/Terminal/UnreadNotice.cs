using Misb.Carriage;
using Misb.Carriage.Reading;

namespace Misb.Tool;

/// <summary>Names the data streams that were not read, so that KLV in them is not taken for absent.</summary>
internal static class UnreadNotice
{
    private const int MaxNamed = 16;

    public static IEnumerable<string> LinesOf(ContainerInfo container)
    {
        List<StreamInfo> unread = [.. UnreadStreams.Of(container)];
        IEnumerable<string> named = unread.Take(MaxNamed).Select(UnreadStreams.Describe);
        return unread.Count > MaxNamed ? named.Append($"And {unread.Count - MaxNamed} more.") : named;
    }

    public static void TellNoPackets(Session session, string inputName, ContainerInfo container)
    {
        List<string> lines = [.. LinesOf(container)];
        session.Tell(
            lines.Count == 0 ? $"No KLV packets in {inputName}." : $"No KLV packets were read from {inputName}, but it may hold some."
        );
        lines.ForEach(session.TellOfInput);
    }
}

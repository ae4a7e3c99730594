namespace Misb.Carriage.Telemetry;

/// <summary>The columns and members of a dump that are about a packet and are no item of it, in their loose form.</summary>
/// <seealso cref="Klv.LooseName"/>
internal static class Envelope
{
    public const string Set = "SET";
    public const string Pid = "PID";
    public const string Pts = "PTS";
    public const string Items = "ITEMS";
    public const string Bytes = "BYTES";
    public const string Findings = "FINDINGS";

    /// <summary>It counts only in what is plainly a dump, since a set may have an item of this name.</summary>
    public const string File = "FILE";

    public static bool IsCsvColumn(string looseName) => looseName is Set or Pid or Pts;

    public static bool IsJsonMember(string looseName) => looseName is Set or Pid or Pts or Items or Bytes or Findings;
}

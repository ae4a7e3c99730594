namespace Misb.Klv;

/// <summary>Leads from a record back to the views. It stands apart so that records have no member that Visual Basic cannot use.</summary>
public static class KlvRecordExtensions
{
    /// <summary>The untyped view of the record's bytes, from which a decoder can be made.</summary>
    public static KlvSet AsSet(this KlvRecord record) => record.View;
}

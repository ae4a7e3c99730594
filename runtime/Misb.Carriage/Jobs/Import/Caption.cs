namespace Misb.Carriage.Telemetry;

/// <summary>A header as its name and its unit: <c>alt (ft)</c>, <c>alt [ft]</c>, or with a known unit <c>alt_ft</c>.</summary>
internal readonly record struct Caption(string Name, string? Unit, bool IsBracketed)
{
    public static Caption Of(string header)
    {
        if (ItemPath.SplitUnit(header) is { } bracketed)
        {
            return new Caption(bracketed.Name, bracketed.Unit, IsBracketed: true);
        }

        int last = header.LastIndexOfAny(['_', ' ']);
        bool endsInUnit = last > 0 && Telemetry.Unit.Find(header[(last + 1)..]) is not null;
        return endsInUnit ? new Caption(header[..last], header[(last + 1)..], IsBracketed: false) : new Caption(header, null, false);
    }
}

namespace Misb.Carriage.Telemetry;

/// <summary>The formats whose writers lie in other packages. The public enum lacks them, since no call here writes them.</summary>
internal static class InternalFormats
{
    public const TelemetryFormat Parquet = (TelemetryFormat)(-1);
}

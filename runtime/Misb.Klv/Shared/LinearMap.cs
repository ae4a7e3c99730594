namespace Misb.Klv;

/// <summary>The linear mapping of ST 0601. The generator folds these constants; the run-time paths use the same ones.</summary>
internal readonly struct LinearMap
{
    public LinearMap(double min, double max, int length, bool isSigned)
    {
        // A signed item gives up its lowest code, so that zero maps to zero.
        double largest = (1L << ((8 * length) - (isSigned ? 1 : 0))) - 1;
        Origin = isSigned ? 0 : min;
        CodesPerUnit = largest / (max - Origin);
        Step = (max - Origin) / largest;

        // The largest code must not decode to just above the range, or it could not be written again.
        for (int tries = 0; tries < 4 && (largest * Step) + Origin > max; tries++)
        {
            Step = NextBelow(Step);
        }
    }

    public double Origin { get; }

    public double Step { get; }

    public double CodesPerUnit { get; }

    // Math.BitDecrement, which netstandard2.0 lacks.
    private static double NextBelow(double positive) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(positive) - 1);
}

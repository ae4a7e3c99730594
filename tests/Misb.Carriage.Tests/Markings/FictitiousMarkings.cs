using Misb.Klv;
using Misb.St0102;
using Misb.St0601;

namespace Misb.Carriage.Tests.Markings;

/// <summary>Made-up markings on made-up data.</summary>
internal static class FictitiousMarkings
{
    public const string Caveat = "FICTITIOUS";

    public static SecurityEncoder Set(Classification classification) =>
        new()
        {
            Classification = classification,
            CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter,
            ClassifyingCountry = "//USA",
            Caveats = Caveat,
            ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166ThreeLetter,
            ObjectCountryCodes = "USA",
            Version = 12,
        };

    public static byte[] Alone(Classification classification) => Set(classification).ToArray();

    public static byte[] Nested(Classification? classification) =>
        new UasDatalinkEncoder
        {
            PrecisionTimeStamp = new MispTime(1231798102000000),
            Version = 19,
            Security = classification is { } level ? Set(level) : null,
        }.ToArray();
}

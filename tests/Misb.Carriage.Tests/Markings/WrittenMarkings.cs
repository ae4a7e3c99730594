using System.Text;
using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Tests.Markings;

/// <summary>Made-up markings from short text.</summary>
internal static class WrittenMarkings
{
    /// <summary>
    /// An ST 0102 set from "level|owner|compartments|caveats|release|by|derived from|reason|until|system", written byte by byte so that
    /// it may break rules.
    /// </summary>
    public static Marking Stated(string text, CountryCodingMethod method = CountryCodingMethod.Iso3166ThreeLetter)
    {
        string[] fields = text.Split('|');
        List<byte> value = [1, 1, (byte)(Array.IndexOf(["U", "R", "C", "S", "TS"], fields[0]) + 1), 2, 1, (byte)method];
        for (int index = 1; index < fields.Length; index++)
        {
            byte[] bytes = Encoding.Latin1.GetBytes(index == 1 ? "//" + fields[index] : fields[index]);
            value.AddRange(fields[index].Length == 0 ? [] : [(byte)(index + 2), (byte)bytes.Length, .. bytes]);
        }

        Assert.True(KlvSet.TryDecodeValue(SecurityDecoder.Descriptor, value.ToArray(), out KlvSet set, out _));
        return Marking.Of(set);
    }

    /// <summary>ISM attributes that begin with the level. The owner is the USA unless they say otherwise.</summary>
    public static IsmMarking Attributes(string text) =>
        IsmMarking.Parse($"classification={text}{(text.Contains("ownerProducer", StringComparison.Ordinal) ? "" : "; ownerProducer=USA")}");
}

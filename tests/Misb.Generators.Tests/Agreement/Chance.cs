namespace Misb.Generators.Tests.Agreement;

internal static class Chance
{
    public static T OneOf<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool OneIn(this Random random, int times) => random.Next(times) == 0;

    public static byte[] Bytes(this Random random, int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}

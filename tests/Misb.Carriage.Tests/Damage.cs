namespace Misb.Carriage.Tests;

internal static class Damage
{
    /// <summary>
    /// Reads seeded mutations of a sound input. Nothing may throw but the refusal of an input that is no longer recognised.
    /// </summary>
    public static void AssertSurvives(byte[] input)
    {
        var random = new Random(6);
        int delivered = 0;
        for (int run = 0; run < 400; run++)
        {
            byte[] copy = input[..(run % 4 == 0 ? random.Next(input.Length) + 1 : input.Length)];
            for (int change = random.Next(1, 6); change > 0; change--)
            {
                copy[random.Next(copy.Length)] = random.Next(3) switch
                {
                    0 => 0,
                    1 => 0xFF,
                    _ => (byte)random.Next(256),
                };
            }

            try
            {
                Carried carried = Carried.From(new TrickleStream(copy, random.Next(1, 500)));
                Assert.All(carried.Klv, packet => Assert.Equal(packet.Length, Reading.WholePackets.SizeOfFirst(packet)));
                delivered += carried.Packets.Count;
            }
            catch (InvalidDataException error)
            {
                Assert.Contains("is none of", error.Message, StringComparison.Ordinal);
            }
        }

        Assert.NotEqual(0, delivered);
    }
}

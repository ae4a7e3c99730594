namespace Misb.Tool.Tests.Markings;

/// <summary>All the chance in one chain of operations.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random _random = new(seed);
    private int _origins;

    public int Between(int least, int most) => _random.Next(least, most + 1);

    public bool OneIn(int count) => _random.Next(count) == 0;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    /// <summary>A number that no other stream of the chain has.</summary>
    public int NewOrigin() => ++_origins;
}

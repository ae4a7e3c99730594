namespace Misb.Carriage.Tests.Archives;

public sealed class OrderedWorkTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public void Results_keep_their_order_when_a_later_one_is_finished_first()
    {
        using var secondIsDone = new ManualResetEventSlim();
        using var work = new OrderedWork<int, string>([1, 2], Work, threads: 2, maxWaiting: 0);

        Assert.Equal(["first, after the second: True", "second"], [Next(work), Next(work)]);

        string Work(int input, CancellationToken stop)
        {
            if (input == 1)
            {
                return $"first, after the second: {secondIsDone.Wait(Patience, stop)}";
            }

            secondIsDone.Set();
            return "second";
        }
    }

    [Fact]
    public void Few_results_exist_at_once_and_those_that_are_not_taken_are_disposed_of()
    {
        var counts = new Counts();
        using (var work = new OrderedWork<int, Result>(Enumerable.Range(0, 500), (_, _) => new Result(counts), threads: 3, maxWaiting: 2))
        {
            for (int taken = 0; taken < 200; taken++)
            {
                using Result result = Next(work);
                Assert.InRange(Volatile.Read(ref counts.Alive), 1, 5);
            }
        }

        Assert.Equal(0, counts.Alive);
    }

    [Fact]
    public void An_exception_comes_in_its_turn()
    {
        using var work = new OrderedWork<int, int>([2, 0, 4], (input, _) => 8 / input, threads: 2, maxWaiting: 1);

        Assert.Equal(4, Next(work));
        Assert.Throws<DivideByZeroException>(() => Next(work));
        Assert.Equal(2, Next(work));
    }

    [Fact]
    public void Stopping_cancels_the_work_and_waits_for_it()
    {
        using var started = new ManualResetEventSlim();
        bool wasCancelled = false;
        using var work = new OrderedWork<int, bool>([1, 2], Work, threads: 1, maxWaiting: 1);
        Assert.False(work.TryTake(TimeSpan.Zero, out _));
        Assert.True(started.Wait(Patience));

        work.Stop(Patience);

        Assert.True(wasCancelled);
        Assert.ThrowsAny<OperationCanceledException>(() => Next(work));

        bool Work(int input, CancellationToken stop)
        {
            started.Set();
            return wasCancelled = stop.WaitHandle.WaitOne(Patience);
        }
    }

    private static T Next<T>(OrderedWork<int, T> work)
    {
        Assert.True(work.TryTake(Patience, out T result));
        return result;
    }

    private sealed class Counts
    {
        public int Alive;
    }

    private sealed class Result : IDisposable
    {
        private readonly Counts _counts;

        public Result(Counts counts)
        {
            _counts = counts;
            Interlocked.Increment(ref counts.Alive);
        }

        public void Dispose() => Interlocked.Decrement(ref _counts.Alive);
    }
}

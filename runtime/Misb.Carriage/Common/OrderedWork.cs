namespace Misb.Carriage;

/// <summary>Does the same work for many inputs on several threads, and gives the results in the order of the inputs.</summary>
/// <remarks>Only <see cref="Stop"/> may be called from another thread.</remarks>
internal sealed class OrderedWork<TInput, TResult> : IDisposable
{
    private readonly Queue<TInput> _unstarted;
    private readonly Queue<Task<TResult>> _untaken = new();
    private readonly Func<TInput, CancellationToken, TResult> _work;
    private readonly ConcurrentExclusiveSchedulerPair _threads;
    private readonly CancellationTokenSource _stop = new();
    private readonly int _maxUntaken;

    /// <param name="inputs">The inputs.</param>
    /// <param name="work">Makes the result of one input.</param>
    /// <param name="threads">How many inputs are worked on at once.</param>
    /// <param name="maxWaiting">How many more may be finished, while an earlier one is not or its result is in use.</param>
    public OrderedWork(IEnumerable<TInput> inputs, Func<TInput, CancellationToken, TResult> work, int threads, int maxWaiting)
    {
        _unstarted = new Queue<TInput>(inputs);
        _work = work;
        _threads = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads);
        _maxUntaken = threads + maxWaiting;
    }

    /// <summary>Waits a while for the next result. It is the caller's to dispose of, and an exception of the work is thrown here.</summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public bool TryTake(TimeSpan patience, out TResult result)
    {
        StartMore();
        bool isFinished = Task.WaitAny([_untaken.Peek()], (int)patience.TotalMilliseconds, _stop.Token) >= 0;
        result = isFinished ? _untaken.Dequeue().GetAwaiter().GetResult() : default!;
        return isFinished;
    }

    /// <summary>Cancels the work, and waits a while for its threads to end.</summary>
    public void Stop(TimeSpan patience)
    {
        _stop.Cancel();
        _threads.Complete();
        _ = _threads.Completion.Wait(patience);
    }

    /// <summary>Ends the threads, and disposes of the results that were not taken.</summary>
    public void Dispose()
    {
        Stop(Timeout.InfiniteTimeSpan);
        foreach (Task<TResult> task in _untaken.Where(task => task.IsCompletedSuccessfully))
        {
            (task.Result as IDisposable)?.Dispose();
        }

        _untaken.Clear();
        _stop.Dispose();
    }

    private void StartMore()
    {
        CancellationToken stop = _stop.Token;
        stop.ThrowIfCancellationRequested();
        while (_untaken.Count < _maxUntaken && _unstarted.TryDequeue(out TInput? input))
        {
            _untaken.Enqueue(
                Task.Factory.StartNew(() => _work(input, stop), stop, TaskCreationOptions.DenyChildAttach, _threads.ConcurrentScheduler)
            );
        }
    }
}

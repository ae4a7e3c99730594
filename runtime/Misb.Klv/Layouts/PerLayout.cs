using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>What one user has worked out for each layout. To stay bounded it may drop any plan, which is then made again.</summary>
internal sealed class PerLayout<T>(Func<KlvLayout, T> makePlan)
    where T : class
{
    /// <summary>Room for the layouts of several sets.</summary>
    private const int Capacity = 8 * RecentLayouts.Capacity;

    private readonly Dictionary<KlvLayout, T> _plans = [];
    private KlvLayout? _latest;
    private T? _latestPlan;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T For(KlvLayout layout) => layout == _latest ? _latestPlan! : LookUp(layout);

    private T LookUp(KlvLayout layout)
    {
        if (!_plans.TryGetValue(layout, out T? plan))
        {
            if (_plans.Count == Capacity)
            {
                _plans.Clear();
            }

            plan = makePlan(layout);
            _plans[layout] = plan;
        }

        _latest = layout;
        _latestPlan = plan;
        return plan;
    }
}

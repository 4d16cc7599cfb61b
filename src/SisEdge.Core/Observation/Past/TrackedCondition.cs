using SisEdge.Core.Conditions;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Past;

/// <summary>A condition of the plant, its truth so far, and when after a change the watchers must look again.</summary>
internal sealed class TrackedCondition
{
    /// <summary>
    /// Stands for the time between two polls. It is shorter than any limit that a plant file can set.
    /// </summary>
    public const long Poll = TimeSpan.TicksPerMillisecond / 2;

    /// <summary>A state that has chattered is steady again after this long, at the latest.</summary>
    private static readonly TimeSpan ChatterEnds = TimeSpan.FromSeconds(10);

    /// <summary>What times are rounded to.</summary>
    private static readonly TimeSpan Millisecond = TimeSpan.FromMilliseconds(1);

    private readonly Condition condition;
    private readonly string[] names;
    private readonly double[] values;
    private readonly Func<string, double?> valueOf;
    private bool? truth;

    /// <param name="values">The latest value of each signal, NaN where it is not good.</param>
    public TrackedCondition(
        Plant plant,
        Entry owner,
        Condition condition,
        IReadOnlyDictionary<string, int> places,
        double[] values
    )
    {
        this.condition = condition;
        this.values = values;
        names = [.. condition.Signals];
        Signals = [.. names.Select(name => places[name])];
        valueOf = ValueOf;
        var running = owner is Cause cause ? plant.Equipment.Find(cause.Equipment)?.RunningWhen : null;
        var demand = (owner as Measure)?.DemandWhen;
        Wakes = [.. new[] { running, condition, demand }.SelectMany(each => each?.Signals.Take(1) ?? []).Distinct()];
        var hold = condition.Hold.Ticks;
        Waits =
        [
            .. LimitsOf(owner, condition)
                .SelectMany(limit => new[] { limit.Ticks + Poll, hold + limit.Ticks + Poll })
                .Append(hold)
                .Where(wait => wait > 0)
                .Distinct(),
        ];
    }

    public int[] Signals { get; }

    /// <summary>
    /// The signals whose watchers must look when it changes. A cause earns hours only as its equipment does, and a
    /// demand that stands is timed from the end of a bypass.
    /// </summary>
    public string[] Wakes { get; }

    /// <summary>
    /// In ticks after a change: when its hold is complete, and when each limit of its owner has just run out,
    /// from the change or from the end of the hold.
    /// </summary>
    public long[] Waits { get; }

    /// <summary>It is on the list of those to evaluate.</summary>
    public bool IsListed { get; set; }

    /// <summary>Evaluates it with the latest values.</summary>
    public bool HasChanged()
    {
        var before = truth;
        truth = condition.Evaluate(valueOf);
        return truth != before;
    }

    private static TimeSpan[] LimitsOf(Entry owner, Condition condition) =>
        owner switch
        {
            Cause cause => [cause.Rearm],
            Equipment equipment when condition == equipment.RunningWhen => [],
            Measure measure =>
            [
                TimeSpan.Zero,
                ChatterEnds,
                measure.Rearm,
                measure.MaxTest,
                measure.MaxTest + Millisecond + (measure.ResponseTime ?? TimeSpan.Zero),
                measure.ResponseTime ?? TimeSpan.Zero,
                measure.Stroke?.Limit + Millisecond ?? TimeSpan.Zero,
            ],
            _ => [ChatterEnds],
        };

    private double? ValueOf(string name)
    {
        var index = 0;
        while (names[index] != name)
        {
            index++;
        }

        var value = values[Signals[index]];
        return double.IsNaN(value) ? null : value;
    }
}

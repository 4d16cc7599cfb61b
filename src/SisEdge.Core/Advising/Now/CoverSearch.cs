using System.Numerics;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Advising;

/// <summary>A hazard that is over target, and the steps that could lower it.</summary>
/// <param name="Steps">Positions in the search's list of costs, cheapest first; at most 64.</param>
/// <param name="Frequency">With the steps whose bits are set. A further step never raises it.</param>
internal sealed record CoverNeed(double Target, int[] Steps, Func<ulong, double> Frequency)
{
    public const int MostSteps = 64;
}

/// <summary>
/// Finds the cheapest steps that bring hazards under target: greedily first, and then by branch and bound. A hazard
/// that no steps can bring under is brought as close as it gets. The work is limited by a count and not by a clock, so
/// the same question always has the same answer.
/// </summary>
internal sealed class CoverSearch
{
    /// <summary>
    /// A step that cannot bring a hazard under target is worth taking only if it lowers it by more than this.
    /// </summary>
    private const double Worthwhile = 1.01;

    private const int MostWork = 300_000;

    /// <summary>Working a frequency out counts as this many looks at a known one.</summary>
    private const int WorkOfAFrequency = 50;

    private readonly double[] costs;
    private readonly Func<int, int, bool> clash;
    private readonly Shortfall[] shortfalls;
    private readonly ILookup<int, (Shortfall Hazard, ulong Bit)> effects;
    private readonly List<int> taken = [];
    private int[] best = [];
    private double bestCost = double.PositiveInfinity;
    private int work;

    private CoverSearch(double[] costs, IEnumerable<CoverNeed> needs, Func<int, int, bool> clash)
    {
        this.costs = costs;
        this.clash = clash;
        shortfalls = [.. needs.Select(need => new Shortfall(need))];
        effects = shortfalls
            .SelectMany(hazard => hazard.Need.Steps.Select((step, bit) => (step, hazard, Bit: 1UL << bit)))
            .ToLookup(effect => effect.step, effect => (effect.hazard, effect.Bit));
    }

    /// <param name="clash">Whether two steps exclude each other.</param>
    /// <returns>The steps, and whether it is proved that no others cost less.</returns>
    public static (int[] Steps, bool Proved) Cheapest(double[] costs, List<CoverNeed> needs, Func<int, int, bool> clash)
    {
        List<int> steps = [];
        var proved = true;
        var work = 0;
        foreach (var group in Linked(needs).OrderBy(group => group.Count))
        {
            var search = new CoverSearch(costs, group, clash);
            search.TakeGreedily();
            search.work = work;
            search.Branch(0);
            steps.AddRange(search.best);
            work = search.work;
            proved &= work < MostWork;
        }

        return ([.. steps.Order()], proved);

        // Hazards that share no step, and have no steps that clash, can be searched one at a time.
        IEnumerable<List<CoverNeed>> Linked(List<CoverNeed> all)
        {
            var ofStep = all.SelectMany(need => need.Steps, (need, step) => (need, step))
                .ToLookup(pair => pair.step, pair => pair.need);
            var unseen = ofStep.Select(entry => entry.Key).ToList();
            HashSet<CoverNeed> placed = [];
            foreach (var first in all.Where(need => need.Steps.Length > 0 && placed.Add(need)))
            {
                List<CoverNeed> group = [first];
                for (var next = 0; next < group.Count; next++)
                {
                    var own = group[next].Steps;
                    var reached = unseen.FindAll(step =>
                        Array.Exists(own, other => other == step || clash(other, step))
                    );
                    unseen.RemoveAll(reached.Contains);
                    group.AddRange(reached.SelectMany(step => ofStep[step]).Where(placed.Add));
                }

                yield return group;
            }
        }
    }

    private void TakeGreedily()
    {
        while (MostUseful() is { } step)
        {
            Take(step);
        }

        var covered = Array.TrueForAll(shortfalls, IsCovered);
        best = WithNothingToSpare();
        bestCost = covered ? best.Sum(step => costs[step]) : double.PositiveInfinity;
        taken.ToList().ForEach(Drop);
    }

    /// <summary>The step that closes most of the gaps, in decades, for its cost.</summary>
    private int? MostUseful()
    {
        double Gap(Shortfall hazard, ulong steps) => Math.Log(Math.Max(1, Frequency(hazard, steps) / hazard.Limit));
        double Gain(int step) =>
            effects[step].Sum(on => Gap(on.Hazard, on.Hazard.Taken) - Gap(on.Hazard, on.Hazard.Taken | on.Bit));
        return shortfalls
            .Where(hazard => !IsCovered(hazard))
            .Select(hazard =>
                Open(hazard)
                    .Select(step => (Step: step, Gain: Gain(step)))
                    .Where(choice => choice.Gain > 0 && !Clashes(choice.Step))
                    .OrderBy(choice => costs[choice.Step] / choice.Gain)
                    .Select(choice => (int?)choice.Step)
                    .FirstOrDefault()
            )
            .FirstOrDefault(step => step is not null);
    }

    private void Branch(double cost)
    {
        var uncovered = Array.FindAll(shortfalls, hazard => !IsCovered(hazard));
        if (work >= MostWork || Array.Exists(uncovered, hazard => !CanBeCovered(hazard)))
        {
            return;
        }

        if (cost + LeastFurtherCost(uncovered) >= bestCost)
        {
            return;
        }

        if (uncovered.Length == 0)
        {
            best = WithNothingToSpare();
            bestCost = best.Sum(step => costs[step]);
            return;
        }

        // Some step of this hazard must be taken. Each is tried in turn, with those before it ruled out.
        int[] choices = [.. Open(uncovered.MinBy(hazard => BitOperations.PopCount(hazard.Open))!)];
        foreach (var step in choices)
        {
            if (!Clashes(step))
            {
                Take(step);
                Branch(cost + costs[step]);
                Drop(step);
            }

            Toggle(step, (hazard, bit) => hazard.RuledOut ^= bit);
        }

        Array.ForEach(choices, step => Toggle(step, (hazard, bit) => hazard.RuledOut ^= bit));
    }

    /// <summary>
    /// Each hazard needs one more step. What one has claimed of a step's cost, the next cannot claim again.
    /// </summary>
    private double LeastFurtherCost(Shortfall[] uncovered)
    {
        Dictionary<int, double> claimed = [];
        var sum = 0.0;
        foreach (var hazard in uncovered)
        {
            int[] open = [.. Open(hazard)];
            var least = open.Min(step => costs[step] - claimed.GetValueOrDefault(step));
            Array.ForEach(open, step => claimed[step] = claimed.GetValueOrDefault(step) + least);
            sum += least;
            work += open.Length;
        }

        return sum;
    }

    /// <summary>The steps taken, less any that no hazard would miss, the dearest tried first.</summary>
    private int[] WithNothingToSpare()
    {
        List<int> spare = [];
        foreach (var step in taken.OrderByDescending(step => costs[step]).ToList())
        {
            var missed = effects[step]
                .Any(on =>
                    !Tolerance.Meets(
                        Frequency(on.Hazard, on.Hazard.Taken & ~on.Bit),
                        Math.Max(on.Hazard.Limit, Frequency(on.Hazard, on.Hazard.Taken))
                    )
                );
            if (!missed)
            {
                Drop(step);
                spare.Add(step);
            }
        }

        int[] needed = [.. taken];
        spare.ForEach(Take);
        return needed;
    }

    private static IEnumerable<int> Open(Shortfall hazard) =>
        hazard.Need.Steps.Where((_, bit) => (hazard.Open & (1UL << bit)) != 0);

    private bool Clashes(int step) => taken.Exists(other => clash(other, step));

    private bool IsCovered(Shortfall hazard) => Tolerance.Meets(Frequency(hazard, hazard.Taken), hazard.Limit);

    private bool CanBeCovered(Shortfall hazard) =>
        Tolerance.Meets(Frequency(hazard, hazard.Taken | hazard.Open), hazard.Limit);

    private double Frequency(Shortfall hazard, ulong steps)
    {
        work++;
        if (!hazard.Known.TryGetValue(steps, out var frequency))
        {
            work += WorkOfAFrequency;
            frequency = hazard.Known[steps] = hazard.Need.Frequency(steps);
        }

        return frequency;
    }

    private void Take(int step)
    {
        taken.Add(step);
        Toggle(step, (hazard, bit) => hazard.Taken ^= bit);
    }

    private void Drop(int step)
    {
        taken.Remove(step);
        Toggle(step, (hazard, bit) => hazard.Taken ^= bit);
    }

    private void Toggle(int step, Action<Shortfall, ulong> toggle)
    {
        foreach (var (hazard, bit) in effects[step])
        {
            toggle(hazard, bit);
        }
    }

    private sealed class Shortfall
    {
        private readonly ulong all;

        public Shortfall(CoverNeed need)
        {
            Need = need;
            all = ulong.MaxValue >> (CoverNeed.MostSteps - need.Steps.Length);
            var lowest = need.Frequency(all);
            Limit = Tolerance.Meets(lowest, need.Target) ? need.Target : lowest * Worthwhile;
        }

        public CoverNeed Need { get; }

        /// <summary>Its target, or what comes close to the lowest that it can be brought to.</summary>
        public double Limit { get; }

        public Dictionary<ulong, double> Known { get; } = [];

        public ulong Taken { get; set; }

        public ulong RuledOut { get; set; }

        public ulong Open => all & ~Taken & ~RuledOut;
    }
}

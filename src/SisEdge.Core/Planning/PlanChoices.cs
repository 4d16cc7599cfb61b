using SisEdge.Core.Advising;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Solver;

namespace SisEdge.Core.Planning;

/// <summary>
/// Purchases and test intervals together, as the optimizer's problem, and the way back from its answers. With nothing
/// chosen each interval is at its cheapest, so that choosing one is paying for more tests.
/// </summary>
internal sealed class PlanChoices
{
    private readonly RiskModel model;
    private readonly RunningCosts costs;
    private readonly List<IntervalChoice> intervals = [];
    private readonly List<Candidate> candidates;

    /// <summary>For each of <see cref="intervals"/>, and one more: its first candidate.</summary>
    private readonly List<int> firstCandidate = [];
    private readonly OfferRules rules;
    private int decisionCount;

    public PlanChoices(RiskModel model, Rejections rejections, CancellationToken cancel)
    {
        this.model = model;
        costs = new(model);
        Offers = new(model, Lasting(model), rejections, isLasting: true);
        rules = new(model.Plant, Offers);
        candidates = [.. Offers.Candidates];
        decisionCount = model.Plant.Measures.Count;
        var cheapest = Offers.Start.Clone();
        foreach (var (index, interval) in model.Intervals.Index())
        {
            if (IntervalChoice.Of(index, interval, Offers.Start.Interval(index), rejections) is { } choice)
            {
                AddInterval(interval, choice);
                cheapest.SetInterval(index, choice.Hours[0]);
            }
        }

        firstCandidate.Add(candidates.Count);
        CostOfNothing = costs.TestChange(Offers.Start, cheapest);
        PriceTrips();
        foreach (var (index, interval) in model.Intervals.Index())
        {
            PriceUse(interval, costs.Tests(interval, cheapest.Interval(index)));
        }

        double[] basePfd = [.. Offers.BasePfd, .. Enumerable.Repeat(1.0, decisionCount - Offers.BasePfd.Length)];
        var terms = new HazardTerms(model, Offers, new(model, Offers, intervals, cancel));
        Problem = new(basePfd, [.. candidates], terms.Limits(1 - model.Plant.Margin))
        {
            Requirements = [.. rules.Requirements],
            Conflicts = [.. rules.Conflicts],
            HasSettings = intervals.Count > 0,
        };
    }

    public Offers Offers { get; }

    public Problem Problem { get; }

    /// <summary>A plan's cost is this plus its cost in the problem. It is never above 0.</summary>
    public double CostOfNothing { get; }

    /// <summary>
    /// The plant with all that is out restored, all that is overdue tested, and all that is temporary lifted.
    /// </summary>
    public static Design Lasting(RiskModel model)
    {
        var design = model.Present.Clone();
        design.LiftAll();
        design.RestoreAll();
        design.TestAll();
        return design;
    }

    /// <summary>
    /// The candidates of an earlier plan, as far as they are still on offer; without one, those that change nothing.
    /// </summary>
    public int[] Find(Plan? plan)
    {
        var chosen = Offers.Find(plan?.Add ?? [], []);
        var design = Offers.With(chosen);
        var planned = (plan?.Intervals ?? []).ToLookup(change => change.Id, change => change.ToHours);
        foreach (var (i, choice) in intervals.Index())
        {
            var interval = model.Intervals[choice.Index];
            var hours = planned[interval.Id].FirstOrDefault(choice.Hours.Contains, Offers.Start.Interval(choice.Index));
            if (RunningCosts.IsInUse(interval, design) && choice.Hours.ToList().IndexOf(hours) is > 0 and var level)
            {
                chosen.Add(firstCandidate[i] + level - 1);
            }
        }

        for (var use = firstCandidate[^1]; use < candidates.Count; use++)
        {
            var isNeeded = rules.Requirements.Exists(rule =>
                rule.AnyOf.Contains(use) && chosen.Contains(rule.Candidate)
            );
            var saves =
                candidates[use].Cost < 0
                && rules.Requirements.TrueForAll(rule => rule.Candidate != use || rule.AnyOf.Any(chosen.Contains))
                && rules.Conflicts.TrueForAll(rule => rule.First != use || !chosen.Contains(rule.Second));
            if (isNeeded || saves)
            {
                chosen.Add(use);
            }
        }

        return [.. chosen];
    }

    public PlannedDesign Read(int[] chosen)
    {
        var purchases = Array.FindAll(chosen, c => c < Offers.Candidates.Count && Offers.IsPurchase(c));
        var design = Offers.With(purchases);
        var isChosen = chosen.ToHashSet();
        foreach (var (i, choice) in intervals.Index())
        {
            if (RunningCosts.IsInUse(model.Intervals[choice.Index], design))
            {
                var level = Enumerable
                    .Range(1, choice.Hours.Count - 1)
                    .FirstOrDefault(l => isChosen.Contains(firstCandidate[i] + l - 1));
                design.SetInterval(choice.Index, choice.Hours[level]);
            }
        }

        return new(model, Offers, purchases, design);
    }

    private void AddInterval(TestInterval interval, IntervalChoice choice)
    {
        intervals.Add(choice);
        firstCandidate.Add(candidates.Count);
        foreach (var hours in choice.Hours.Skip(1))
        {
            var extra = costs.Tests(interval, hours) - costs.Tests(interval, choice.Hours[0]);
            candidates.Add(new($"{interval.Id} {Figures.Every(hours)}", decisionCount, extra, 1));
        }

        decisionCount++;
    }

    private void PriceTrips()
    {
        var trial = Offers.Start.Clone();
        for (var measure = 0; measure < model.Plant.Measures.Count; measure++)
        {
            foreach (var purchase in model.Plant.Measures[measure].TripCost > 0 ? Purchases(measure) : [])
            {
                Offers.Apply(trial, purchase);
                AddCost(purchase, costs.Trips(measure, trial) - costs.Trips(measure, Offers.Start));
            }
        }
    }

    /// <summary>Tests are paid for from when something first uses the interval, until nothing does.</summary>
    /// <param name="cost">Of its tests at the cheapest interval.</param>
    private void PriceUse(TestInterval interval, double cost)
    {
        if (cost == 0)
        {
            return;
        }

        int[] measures = [.. interval.UsedBy.Select(user => user.Measure).Distinct()];
        int[] users = [.. measures.SelectMany(Purchases).Where(c => interval.UsedBy.Contains(Offers.Bought(c)))];
        var waysOut = measures
            .Where(measure => interval.UsedBy.Contains(new(measure, Offers.Start.OptionOf(measure))))
            .Select(measure => Purchases(measure).Except(users).ToArray())
            .ToList();
        if (measures.Length == 1)
        {
            // Only one measure decides whether it is in use, so the cost is simply part of that measure's options.
            Array.ForEach(waysOut.Count == 0 ? users : waysOut[0], c => AddCost(c, waysOut.Count == 0 ? cost : -cost));
        }
        else if (waysOut.Count == 0)
        {
            var start = AddDecision($"start testing {interval.Id}", cost);
            rules.Requirements.AddRange(users.Select(user => new Requirement(user, [start])));
        }
        else if (waysOut.TrueForAll(moves => moves.Length > 0))
        {
            var stop = AddDecision($"stop testing {interval.Id}", -cost);
            rules.Requirements.AddRange(waysOut.Select(moves => new Requirement(stop, moves)));
            rules.Conflicts.AddRange(users.Select(user => new Conflict(stop, user)));
        }
    }

    private IEnumerable<int> Purchases(int measure) => Offers.Of(measure).Where(Offers.IsPurchase);

    private void AddCost(int candidate, double cost) =>
        candidates[candidate] = candidates[candidate] with { Cost = candidates[candidate].Cost + cost };

    private int AddDecision(string id, double cost)
    {
        candidates.Add(new(id, decisionCount++, cost, 1));
        return candidates.Count - 1;
    }
}

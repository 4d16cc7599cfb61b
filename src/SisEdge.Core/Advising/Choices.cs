using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>All that could be bought or tested, as the optimizer's problem, and the way back from its answers.</summary>
internal sealed class Choices
{
    private const string TestPrefix = "test ";
    private const int Test = -1;

    /// <summary>No step of its own: an installed measure comes back to work once what it requires is bought.</summary>
    private const int Revival = -2;

    private readonly RiskModel model;
    private readonly List<Candidate> candidates = [];

    /// <summary>The option that each candidate buys, or else <see cref="Test"/> or <see cref="Revival"/>.</summary>
    private readonly List<int> options = [];

    /// <summary>Measure m's candidates are those from first[m] up to first[m + 1].</summary>
    private readonly int[] first;

    private readonly List<Requirement> requirements = [];
    private readonly List<Conflict> conflicts = [];

    public Choices(RiskModel model)
    {
        this.model = model;
        var measures = model.Plant.Measures;
        first = new int[measures.Count + 1];
        for (var measure = 0; measure < measures.Count; measure++)
        {
            Offer(measure);
            first[measure + 1] = candidates.Count;
        }

        for (var measure = 0; measure < measures.Count; measure++)
        {
            Constrain(measure);
        }

        var hazards = new HazardLimit[model.Plant.Hazards.Count];
        for (var hazard = 0; hazard < hazards.Length; hazard++)
        {
            var terms = Array.ConvertAll(model.Layers.Hazards[hazard], branch => new Term(
                model.CauseFrequencies[branch.Cause] * branch.Weight,
                branch.Measures
            ));
            hazards[hazard] = new(model.Plant.Hazards[hazard].Id, model.Target(hazard), terms);
        }

        Problem = new(model.Credit, [.. candidates], hazards)
        {
            Requirements = [.. requirements],
            Conflicts = [.. conflicts],
        };
    }

    public Problem Problem { get; }

    public bool IsTest(int candidate) => options[candidate] == Test;

    public Measure MeasureOf(int candidate) => model.Plant.Measures[candidates[candidate].Measure];

    /// <summary>"D4" or "S2:redundant"; for a test, the measure's id.</summary>
    public string NameOf(int candidate) => IsTest(candidate) ? MeasureOf(candidate).Id : candidates[candidate].Id;

    /// <summary>What someone has to do: the purchases and the tests.</summary>
    public int[] Steps(int[] chosen) => Array.FindAll(chosen, c => options[c] != Revival);

    public string[] Purchases(int[] chosen) => Array.ConvertAll(Array.FindAll(chosen, IsPurchase), NameOf);

    public string[] Tests(int[] chosen) => Array.ConvertAll(Array.FindAll(chosen, IsTest), NameOf);

    /// <summary>The candidates that an earlier advice chose, as far as they are still on offer.</summary>
    public int[] Find(Advice advice)
    {
        var wanted = advice.Add.Concat(advice.Test.Select(id => TestPrefix + id)).ToHashSet();
        return WithRevivals([.. Enumerable.Range(0, candidates.Count).Where(c => wanted.Contains(candidates[c].Id))]);
    }

    public double[] CreditWith(int[] chosen)
    {
        var pfds = (double[])model.Credit.Clone();
        foreach (var candidate in WithRevivals(chosen))
        {
            pfds[candidates[candidate].Measure] = candidates[candidate].Pfd;
        }

        return pfds;
    }

    /// <summary>Each measure that the plant would have, in the option that it would have.</summary>
    public (string[] Ids, double Cost) Selection(int[] chosen)
    {
        var held = Array.ConvertAll(model.Installed, installed => installed?.OptionIndex ?? -1);
        foreach (var candidate in Array.FindAll(chosen, IsPurchase))
        {
            held[candidates[candidate].Measure] = options[candidate];
        }

        List<string> ids = [];
        var cost = 0.0;
        for (var index = 0; index < held.Length; index++)
        {
            if (held[index] >= 0)
            {
                ids.Add(model.Plant.Measures[index].ChoiceId(held[index]));
                cost += model.Plant.Measures[index].Options[held[index]].Price(model.Plant.Horizon);
            }
        }

        return ([.. ids], cost);
    }

    private bool IsPurchase(int candidate) => options[candidate] >= 0;

    /// <summary>The set with every revival that it brings about, whether or not a hazard needs it.</summary>
    private int[] WithRevivals(int[] chosen)
    {
        if (!options.Contains(Revival))
        {
            return chosen;
        }

        var set = chosen.Concat(Enumerable.Range(0, options.Count).Where(c => options[c] == Revival)).ToHashSet();
        while (
            requirements.FindIndex(r =>
                options[r.Candidate] == Revival && set.Contains(r.Candidate) && !set.Overlaps(r.AnyOf)
            )
                is var unmet
                    and >= 0
        )
        {
            set.Remove(requirements[unmet].Candidate);
        }

        return [.. set.Order()];
    }

    private void Offer(int index)
    {
        var (measure, installed) = (model.Plant.Measures[index], model.Installed[index]);
        if (model.IsUnavailable(index) && model.StateIfInstalled(measure) == MeasureState.Working)
        {
            candidates.Add(new("revive " + measure.Id, index, 0, model.Pfds.InService(installed!)));
            options.Add(Revival);
        }

        if (
            model.IsUnavailable(index) || (installed is null && model.StateIfInstalled(measure) != MeasureState.Working)
        )
        {
            return;
        }

        if (installed is { Overdue: true })
        {
            candidates.Add(new(TestPrefix + measure.Id, index, 0, model.Pfds.InService(installed, tested: true)));
            options.Add(Test);
        }

        for (var option = 0; option < measure.Options.Count; option++)
        {
            if (option != installed?.OptionIndex)
            {
                candidates.Add(
                    new(
                        measure.ChoiceId(option),
                        index,
                        measure.Options[option].Price(model.Plant.Horizon),
                        model.Pfds.New(measure.Options[option])
                    )
                );
                options.Add(option);
            }
        }
    }

    private void Constrain(int index)
    {
        var measure = model.Plant.Measures[index];
        for (var candidate = first[index]; candidate < first[index + 1]; candidate++)
        {
            if (options[candidate] == Revival)
            {
                foreach (var needed in model.Lacks(model.Installed[index]!, model.States))
                {
                    requirements.Add(new(candidate, Providing(needed)));
                }
            }
            else if (IsPurchase(candidate) && HasRules(measure, measure.Options[options[candidate]]))
            {
                ConstrainPurchase(candidate, measure, measure.Options[options[candidate]]);
            }
        }

        if (model.Installed[index] is { } installed && HasRules(measure, installed.Option))
        {
            // What would break the installed option's rules can only come with a move to another option.
            var moves = Buying(new(measure.Id), matching: true);
            var breakers = measure
                .Requires.Concat(installed.Option.Requires)
                .Where(model.IsInstalled)
                .SelectMany(needed => Buying(needed, matching: false))
                .Concat(
                    measure
                        .Excludes.Concat(installed.Option.Excludes)
                        .SelectMany(barred => Buying(barred, matching: true))
                );
            requirements.AddRange(breakers.Select(breaker => new Requirement(breaker, moves)));
        }
    }

    private static bool HasRules(Measure measure, MeasureOption option) =>
        measure.Requires.Count + measure.Excludes.Count + option.Requires.Count + option.Excludes.Count > 0;

    private void ConstrainPurchase(int candidate, Measure measure, MeasureOption option)
    {
        foreach (var needed in measure.Requires.Concat(option.Requires))
        {
            if (model.IsInstalled(needed) && !model.IsUnavailable(model.Plant.Measures.IndexOf(needed.Measure)))
            {
                conflicts.AddRange(Buying(needed, matching: false).Select(other => new Conflict(candidate, other)));
            }
            else
            {
                requirements.Add(new(candidate, Providing(needed)));
            }
        }

        foreach (var barred in measure.Excludes.Concat(option.Excludes))
        {
            conflicts.AddRange(Buying(barred, matching: true).Select(other => new Conflict(candidate, other)));
            if (model.IsInstalled(barred))
            {
                requirements.Add(new(candidate, Buying(barred, matching: false)));
            }
        }
    }

    /// <summary>The ways to get a measure to work that is missing or out.</summary>
    private int[] Providing(MeasureReference reference)
    {
        var index = model.Plant.Measures.IndexOf(reference.Measure);
        var revivable =
            model.IsInstalled(reference) && first[index] < first[index + 1] && options[first[index]] == Revival;
        return revivable ? [first[index]] : Buying(reference, matching: true);
    }

    /// <summary>The purchases of the referenced measure that are, or are not, in the referenced option.</summary>
    private int[] Buying(MeasureReference reference, bool matching)
    {
        var index = model.Plant.Measures.IndexOf(reference.Measure);
        return
        [
            .. Enumerable
                .Range(first[index], first[index + 1] - first[index])
                .Where(c =>
                    IsPurchase(c)
                    && (reference.Option is null || reference.Option == MeasureOf(c).Options[options[c]].Id) == matching
                ),
        ];
    }
}

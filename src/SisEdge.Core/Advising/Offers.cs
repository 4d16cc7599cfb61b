using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>All that could be bought or tested, starting from one design, as the optimizer's candidates.</summary>
internal sealed class Offers
{
    private const string TestPrefix = "test ";
    private const int Test = -1;

    /// <summary>No step of its own: an installed measure comes back to work once what it requires is bought.</summary>
    private const int Revival = -2;

    private readonly RiskModel model;
    private readonly bool isLasting;
    private readonly List<Candidate> candidates = [];

    /// <summary>The option that each candidate buys, or else <see cref="Test"/> or <see cref="Revival"/>.</summary>
    private readonly List<int> options = [];

    /// <summary>Measure m's candidates are those from first[m] up to first[m + 1].</summary>
    private readonly int[] first;

    /// <param name="isLasting">In the design all that is out is restored, and all that is overdue is tested.</param>
    public Offers(RiskModel model, Design start, Rejections rejections, bool isLasting)
    {
        this.model = model;
        this.isLasting = isLasting;
        Start = start;
        first = new int[model.Plant.Measures.Count + 1];
        BasePfd = new double[model.Plant.Measures.Count];
        var trial = start.Clone();
        for (var measure = 0; measure < BasePfd.Length; measure++)
        {
            BasePfd[measure] = start.Credit(measure);
            if (!model.Plant.Measures[measure].Temporary)
            {
                Offer(measure, trial, rejections);
            }

            first[measure + 1] = candidates.Count;
        }
    }

    /// <summary>The plant with no candidate chosen.</summary>
    public Design Start { get; }

    /// <summary>By measure: its credit in <see cref="Start"/>.</summary>
    public double[] BasePfd { get; }

    /// <summary>A purchase costs its price with upkeep, and the others nothing.</summary>
    public IReadOnlyList<Candidate> Candidates => candidates;

    /// <summary>The PFD that a measure in place is credited with, given what it requires.</summary>
    public static double CreditIfSupported(Design design, int measure) =>
        design.LayerOf(measure) is { IsLost: false } layer ? layer.CreditedPfd : 1;

    public IEnumerable<int> Of(int measure) => Enumerable.Range(first[measure], CountOf(measure));

    public int CountOf(int measure) => first[measure + 1] - first[measure];

    /// <param name="level">From 1.</param>
    public int CandidateAt(int measure, int level) => first[measure] + level - 1;

    public bool IsPurchase(int candidate) => options[candidate] >= 0;

    public bool IsTest(int candidate) => options[candidate] == Test;

    public bool IsRevival(int candidate) => options[candidate] == Revival;

    public bool HasTest(int measure) => CountOf(measure) > 0 && IsTest(first[measure]);

    public IEnumerable<int> Tests() => Enumerable.Range(0, candidates.Count).Where(IsTest);

    public OptionIndex Bought(int purchase) => new(candidates[purchase].Measure, options[purchase]);

    public bool IsUnavailable(int measure) =>
        Start.StateOf(measure) is not (MeasureState.Working or MeasureState.NotInstalled);

    /// <summary>"D4" or "S2:redundant"; for a test, the measure's id.</summary>
    public string NameOf(int candidate) =>
        IsTest(candidate) ? model.Plant.Measures[candidates[candidate].Measure].Id : candidates[candidate].Id;

    /// <summary>The candidates for these purchases and tests, as far as they are on offer.</summary>
    public List<int> Find(IEnumerable<string> purchases, IEnumerable<string> tests)
    {
        var wanted = purchases.Concat(tests.Select(id => TestPrefix + id)).ToHashSet();
        List<int> found = [.. Enumerable.Range(0, candidates.Count).Where(c => wanted.Contains(candidates[c].Id))];
        if (options.Contains(Revival))
        {
            var design = With(found);
            found.AddRange(
                Enumerable
                    .Range(0, candidates.Count)
                    .Where(c => IsRevival(c) && design.StateOf(candidates[c].Measure) == MeasureState.Working)
            );
            found.Sort();
        }

        return found;
    }

    public Design With(IEnumerable<int> chosen)
    {
        var design = Start.Clone();
        foreach (var candidate in chosen)
        {
            Apply(design, candidate);
        }

        return design;
    }

    /// <summary>The measure must be in the design as it is at the start.</summary>
    public void Apply(Design design, int candidate)
    {
        if (IsPurchase(candidate))
        {
            design.Install(candidates[candidate].Measure, options[candidate]);
        }
        else if (IsTest(candidate))
        {
            design.SetTested(candidates[candidate].Measure, true);
        }
    }

    /// <summary>Makes the measure what it is at the start.</summary>
    public void Undo(Design design, int measure)
    {
        var wasTested = design.IsTested(measure);
        design.Reset(measure);
        if (Start.OptionOf(measure) >= 0)
        {
            design.SetState(measure, Start.OwnState(measure));
            if (wasTested || Start.IsTested(measure))
            {
                design.SetTested(measure, Start.IsTested(measure));
            }
        }
    }

    /// <summary>
    /// The hazards that would be over their limits without this one of the candidates that are in the design.
    /// </summary>
    public List<string> HazardsNeeding(int candidate, Design design, double shareOfTarget)
    {
        var measure = candidates[candidate].Measure;
        IEnumerable<int> hazards = IsTest(candidate)
            ? model
                .Layers.Links.InstrumentsOf[measure]
                .SelectMany(i => model.Layers.HazardsOfInstrument[i])
                .Union(model.Layers.HazardsOf[measure])
                .Order()
            : model.Layers.HazardsOf[measure];
        List<string> needing = [];
        Undo(design, measure);
        foreach (var hazard in hazards)
        {
            if (!Tolerance.Meets(model.Frequency(hazard, design), shareOfTarget * model.Target(hazard)))
            {
                needing.Add(model.Plant.Hazards[hazard].Id);
            }
        }

        Apply(design, candidate);
        return needing;
    }

    private void Offer(int index, Design trial, Rejections rejections)
    {
        var measure = model.Plant.Measures[index];
        var held = Start.OptionOf(index);
        if (!isLasting && model.StateIfInstalled(measure) != MeasureState.Working)
        {
            return;
        }

        if (IsUnavailable(index))
        {
            if (!Start.LayerOf(index).IsLost)
            {
                Add(Revival, new("revive " + measure.Id, index, 0, CreditIfSupported(Start, index)));
            }

            return;
        }

        if (!isLasting && held >= 0 && model.Layers.Links.IntervalsOf[index].Length > 0)
        {
            // A shorter interval than the present one can make a test overdue.
            trial.SetTested(index, true);
            var tested = CreditIfSupported(trial, index);
            trial.SetTested(index, false);
            if (model.Installed[index]!.Overdue || tested < BasePfd[index])
            {
                Add(Test, new(TestPrefix + measure.Id, index, 0, tested));
            }
        }

        for (var option = 0; option < measure.Options.Count; option++)
        {
            if (option != held && !rejections.Bars(measure, option))
            {
                trial.Install(index, option);
                var price = measure.Options[option].Price(model.Plant.Horizon);
                Add(option, new(measure.ChoiceId(option), index, price, CreditIfSupported(trial, index)));
            }
        }
    }

    private void Add(int option, Candidate candidate)
    {
        options.Add(option);
        candidates.Add(candidate);
    }
}

using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>How sure the figures are, and how long they will hold.</summary>
public static class Outlook
{
    /// <summary>How far ahead a forecast looks.</summary>
    public const int ForecastYears = 50;

    /// <summary>A probability is then within 1.5 percentage points, 19 times in 20.</summary>
    private const int Samples = 5000;

    private const double HorizonHours = ForecastYears * Rate.HoursPerYear;

    /// <summary>Adds each hazard's probability of meeting its target, and the date on which it goes over.</summary>
    /// <exception cref="OperationCanceledException">Cancelled before every hazard was done.</exception>
    public static Assessment AddTo(
        Assessment assessment,
        Plant plant,
        Evidence evidence,
        int seed,
        CancellationToken cancel = default
    )
    {
        var model = new RiskModel(plant, evidence);
        var met = ProbabilityMet(model, seed, cancel);
        var (causes, pfds) = ((double[])model.CauseFrequencies.Clone(), (double[])model.Credit.Clone());
        return assessment with
        {
            Hazards =
            [
                .. assessment.Hazards.Select(
                    (hazard, index) =>
                        hazard with
                        {
                            ProbabilityMet = met[index],
                            Forecast = Forecast(model, index, causes, pfds, cancel),
                        }
                ),
            ],
        };
    }

    private static double[] ProbabilityMet(RiskModel model, int seed, CancellationToken cancel)
    {
        var plant = model.Plant;
        var random = new Random(seed);
        var rates = plant
            .Causes.Zip(model.Causes, (cause, rate) =>
                (Factor: Rates.Factor(cause, plant, model.Evidence), Floor: cause.Floor.PerYear, rate.Design, rate.Duty)
            )
            .ToArray();
        var working = model
            .Installed.Index()
            .Where(entry => model.States[entry.Index] == MeasureState.Working)
            .Select(entry => (entry.Index, Installed: entry.Item!, entry.Item!.Belief, Stretch: entry.Item.Stretch(0)))
            .ToArray();
        var typeFactors = plant.DeviceTypes.Select(type => Rates.Factor(type, model.Evidence)).ToArray();
        var (causes, pfds, met) = (
            new double[rates.Length],
            (double[])model.Credit.Clone(),
            new int[plant.Hazards.Count]
        );
        for (var sample = 0; sample < Samples; sample++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var c = 0; c < causes.Length; c++)
            {
                causes[c] = Math.Max(rates[c].Floor, rates[c].Design * rates[c].Factor.Sample(random)) * rates[c].Duty;
            }

            // One draw serves every device of a type: if one is worse than its data sheet, they all are.
            var drawn = new MeasurePfds(
                plant,
                [
                    .. typeFactors.Select(
                        (factor, t) => Rate.FromPerYear(model.DeviceTypes[t].Design * factor.Sample(random))
                    ),
                ]
            );
            foreach (var (index, installed, belief, stretch) in working)
            {
                pfds[index] = belief is { } plain
                    ? Math.Min(1, plain.Sample(random) * stretch)
                    : drawn.InService(installed);
            }

            for (var h = 0; h < met.Length; h++)
            {
                met[h] += Tolerance.Meets(model.Layers.Frequency(h, causes, pfds), model.Target(h)) ? 1 : 0;
            }
        }

        return Array.ConvertAll(met, count => (double)count / Samples);
    }

    /// <summary>With no test done and no credit for quiet hours to come, a frequency only rises, so bisection finds the date.</summary>
    private static Crossing? Forecast(
        RiskModel model,
        int hazard,
        double[] causes,
        double[] pfds,
        CancellationToken cancel
    )
    {
        cancel.ThrowIfCancellationRequested();
        var (plant, branches) = (model.Plant, model.Layers.Hazards[hazard]);
        int[] wearing =
        [
            .. branches.Select(branch => branch.Cause).Distinct().Where(c => plant.Causes[c].WearOut is not null),
        ];
        int[] tested =
        [
            .. branches
                .SelectMany(branch => branch.Measures)
                .Distinct()
                .Where(m => model.States[m] == MeasureState.Working && model.Installed[m]!.NextTest is not null),
        ];

        double FrequencyAt(double ahead)
        {
            Array.ForEach(wearing, c => causes[c] = Rates.Of(plant.Causes[c], plant, model.Evidence, ahead).Frequency);
            Array.ForEach(tested, m => pfds[m] = model.Pfds.InService(model.Installed[m]!, ahead));
            return model.Layers.Frequency(hazard, causes, pfds);
        }

        bool MeetsAt(double ahead) => Tolerance.Meets(FrequencyAt(ahead), model.Target(hazard));
        if (!MeetsAt(0))
        {
            return new(model.Evidence.DateIn(0), 0, "over target now");
        }

        if (MeetsAt(HorizonHours))
        {
            return null;
        }

        double safe = 0,
            over = HorizonHours;
        while (over - safe > 0.01)
        {
            var middle = (safe + over) / 2;
            (safe, over) = MeetsAt(middle) ? (middle, over) : (safe, middle);
        }

        // The one to blame is the one whose standing still would help most.
        FrequencyAt(over);
        var byCause = branches.ToLookup(
            branch => branch.Cause,
            branch => branch.Frequency(model.CauseFrequencies, pfds) - branch.Frequency(causes, pfds)
        );
        var byMeasure = model.Layers.Gains(hazard, causes, pfds, m => model.Credit[m]);
        var suspects = wearing
            .Select(c => (Why: $"wear-out of {plant.Causes[c].Label}", Gain: byCause[c].Sum()))
            .Concat(tested.Select(m => (Why: $"{plant.Measures[m].Label} left untested", Gain: byMeasure[m])));
        return new(model.Evidence.DateIn(over), over, suspects.MinBy(suspect => suspect.Gain).Why);
    }
}

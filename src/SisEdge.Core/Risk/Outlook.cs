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
    public static Assessment AddTo(Assessment assessment, Plant plant, Evidence evidence, int seed, CancellationToken cancel = default)
    {
        var model = new RiskModel(plant, evidence);
        var met = ProbabilityMet(model, seed, cancel);
        var (causes, pfds) = ((double[])model.CauseFrequencies.Clone(), (double[])model.Credit.Clone());
        return assessment with
        {
            Hazards = [.. assessment.Hazards.Select((hazard, index) =>
                hazard with { ProbabilityMet = met[index], Forecast = Forecast(model, index, causes, pfds, cancel) })],
        };
    }

    private static double[] ProbabilityMet(RiskModel model, int seed, CancellationToken cancel)
    {
        var plant = model.Plant;
        var random = new Random(seed);
        var causeFactors = plant.Causes.Select(cause => Rates.Factor(cause, plant, model.Evidence)).ToArray();
        var typeFactors = plant.DeviceTypes.Select(type => Rates.Factor(type, model.Evidence)).ToArray();
        var (causes, pfds, met) = (new double[causeFactors.Length], (double[])model.Credit.Clone(), new int[plant.Hazards.Count]);
        for (var sample = 0; sample < Samples; sample++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var c = 0; c < causes.Length; c++)
            {
                causes[c] = Math.Max(plant.Causes[c].Floor.PerYear, model.Causes[c].Design * causeFactors[c].Sample(random)) * model.Causes[c].Duty;
            }

            // One draw serves every device of a type: if one is worse than its data sheet, they all are.
            var drawn = new MeasurePfds(plant, [.. typeFactors.Select((factor, t) => Rate.FromPerYear(model.DeviceTypes[t].Design * factor.Sample(random)))]);
            for (var m = 0; m < pfds.Length; m++)
            {
                if (model.States[m] == MeasureState.Working)
                {
                    pfds[m] = drawn.InService(model.Installed[m]!, plain: model.Installed[m]!.Belief?.Sample(random));
                }
            }

            for (var h = 0; h < met.Length; h++)
            {
                met[h] += Tolerance.Meets(model.Layers.Frequency(h, causes, pfds), model.Target(h)) ? 1 : 0;
            }
        }

        return Array.ConvertAll(met, count => (double)count / Samples);
    }

    /// <summary>With no test done and no credit for quiet hours to come, a frequency only rises, so bisection finds the date.</summary>
    private static Crossing? Forecast(RiskModel model, int hazard, double[] causes, double[] pfds, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        var (plant, branches) = (model.Plant, model.Layers.Hazards[hazard]);
        int[] wearing = [.. branches.Select(branch => branch.Cause).Distinct().Where(c => plant.Causes[c].WearOut is not null)];
        int[] tested = [.. branches.SelectMany(branch => branch.Measures).Distinct()
            .Where(m => model.States[m] == MeasureState.Working && model.Installed[m]!.NextTest is not null)];

        double FrequencyAt(Func<int, double> causeAhead, Func<int, double> measureAhead)
        {
            Array.ForEach(wearing, c => causes[c] = Rates.Of(plant.Causes[c], plant, model.Evidence, causeAhead(c)).Frequency);
            Array.ForEach(tested, m => pfds[m] = model.Pfds.InService(model.Installed[m]!, measureAhead(m)));
            return model.Layers.Frequency(hazard, causes, pfds);
        }

        bool MeetsAt(double ahead) => Tolerance.Meets(FrequencyAt(_ => ahead, _ => ahead), model.Target(hazard));
        if (!MeetsAt(0))
        {
            return new(model.Evidence.DateIn(0), 0, "over target now");
        }

        if (MeetsAt(HorizonHours))
        {
            return null;
        }

        double safe = 0, over = HorizonHours;
        while (over - safe > 0.01)
        {
            var middle = (safe + over) / 2;
            (safe, over) = MeetsAt(middle) ? (middle, over) : (safe, middle);
        }

        // The one to blame is the one whose standing still would help most.
        var suspects = wearing.Select(c => (Why: $"wear-out of {plant.Causes[c].Label}", Left: FrequencyAt(other => other == c ? 0 : over, _ => over)))
            .Concat(tested.Select(m => (Why: $"{plant.Measures[m].Label} left untested", Left: FrequencyAt(_ => over, other => other == m ? 0 : over))));
        return new(model.Evidence.DateIn(over), over, suspects.MinBy(suspect => suspect.Left).Why);
    }
}

using SisEdge.Core.Reliability;
using SisEdge.Core.Reliability.Dependence;

namespace SisEdge.Core.Risk.Sampling;

/// <summary>The probability that a hazard really meets its target, given what is believed of the rates and PFDs.</summary>
internal sealed class UncertaintySampler(RiskModel model, int seed)
{
    /// <summary>Sampling stops once the probability is this close, 19 times in 20.</summary>
    private const double Accuracy = 0.015;

    private const int Round = 250;

    private readonly RandomStreams streams = new(seed);
    private readonly Draw draw = new(new double[model.DeviceTypes.Length], new double[model.Credit.Length]);
    private readonly double[] causes = new double[model.Causes.Length];
    private readonly double[] credits = [.. model.Credit];

    public double ProbabilityMet(int hazard, CancellationToken cancel)
    {
        var scenarios = Array.FindAll(model.Layers.Scenarios[hazard], scenario =>
            !model.Present.IsStopped(scenario.Source)
        );
        Layer[] layers =
        [
            .. scenarios
                .SelectMany(scenario => scenario.Measures)
                .Distinct()
                .Where(m => model.States[m] == MeasureState.Working)
                .Select(model.Present.LayerOf),
        ];

        // One draw serves every device of a type: if one is worse than its data sheet, they all are.
        Action<int>[] inputs =
        [
            .. scenarios.Select(scenario => scenario.Cause).Distinct().Select(DrawCause),
            .. layers.SelectMany(layer => layer.Devices).Select(device => device.Type).Distinct().Select(DrawType),
            .. layers.Select(DrawLayer),
        ];
        var frequencies = Array.ConvertAll(scenarios, Frequency);
        var target = model.Target(hazard);
        var met = 0;
        var samples = 0;
        while (samples < RandomStreams.Length && (samples % Round != 0 || !IsAccurate(met, samples)))
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var input in inputs)
            {
                input(samples);
            }

            var sum = 0.0;
            foreach (var frequency in frequencies)
            {
                sum += frequency();
            }

            met += Tolerance.Meets(sum, target) ? 1 : 0;
            samples++;
        }

        return (double)met / samples;
    }

    // The interval of Agresti and Coull, which does not shrink to nothing when all samples agree.
    private static bool IsAccurate(int met, int samples)
    {
        var share = (met + 2.0) / (samples + 4);
        return 1.96 * Math.Sqrt(share * (1 - share) / (samples + 4)) <= Accuracy;
    }

    private Action<int> DrawCause(int index)
    {
        var cause = model.Plant.Causes[index];
        var rate = model.Causes[index];
        var factor = streams.Of(Rates.Factor(cause, model.Plant, model.Evidence));
        var least = Math.Max(cause.Floor.PerYear, Outvoting.LeastRate(cause, rate.Duty, model.Plant, model.Evidence));
        return sample => causes[index] = Math.Max(least, rate.Design * factor(sample)) * rate.Duty;
    }

    private Action<int> DrawType(int index)
    {
        var type = model.Plant.DeviceTypes[index];
        var rate = model.DeviceTypes[index];
        var factor = streams.Of(Rates.Factor(type, model.Evidence));
        var least = Outvoting.LeastRate(
            model.Evidence.Tallies.DeviceTypes.GetValueOrDefault(type.Id) ?? new(),
            model.Plant,
            model.Evidence
        );
        return sample =>
            draw.TypeFactors[index] = rate.Used > 0 ? Math.Max(least, rate.Design * factor(sample)) / rate.Used : 1;
    }

    private Action<int> DrawLayer(Layer layer)
    {
        var installed = model.Installed[layer.Index]!;
        var scale = LayerBuilder.IntervalFactor(installed.Option, layer.Tests);
        var parts = installed.Belief is { } belief ? [streams.Of(belief)] : Array.ConvertAll(layer.Groups, DrawGroup);
        return sample =>
        {
            var pfd = parts.Length == 0 ? layer.Pfd : 0;
            foreach (var part in parts)
            {
                pfd += part(sample) * scale;
            }

            draw.Pfds[layer.Index] = Math.Min(1, pfd);
            credits[layer.Index] = Math.Clamp(pfd, layer.LeastPfd, 1);
        };
    }

    private Func<int, double> DrawGroup(VotingGroup group)
    {
        var curve = group.IsByFormula ? null : FaultTrees.Of(group).Sampler();
        return _ => curve?.Invoke(draw) ?? group.FormulaPfd(draw.TypeFactors);
    }

    private Func<double> Frequency(ScenarioLayers scenario)
    {
        var raised = model.DemandFactor(scenario);
        if (scenario.IsPlain)
        {
            return () =>
            {
                var sum = 0.0;
                foreach (var branch in scenario.Branches)
                {
                    sum += branch.Frequency(causes, credits);
                }

                return sum * raised;
            };
        }

        var (coupled, failure) = CountedLayers.Of(model, scenario, model.Present);
        var alone = new Branch(scenario.Index, scenario.Cause, scenario.Weight * raised, scenario.Independent);
        if (JointFailure.AreIndependent(coupled))
        {
            var all = alone with { Measures = [.. alone.Measures, .. coupled.Select(layer => layer.Own.Index)] };
            return () => all.Frequency(causes, credits);
        }

        var together = Together(coupled, failure.Probability);
        return () => alone.Frequency(causes, credits) * together(draw);
    }

    /// <summary>Scaled to the figure used, which the credit rules or a bound may have moved off the tree's own.</summary>
    private Func<Draw, double> Together(SupportedLayer[] layers, double used)
    {
        if (FaultTrees.Of(layers, model.Layers.Links.BetaBetween) is not { } tree)
        {
            return layers.Length == 1 ? _ => used : Together(JointFailure.BetterHalf(layers), used);
        }

        var sampler = tree.Sampler();
        var scale = tree.Average() is > 0 and var average ? used / average : 1;
        return drawn => Math.Min(1, sampler(drawn) * scale);
    }
}

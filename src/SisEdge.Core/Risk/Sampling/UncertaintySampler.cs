using System.Numerics;
using System.Runtime.InteropServices;
using SisEdge.Core.Reliability;
using SisEdge.Core.Reliability.Dependence;

namespace SisEdge.Core.Risk.Sampling;

/// <summary>
/// The probability that a hazard really meets its target, given what is believed of the rates and PFDs. It works in
/// rounds, in which each uncertain figure has a column of samples.
/// </summary>
internal sealed class UncertaintySampler(RiskModel model, int seed)
{
    /// <summary>Sampling stops once the probability is this close, 19 times in 20.</summary>
    private const double Accuracy = 0.015;

    private const int Round = 128;

    private readonly RandomStreams streams = new(seed);
    private readonly Draw draw = new(new double[model.DeviceTypes.Length], new double[model.Credit.Length]);
    private readonly List<double[]> columns = [];

    // What follows describes the hazard in hand.
    private readonly Dictionary<int, double[]> causes = [];
    private readonly Dictionary<int, double[]> credits = [];
    private readonly HashSet<int> types = [];
    private readonly List<Input> inputs = [];
    private readonly List<Term> terms = [];

    /// <summary>What has to be worked out for each sample by its place in the round, in this order.</summary>
    private readonly List<Action<int>> steps = [];
    private int columnsInUse;

    public double ProbabilityMet(int hazard, CancellationToken cancel)
    {
        Prepare(hazard);
        var target = model.Target(hazard);
        var frequencies = NextColumn();
        var product = NextColumn();
        var met = 0;
        var samples = 0;
        for (; samples < RandomStreams.Length && !IsAccurate(met, samples); samples += Round)
        {
            cancel.ThrowIfCancellationRequested();
            inputs.ForEach(input => input.Fill(samples));
            for (var sample = 0; sample < Round && steps.Count > 0; sample++)
            {
                foreach (var step in steps)
                {
                    step(sample);
                }
            }

            Array.Clear(frequencies);
            terms.ForEach(term => term.AddTo(frequencies, product));
            foreach (var frequency in frequencies)
            {
                met += Tolerance.Meets(frequency, target) ? 1 : 0;
            }
        }

        return (double)met / samples;
    }

    // The interval of Agresti and Coull, which does not shrink to nothing when all samples agree.
    private static bool IsAccurate(int met, int samples)
    {
        var share = (met + 2.0) / (samples + 4);
        return 1.96 * Math.Sqrt(share * (1 - share) / (samples + 4)) <= Accuracy;
    }

    private static Span<Vector<double>> Vectors(double[] column) =>
        MemoryMarshal.Cast<double, Vector<double>>(column.AsSpan());

    private void Prepare(int hazard)
    {
        causes.Clear();
        credits.Clear();
        types.Clear();
        inputs.Clear();
        terms.Clear();
        steps.Clear();
        columnsInUse = 0;
        foreach (
            var scenario in model.Layers.Scenarios[hazard].Where(scenario => !model.Present.IsStopped(scenario.Source))
        )
        {
            var raised = model.DemandFactor(scenario);
            if (scenario.IsPlain)
            {
                terms.AddRange(
                    scenario.Branches.Select(branch => new Term(
                        branch.Weight * raised,
                        Factors(scenario, branch.Measures)
                    ))
                );
            }
            else
            {
                terms.Add(
                    new(
                        scenario.Weight * raised,
                        [.. Factors(scenario, scenario.Independent), .. CoupledFactors(scenario)]
                    )
                );
            }
        }
    }

    private double[][] Factors(ScenarioLayers scenario, int[] measures) =>
        [
            CauseColumn(scenario.Cause),
            .. Array.FindAll(measures, m => model.States[m] == MeasureState.Working).Select(CreditColumn),
        ];

    private double[][] CoupledFactors(ScenarioLayers scenario)
    {
        var (coupled, failure) = CountedLayers.Of(model, scenario, model.Present);
        var layers = coupled.SelectMany(supported => supported.Layers).ToArray();
        var own = Array.ConvertAll(layers, layer => CreditColumn(layer.Index));
        if (JointFailure.AreIndependent(coupled))
        {
            return own;
        }

        foreach (var (layer, column) in layers.Zip(own).Where(pair => pair.First.Groups.Length == 0))
        {
            steps.Add(sample => draw.Pfds[layer.Index] = column[sample]);
        }

        var together = Together(coupled, failure.Probability);
        var joint = NextColumn();
        steps.Add(sample => joint[sample] = together(draw));
        return [joint];
    }

    private double[] CauseColumn(int index)
    {
        if (!causes.TryGetValue(index, out var column))
        {
            var cause = model.Plant.Causes[index];
            var rate = model.Causes[index];
            var least = Math.Max(
                cause.Floor.PerYear,
                Outvoting.LeastRate(cause, rate.Duty, model.Plant, model.Evidence)
            );
            var factor = streams.Of(Rates.Factor(cause, model.Plant, model.Evidence));
            column = causes[index] = AddInput(factor, rate.Design * rate.Duty, least * rate.Duty, double.MaxValue);
        }

        return column;
    }

    private double[] CreditColumn(int index)
    {
        if (!credits.TryGetValue(index, out var column))
        {
            var layer = model.Present.LayerOf(index);
            column = credits[index] = layer.Groups.Length > 0 ? FunctionColumn(layer) : PlainColumn(layer);
        }

        return column;
    }

    private double[] PlainColumn(Layer layer) =>
        model.Installed[layer.Index] is { Belief: { } belief } installed
            ? AddInput(
                streams.Of(belief),
                LayerBuilder.IntervalFactor(installed.Option, layer.Tests),
                layer.LeastPfd,
                1
            )
            : AddInput((_, into) => into.Fill(layer.CreditedPfd), 1, 0, 1);

    private double[] FunctionColumn(Layer layer)
    {
        foreach (var type in layer.Devices.Select(device => device.Type).Where(types.Add))
        {
            AddType(type);
        }

        var column = NextColumn();
        var curves = Array.ConvertAll(layer.Groups, group => group.IsByFormula ? null : FaultTrees.Of(group).Sampler());
        steps.Add(sample =>
        {
            var pfd = 0.0;
            for (var part = 0; part < curves.Length; part++)
            {
                pfd += curves[part]?.Invoke(draw) ?? layer.Groups[part].FormulaPfd(draw.TypeFactors);
            }

            draw.Pfds[layer.Index] = Math.Min(1, pfd);
            column[sample] = Math.Clamp(pfd, layer.LeastPfd, 1);
        });
        return column;
    }

    // One draw serves every device of a type: if one is worse than its data sheet, they all are.
    private void AddType(int index)
    {
        var type = model.Plant.DeviceTypes[index];
        var rate = model.DeviceTypes[index];
        var tally = model.Evidence.Tallies.DeviceTypes.GetValueOrDefault(type.Id) ?? new();
        var least = Outvoting.LeastRate(tally, model.Plant, model.Evidence);
        var rates = AddInput(streams.Of(Rates.Factor(type, model.Evidence)), rate.Design, least, double.MaxValue);
        steps.Add(sample => draw.TypeFactors[index] = rate.Used > 0 ? rates[sample] / rate.Used : 1);
    }

    private double[] AddInput(SampleStream stream, double scale, double least, double most)
    {
        inputs.Add(new(stream, scale, least, most, NextColumn()));
        return inputs[^1].Column;
    }

    private double[] NextColumn()
    {
        if (columnsInUse == columns.Count)
        {
            columns.Add(new double[Round]);
        }

        return columns[columnsInUse++];
    }

    /// <summary>
    /// Scaled to the figure used, which the credit rules or a bound may have moved off the tree's own.
    /// </summary>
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

    /// <summary>An uncertain figure: its belief's samples, scaled and kept within limits.</summary>
    private sealed record Input(SampleStream Stream, double Scale, double Least, double Most, double[] Column)
    {
        public void Fill(int first)
        {
            Stream(first, Column);
            foreach (ref var values in Vectors(Column))
            {
                values = Vector.ClampNative(values * Scale, new(Least), new(Most));
            }
        }
    }

    /// <summary>One product in a hazard's frequency.</summary>
    private sealed record Term(double Weight, double[][] Factors)
    {
        public void AddTo(double[] frequencies, double[] scratch)
        {
            var product = Vectors(scratch);
            product.Fill(new(Weight));
            foreach (var column in Factors)
            {
                var factor = Vectors(column);
                for (var index = 0; index < product.Length; index++)
                {
                    product[index] *= factor[index];
                }
            }

            var sums = Vectors(frequencies);
            for (var index = 0; index < sums.Length; index++)
            {
                sums[index] += product[index];
            }
        }
    }
}

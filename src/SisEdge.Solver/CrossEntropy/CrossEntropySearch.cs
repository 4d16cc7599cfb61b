using System.Runtime.CompilerServices;
using SisEdge.Core.Optimization;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.CrossEntropy;

/// <summary>
/// Moshnikov's method: draw sets from independent Bernoulli parameters, and move the parameters to the mean of the
/// best draws. It proves nothing.
/// </summary>
internal sealed class CrossEntropySearch(IndexedProblem problem, CrossEntropyOptions options) : ICheapestSearch
{
    private const int PrintedSamples = 100;
    private const int MaxImprovedSamples = 500;
    private const int SamplesPerElite = 10;
    private const double ImprovedSmoothing = 0.5;

    /// <summary>
    /// Bounds memory: later iterations of a long run on a large plant are listed without their parameters.
    /// </summary>
    private const int MaxRecordedParameters = 500_000;

    private List<CrossEntropyIteration>? _firstRun;

    /// <summary>Of the first query, which is the one against the plant's own targets.</summary>
    public IReadOnlyList<CrossEntropyIteration> Convergence => _firstRun ?? [];

    public SearchResult Find(Query query, CancellationToken cancel)
    {
        var count = problem.Candidates.Length;
        var samples = Math.Max(
            1,
            options.Samples
                ?? (options.Improved ? Math.Clamp(2 * count, PrintedSamples, MaxImprovedSamples) : PrintedSamples)
        );
        var elite = new Elite(Math.Clamp(options.Elite ?? (samples / SamplesPerElite), 1, samples));
        var smoothing = options.Smoothing ?? (options.Improved ? ImprovedSmoothing : 1);
        var sampler = new Sampler(problem, query.Limits, options);
        var history = _firstRun is null ? _firstRun = [] : null;
        var parameters = new double[count];
        Array.Fill(parameters, 0.5);

        Sample? best = null;
        for (var iteration = 1; iteration <= options.MaxIterations; iteration++)
        {
            elite.Clear();
            for (var drawn = 0; drawn < samples && !cancel.IsCancellationRequested; drawn++)
            {
                var sample = sampler.Draw(parameters);
                elite.Offer(sample);
                if (sample.Broken == 0 && (best is null || sample.Cost < best.Cost))
                {
                    best = sample;
                    query.Progress?.Invoke(new SolveProgress(best.Cost, problem.LeastCost));
                }
            }

            if (cancel.IsCancellationRequested)
            {
                break;
            }

            var undecided = Update(parameters, elite.Samples, smoothing);
            history?.Add(
                new CrossEntropyIteration(
                    iteration,
                    sampler.Score(elite.Samples[^1]),
                    best?.Cost,
                    undecided,
                    ById(parameters, iteration)
                )
            );
            if (undecided <= options.Stop || (query.AnyWillDo && best?.Cost <= query.MaxCost))
            {
                break;
            }
        }

        var chosen = best is null ? null : Pruning.Irredundant(problem, best.Chosen, query.Limits);
        return new SearchResult(
            chosen is not null && Costs.AtMost(problem.CostOf(chosen), query.MaxCost) ? chosen : null,
            problem.LeastCost,
            Proved: false
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Update(double[] parameters, List<Sample> elite, double smoothing)
    {
        var votes = new int[parameters.Length];
        foreach (var sample in elite)
        {
            foreach (var candidate in sample.Chosen)
            {
                votes[candidate]++;
            }
        }

        var undecided = 0.0;
        for (var c = 0; c < parameters.Length; c++)
        {
            parameters[c] = (smoothing * votes[c] / elite.Count) + ((1 - smoothing) * parameters[c]);
            undecided = Math.Max(undecided, Math.Min(parameters[c], 1 - parameters[c]));
        }

        return undecided;
    }

    private Dictionary<string, double> ById(double[] parameters, int iteration)
    {
        var byId = new Dictionary<string, double>();
        if ((long)iteration * parameters.Length <= MaxRecordedParameters)
        {
            for (var c = 0; c < parameters.Length; c++)
            {
                byId[problem.Candidates[c].Id] = parameters[c];
            }
        }

        return byId;
    }

    /// <summary>The best samples of one iteration, best first.</summary>
    private sealed class Elite(int size)
    {
        public List<Sample> Samples { get; } = [];

        public void Clear() => Samples.Clear();

        public void Offer(Sample sample)
        {
            var at = Samples.Count;
            while (at > 0 && sample.Beats(Samples[at - 1]))
            {
                at--;
            }

            Samples.Insert(at, sample);
            if (Samples.Count > size)
            {
                Samples.RemoveAt(size);
            }
        }
    }
}

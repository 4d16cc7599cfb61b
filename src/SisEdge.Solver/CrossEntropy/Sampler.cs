using System.Runtime.CompilerServices;
using SisEdge.Core.Optimization;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.CrossEntropy;

/// <param name="Broken">How many limits and rules the set breaks.</param>
internal sealed record Sample(int[] Chosen, double Cost, int Broken)
{
    /// <summary>The order of <see cref="Sampler.Score"/>, without its rounding.</summary>
    public bool Beats(Sample other) => Broken != other.Broken ? Broken < other.Broken : Cost < other.Cost;
}

/// <summary>Draws sets and scores them. In the improved mode each is first repaired and then pruned.</summary>
internal sealed class Sampler(IndexedProblem problem, double[] limits, CrossEntropyOptions options)
{
    private readonly Random _random = new(options.Seed);
    private readonly Selection _selection = new(problem);
    private readonly Repair _repair = new(problem, limits);
    private readonly int[] _drawn = new int[problem.Candidates.Length];
    private readonly int[] _dearestFirst = Pruning.DearestFirst(
        problem,
        [.. Enumerable.Range(0, problem.Candidates.Length)]
    );

    // More than everything costs together, so that any safe set beats any unsafe one.
    private readonly double _penalty = problem.Candidates.Sum(candidate => Math.Abs(candidate.Cost)) + 1;

    public double Score(Sample sample) =>
        Math.Min(sample.Broken == 0 ? sample.Cost : sample.Cost + (sample.Broken * _penalty), double.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sample Draw(double[] parameters)
    {
        var count = 0;
        for (var c = 0; c < parameters.Length; c++)
        {
            if (_random.NextDouble() < parameters[c])
            {
                _drawn[count++] = c;
            }
        }

        // Of several options drawn for one measure the last one stands, so a shuffle gives each the same chance.
        var drawn = _drawn.AsSpan(0, count);
        if (!_selection.Load(drawn))
        {
            _random.Shuffle(drawn);
            _selection.Load(drawn);
        }

        if (options.Improved)
        {
            _repair.Apply(_selection);
        }

        var broken = _selection.BrokenRules() + _selection.BrokenLimits(limits);
        if (options.Improved && broken == 0)
        {
            Pruning.Prune(problem, _selection, _dearestFirst, limits);
        }

        var chosen = _selection.ToArray();
        return new Sample(chosen, problem.CostOf(chosen), broken);
    }
}

using System.Runtime.CompilerServices;
using SisEdge.Solver.Selections;

namespace SisEdge.Solver.Settings;

/// <summary>
/// A hazard or a rule, as a sum of products that is at most a limit. A rule is one product, of factors that are 1 where
/// a measure does not help to keep it and otherwise 0, with a limit of 0.
/// </summary>
internal sealed class SumLimit
{
    private readonly Product[] _products;
    private readonly double _limit;
    private readonly LevelRanges _ranges;
    private LevelRange[][] _tabledFor = [];
    private RangeTable? _table;

    private SumLimit(LevelRanges ranges, int[] measures, Product[] products, double limit)
    {
        _ranges = ranges;
        _products = products;
        _limit = limit;
        Groups = ranges.GroupsOf(measures);
    }

    /// <summary>Ascending.</summary>
    public int[] Groups { get; }

    private bool IsTabled =>
        _table is not null && Enumerable.Range(0, Groups.Length).All(i => _tabledFor[i] == _ranges[Groups[i]]);

    public static List<SumLimit> AllOf(IndexedProblem problem, double[] limits, LevelRanges ranges)
    {
        var pfds = new double[problem.MeasureCount][];
        for (var m = 0; m < pfds.Length; m++)
        {
            pfds[m] = [.. Enumerable.Range(0, problem.LevelCount(m)).Select(level => problem.PfdAt(m, level))];
        }

        return
        [
            .. limits.Select(
                (limit, h) =>
                    new SumLimit(
                        ranges,
                        problem.MeasuresOf[h].ToArray(),
                        Array.ConvertAll(problem.Hazards[h].Terms, term => new Product(
                            term.Frequency,
                            term.Measures,
                            Array.ConvertAll(term.Measures, m => pfds[m]),
                            term.Joint
                        )),
                        limit
                    )
            ),
            .. problem.Requirements.Select(rule => Rule(problem, ranges, [rule.Candidate], rule.AnyOf)),
            .. problem.Exclusions.Select(rule => Rule(problem, ranges, rule, [])),
        ];
    }

    public bool Holds(int[] levelOf) => LimitCheck.Meets(Sum(levelOf), _limit);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(int[] levelOf)
    {
        var sum = 0.0;
        foreach (var product in _products)
        {
            var value = product.Coefficient;
            for (var i = 0; i < product.Measures.Length; i++)
            {
                value *= product.Factors[i][levelOf[product.Measures[i]]];
            }

            sum += product.Joint is null ? value : value * product.Joint.At(levelOf);
        }

        return sum;
    }

    /// <summary>Roughly in nanoseconds.</summary>
    public long EffortToTabulate() =>
        IsTabled ? 0 : _products.Length * (2000 + (4 * (long)Combinations.Count(_ranges.SizesOf(Groups))));

    /// <summary>
    /// Infinity for the ranges in which the limit cannot be met, and otherwise 0. The arithmetic has the order of
    /// <see cref="Sum"/>, so that the two agree to the last bit on ranges of one level.
    /// </summary>
    public RangeTable Table(CancellationToken cancel)
    {
        if (!IsTabled)
        {
            _tabledFor = Array.ConvertAll(Groups, group => _ranges[group]);
            _table = Tabulate(cancel);
        }

        return _table!;
    }

    /// <summary>Broken where all of the first candidates are chosen and none of the second.</summary>
    private static SumLimit Rule(IndexedProblem problem, LevelRanges ranges, int[] allOf, int[] noneOf)
    {
        int[] measures = [.. allOf.Concat(noneOf).Select(c => problem.Candidates[c].Measure).Distinct().Order()];
        var factors = Array.ConvertAll(measures, measure =>
            Enumerable
                .Range(0, problem.LevelCount(measure))
                .Select(level => problem.CandidateAt(measure, level))
                .Select(held =>
                    !noneOf.Contains(held) && allOf.All(c => c == held || problem.Candidates[c].Measure != measure)
                        ? 1.0
                        : 0
                )
                .ToArray()
        );
        return new SumLimit(ranges, measures, [new Product(1, measures, factors, null)], 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RangeTable Tabulate(CancellationToken cancel)
    {
        var open = Array.FindAll(Groups, group => _ranges[group].Length > 1);
        var sizes = _ranges.SizesOf(open);
        var readers = Array.ConvertAll(_products, product =>
            product.Least(_ranges, cancel).ConvertAll(factor => new TableReader(factor, open, sizes))
        );
        var values = new double[(int)Combinations.Count(sizes)];
        var entries = new double[TableReader.RunLength(sizes)];
        for (var run = 0; run < values.Length / entries.Length; run++)
        {
            var sums = values.AsSpan(run * entries.Length, entries.Length);
            for (var p = 0; p < readers.Length; p++)
            {
                entries.AsSpan().Fill(_products[p].Coefficient);
                foreach (var reader in readers[p])
                {
                    reader.MultiplyInto(entries, run);
                }

                for (var i = 0; i < sums.Length; i++)
                {
                    sums[i] += entries[i];
                }
            }
        }

        for (var i = 0; i < values.Length; i++)
        {
            values[i] = LimitCheck.Meets(values[i], _limit) ? 0 : double.PositiveInfinity;
        }

        return new RangeTable(open, sizes, values);
    }

    /// <param name="Factors">For each measure, by level.</param>
    private sealed record Product(double Coefficient, int[] Measures, double[][] Factors, JointFactor? Joint)
    {
        public List<RangeTable> Least(LevelRanges ranges, CancellationToken cancel)
        {
            List<RangeTable> least = [.. Measures.Select((measure, i) => ranges.Least(measure, Factors[i]))];
            if (Joint is not null)
            {
                least.Add(ranges.Least(Joint, cancel));
            }

            return least;
        }
    }
}

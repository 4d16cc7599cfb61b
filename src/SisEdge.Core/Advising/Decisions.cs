using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>
/// What the optimizer may decide, each decision with its levels: first the plant's measures, and then the test
/// intervals that have choices. It works a figure out for any levels, on one design that it keeps changing.
/// </summary>
internal sealed class Decisions(
    RiskModel model,
    Offers offers,
    IReadOnlyList<IntervalChoice> intervals,
    CancellationToken cancel
)
{
    private const int MostBoundsTried = 256;

    /// <summary>A common divisor far below the intervals makes a slow figure and a bound of no use.</summary>
    private const int MostTestsInShortestInterval = 12;

    private readonly int measureCount = model.Plant.Measures.Count;
    private readonly int[] measureLevels = new int[model.Plant.Measures.Count];
    private readonly Dictionary<int, int> decisionOfInterval = intervals
        .Index()
        .ToDictionary(each => each.Item.Index, each => model.Plant.Measures.Count + each.Index);

    private Design Trial => field ??= offers.Start.Clone();

    /// <summary>In the design that a figure is being asked about.</summary>
    public bool IsAsAtStart(int measure) => measureLevels[measure] == 0;

    /// <summary>
    /// The measure's test intervals, and the overdue tests of other measures that would test its instruments.
    /// </summary>
    public IEnumerable<int> OthersBearingOn(int measure)
    {
        var links = model.Layers.Links;
        var testers = links
            .InstrumentsOf[measure]
            .SelectMany(instrument => links.UsersOfInstrument[instrument])
            .Where(user => user != measure && offers.HasTest(user));
        return links
            .IntervalsOf[measure]
            .Where(decisionOfInterval.ContainsKey)
            .Select(k => decisionOfInterval[k])
            .Concat(testers);
    }

    /// <summary>A figure of these measures, as a factor over every decision that bears on them.</summary>
    public JointFactor Factor(int[] measures, Func<Design, double> figure)
    {
        int[] scope = [.. measures.Where(m => offers.CountOf(m) > 0).Union(measures.SelectMany(OthersBearingOn))];
        var levelCounts = Array.ConvertAll(scope, decision =>
            decision < measureCount ? offers.CountOf(decision) + 1 : IntervalOf(decision).Hours.Count
        );

        // Once the time is up no more tables are filled, so that a greedy answer still comes soon.
        var asNeeded = cancel.IsCancellationRequested && scope.Length > 0;
        var source = new Figure(this, scope, figure);
        return asNeeded ? new(scope, levelCounts, source, maxTableSize: 0) : new(scope, levelCounts, source);
    }

    private static long CommonDivisor(long first, long second) =>
        second == 0 ? first : CommonDivisor(second, first % second);

    private IntervalChoice IntervalOf(int decision) => intervals[decision - measureCount];

    private void Set(int decision, int level)
    {
        if (decision >= measureCount)
        {
            Trial.SetInterval(IntervalOf(decision).Index, IntervalOf(decision).Hours[level]);
        }
        else if (measureLevels[decision] != level)
        {
            measureLevels[decision] = level;
            offers.Undo(Trial, decision);
            if (level > 0)
            {
                offers.Apply(Trial, offers.CandidateAt(decision, level));
            }
        }
    }

    /// <summary>
    /// Two things never raise a risk: adding a measure, and testing on all the days of every interval in question.
    /// Nothing of the kind holds between options, so each of them is tried.
    /// </summary>
    private double LowerBound(int[] scope, int[][] levels, Func<Design, double> figure)
    {
        List<(int Decision, int[] Levels)> toTry = [];
        foreach (var (decision, some) in scope.Zip(levels))
        {
            if (decision < measureCount)
            {
                var canBeAdded = offers.Start.OptionOf(decision) < 0 && some.Length > 1;
                toTry.Add((decision, canBeAdded ? Array.FindAll(some, level => level > 0) : some));
            }
            else if (!SetCommonDivisor(IntervalOf(decision), some))
            {
                return 0;
            }
        }

        int[] sizes = [.. toTry.Select(each => each.Levels.Length)];
        if (Combinations.Count(sizes) > MostBoundsTried)
        {
            return 0;
        }

        var least = double.PositiveInfinity;
        var at = new int[sizes.Length];
        do
        {
            for (var i = 0; i < at.Length; i++)
            {
                Set(toTry[i].Decision, toTry[i].Levels[at[i]]);
            }

            least = Math.Min(least, figure(Trial));
        } while (Combinations.Next(at, sizes));
        return least;
    }

    private bool SetCommonDivisor(IntervalChoice interval, int[] levels)
    {
        var ticks = Array.ConvertAll(levels, level => TimeSpan.FromHours(interval.Hours[level]).Ticks);
        var divisor = ticks.Aggregate(CommonDivisor);
        var shortest = levels.Min(level => interval.Hours[level]);
        Trial.SetInterval(interval.Index, divisor == ticks.Min() ? shortest : TimeSpan.FromTicks(divisor).TotalHours);
        return ticks.Min() / divisor <= MostTestsInShortestInterval;
    }

    private sealed class Figure(Decisions decisions, int[] scope, Func<Design, double> figure) : IJointFigure
    {
        public double At(int[] levels)
        {
            for (var i = 0; i < scope.Length; i++)
            {
                decisions.Set(scope[i], levels[i]);
            }

            return figure(decisions.Trial);
        }

        public double LowerBound(int[][] levels) => decisions.LowerBound(scope, levels, figure);
    }
}

using System.Runtime.CompilerServices;
using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver;

/// <summary>
/// A figure that depends on several measures together, in any way. A measure's level is 0 while none of its candidates
/// is chosen, and otherwise the place of the chosen one among them, from 1.
/// </summary>
internal interface IJointFigure
{
    double At(int[] levels);

    /// <summary>
    /// No combination of these levels has a lower figure. It is only asked where there are too many to try.
    /// </summary>
    double LowerBound(int[][] levels);
}

/// <summary>
/// The part of a term that is not a product of PFDs. A small one is a table; a large one is worked out as it is needed.
/// Several terms may share one.
/// </summary>
internal sealed class JointFactor
{
    private const int MaxTableSize = 4096;
    private const int MaxRemembered = 1 << 18;

    private readonly IJointFigure? _figure;
    private readonly Dictionary<Fingerprint, double>? _remembered;
    private double? _lowest;

    /// <param name="table">By levels, with the last measure's changing fastest.</param>
    public JointFactor(int[] measures, int[] levelCounts, double[] table)
    {
        Measures = measures;
        LevelCounts = levelCounts;
        Table = table;
    }

    public JointFactor(int[] measures, int[] levelCounts, IJointFigure figure, int maxTableSize = MaxTableSize)
    {
        Measures = measures;
        LevelCounts = levelCounts;
        var size = Combinations.Count(levelCounts);
        if (size > maxTableSize)
        {
            _figure = figure;
            _remembered = [];
            return;
        }

        Table = new double[(int)size];
        var levels = new int[measures.Length];
        for (var i = 0; i < Table.Length; i++)
        {
            Table[i] = figure.At(levels);
            Combinations.Next(levels, levelCounts);
        }
    }

    private JointFactor(JointFactor same, int[] measures)
    {
        Measures = measures;
        LevelCounts = same.LevelCounts;
        Table = same.Table;
        _figure = same._figure;
        _remembered = same._remembered;
    }

    public int[] Measures { get; }

    public int[] LevelCounts { get; }

    /// <summary>Null for a large one.</summary>
    public double[]? Table { get; }

    /// <summary>No levels give less.</summary>
    public double Lowest => _lowest ??= Least(Array.ConvertAll(LevelCounts, n => Enumerable.Range(0, n).ToArray()));

    /// <summary>The same figure of other measures, position for position.</summary>
    public JointFactor On(int[] measures) => new(this, measures);

    /// <param name="levelOf">By measure of the problem.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(int[] levelOf)
    {
        if (Table is null)
        {
            return WorkedOut(levelOf);
        }

        var index = 0;
        for (var i = 0; i < Measures.Length; i++)
        {
            index = (index * LevelCounts[i]) + levelOf[Measures[i]];
        }

        return Table[index];
    }

    /// <summary>
    /// A lower bound over these levels, by position. It is the figure itself where each measure has one level.
    /// </summary>
    public double Least(int[][] levels)
    {
        if (Table is not null)
        {
            return LeastInTable(levels, 0, 0);
        }

        var key = default(Fingerprint);
        var isOnePoint = true;
        foreach (var some in levels)
        {
            key.Add(some);
            isOnePoint &= some.Length == 1;
        }

        return _remembered!.TryGetValue(key, out var known)
            ? known
            : Remember(
                key,
                isOnePoint ? _figure!.At(Array.ConvertAll(levels, one => one[0])) : _figure!.LowerBound(levels)
            );
    }

    private double WorkedOut(int[] levelOf)
    {
        var key = default(Fingerprint);
        foreach (var measure in Measures)
        {
            key.Add([levelOf[measure]]);
        }

        return _remembered!.TryGetValue(key, out var known)
            ? known
            : Remember(key, _figure!.At(Array.ConvertAll(Measures, measure => levelOf[measure])));
    }

    private double Remember(Fingerprint key, double value)
    {
        if (_remembered!.Count == MaxRemembered)
        {
            _remembered.Clear();
        }

        return _remembered[key] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LeastInTable(int[][] levels, int position, int index)
    {
        if (position == levels.Length)
        {
            return Table![index];
        }

        var least = double.PositiveInfinity;
        foreach (var level in levels[position])
        {
            least = Math.Min(least, LeastInTable(levels, position + 1, (index * LevelCounts[position]) + level));
        }

        return least;
    }
}

using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact.Searching;

/// <summary>
/// Improves a solution by solving one small region exactly while the rest stays as it is. Regions grow from where the
/// solution departs from the relaxation's point, which is where money is most likely wasted. Before that, they grow
/// from whatever the rounded point breaks, as rules often keep it from being a solution.
/// </summary>
internal sealed class Neighbourhoods(Incumbent incumbent, Workspace workspace)
{
    private const int SmallestRegion = 20;
    private const int LargestMendingRegion = 160;
    private const int EffortPerVariable = 50_000;

    private readonly Model _model = incumbent.Model;
    private readonly int[] _localPlusOne = new int[incumbent.Model.Size];
    private readonly bool[] _isTouched = new bool[incumbent.Model.Constraints.Length];
    private readonly bool[] _wasSearched = new bool[incumbent.Model.Size];
    private readonly List<int> _variables = [];
    private readonly List<int> _touched = [];
    private readonly List<int> _passedOver = [];
    private int _regionSize = 60;
    private int _nextSeed;
    private ulong _draws;

    // The rounded point, as far as it has been mended.
    private bool[]? _rounded;
    private int _nextToMend;
    private int _mendingSize = 2 * SmallestRegion;

    public long Effort { get; private set; }

    /// <summary>The effort spent when a better solution was last found.</summary>
    public long EffortAtLastGain { get; private set; }

    public void Advance(double[] point)
    {
        _variables.ForEach(v => _localPlusOne[v] = 0);
        _touched.ForEach(c => _isTouched[c] = false);
        _variables.Clear();
        _touched.Clear();
        _rounded ??= (bool[])incumbent.Rounded.Clone();
        if (_mendingSize > LargestMendingRegion && incumbent.Values is { } current)
        {
            Improve(current, point);
        }
        else
        {
            Mend(_rounded);
        }
    }

    private void Improve(bool[] current, double[] point)
    {
        List(Seed(current, point));
        Grow(v => Departs(v, current, point), _regionSize);
        _variables.ForEach(v => _wasSearched[v] = true);
        var (better, done) = Search(current, _touched, incumbent.Cost - incumbent.Grid.Below(incumbent.Cost));
        _regionSize = done ? _regionSize : Math.Max(SmallestRegion, _regionSize * 9 / 10);
        EffortAtLastGain = better is not null && incumbent.Offer(better) ? Effort : EffortAtLastGain;
    }

    /// <summary>
    /// Makes the next broken constraint hold, and breaks no other. Each sweep uses larger regions than the last.
    /// </summary>
    private void Mend(bool[] values)
    {
        var constraints = _model.Constraints;
        var broken = Array.FindIndex(constraints, _nextToMend, constraint => !constraint.Holds(values));
        _nextToMend = broken + 1;
        if (broken < 0)
        {
            _mendingSize = Math.Min(2 * _mendingSize, 2 * LargestMendingRegion);
            Effort += 100L * constraints.Length;
            incumbent.Offer(values);
            return;
        }

        Array.ForEach(constraints[broken].Variables, v => List(v));
        Grow(_ => true, _mendingSize);
        if (
            Search(
                values,
                _touched.FindAll(c => c == broken || constraints[c].Holds(values)),
                double.NegativeInfinity
            ).Found is
            { } mended
        )
        {
            (_rounded, EffortAtLastGain) = (mended, Effort);
        }
    }

    /// <summary>Solves the region for values that save at least so much.</summary>
    private (bool[]? Found, bool Done) Search(bool[] current, List<int> constraints, double saving)
    {
        var (start, free) = (workspace.Effort, _variables.Count);
        var (model, values, fixings) = Extract(current, constraints, free);
        var ceiling = model.CostOf(values) - saving;
        workspace.InNeighbourhood = true;
        var search = new PiecewiseSearch(model, fixings, values, workspace);
        while (
            !search.Done
            && workspace.Effort - start < (long)EffortPerVariable * free
            && !workspace.Cancel.IsCancellationRequested
        )
        {
            search.Advance(ceiling);
        }

        workspace.InNeighbourhood = false;
        Effort += workspace.Effort - start;
        var found = search.Best is not null && search.Cost <= ceiling ? (bool[])current.Clone() : null;
        for (var i = 0; found is not null && i < free; i++)
        {
            found[_variables[i]] = search.Best![i];
        }

        return (found, search.Done);
    }

    /// <summary>Lists more variables to set free, the preferred ones first, and the constraints on them.</summary>
    private void Grow(Predicate<int> isPreferred, int size)
    {
        _passedOver.Clear();
        var (expanded, scanned, recalled) = (0, 0, 0);
        while (expanded < _variables.Count)
        {
            foreach (var c in _model.ConstraintsOf[_variables[expanded++]])
            {
                if (!_isTouched[c])
                {
                    _isTouched[c] = true;
                    _touched.Add(c);
                }
            }

            for (; scanned < _touched.Count && _variables.Count < size; scanned++)
            {
                foreach (var v in _model.Constraints[_touched[scanned]].Variables)
                {
                    Consider(v, isPreferred(v), size);
                }
            }

            while (expanded == _variables.Count && expanded < size && recalled < _passedOver.Count)
            {
                List(_passedOver[recalled++]);
            }
        }
    }

    private void Consider(int variable, bool isPreferred, int size)
    {
        // A variable that is in very many constraints would scatter the region.
        var scatters = _model.ConstraintsOf[variable].Length * 4 > size && Draw(10) > 0;
        if (_localPlusOne[variable] > 0 || _variables.Count >= size || scatters)
        {
            return;
        }

        if (isPreferred || Draw(5) == 0)
        {
            List(variable);
        }
        else
        {
            _passedOver.Add(variable);
        }
    }

    private static bool Departs(int variable, bool[] current, double[] point) =>
        Math.Abs(point[variable] - (current[variable] ? 1 : 0)) > 0.02;

    /// <summary>
    /// Sweeps over the variables that depart from the point; each sweep uses larger regions than the last.
    /// </summary>
    private int Seed(bool[] current, double[] point)
    {
        for (; _nextSeed < current.Length; _nextSeed++)
        {
            if (!_wasSearched[_nextSeed] && Departs(_nextSeed, current, point))
            {
                return _nextSeed++;
            }
        }

        Array.Clear(_wasSearched);
        (_nextSeed, _regionSize) = (0, Math.Min(current.Length, _regionSize * 3 / 2));
        return Draw(current.Length);
    }

    private (Model Model, bool[] Values, Fixings Fixings) Extract(bool[] current, List<int> kept, int free)
    {
        var constraints = new Constraint[kept.Count];
        for (var i = 0; i < constraints.Length; i++)
        {
            var constraint = _model.Constraints[kept[i]];
            var local = new int[constraint.Variables.Length];
            for (var k = 0; k < local.Length; k++)
            {
                local[k] = List(constraint.Variables[k]);
            }

            constraints[i] = constraint.On(local);
        }

        var (costs, values, fixings) = (
            new double[_variables.Count],
            new bool[_variables.Count],
            new Fixings(_variables.Count)
        );
        for (var i = 0; i < costs.Length; i++)
        {
            (costs[i], values[i]) = (i < free ? _model.Costs[_variables[i]] : 0, current[_variables[i]]);
            if (i >= free)
            {
                fixings.Fix(i, values[i]);
            }
        }

        return (new Model(costs, constraints), values, fixings);
    }

    /// <returns>The variable's number in the region.</returns>
    private int List(int variable)
    {
        if (_localPlusOne[variable] == 0)
        {
            _variables.Add(variable);
            _localPlusOne[variable] = _variables.Count;
        }

        return _localPlusOne[variable] - 1;
    }

    private int Draw(int below) => (int)(Fingerprint.Mix(++_draws * 0x9E3779B97F4A7C15) % (ulong)below);
}

using SisEdge.Solver.Exact.Models;

namespace SisEdge.Solver.Exact.Relaxation;

/// <summary>
/// Writes a model's constraints as rows: the linear ones at once, and the hazards as points come to break them.
/// </summary>
internal sealed class Separator
{
    private const double MinViolation = 1e-3;

    private readonly List<SafeSets> _listed = [];
    private readonly List<WideHazardCuts> _wide = [];
    private readonly List<JointRiskSum> _joint = [];
    private readonly HullCuts _hull;

    // By listed hazard: a checksum of the last point that was inside its hull.
    private readonly double[] _inside;

    public Separator(Model model, HullCuts hull)
    {
        _hull = hull;
        foreach (var constraint in model.Constraints)
        {
            switch (constraint)
            {
                case Inequality row:
                    Rows.Add(row);
                    break;
                case SafeSets sets:
                    _listed.Add(sets);
                    break;
                case JointRiskSum joint:
                    _joint.Add(joint);
                    break;
                case RiskSum sum:
                    var cuts = new WideHazardCuts(sum);
                    _wide.Add(cuts);
                    cuts.AddTermNeeds(_listed);
                    if (cuts.IsLinear && cuts.Tangent() is { } knapsack)
                    {
                        Rows.Add(knapsack);
                    }

                    break;
            }
        }

        _inside = new double[_listed.Count];
    }

    /// <summary>The rows to start with, and to keep.</summary>
    public List<Inequality> Rows { get; } = [];

    /// <summary>Roughly the nanoseconds spent so far, by a count that repeats from run to run.</summary>
    public long Effort { get; private set; }

    /// <param name="thorough">
    /// Also look for covers of knapsacks, which seldom pay for themselves deep in a search.
    /// </param>
    public void Separate(double[] point, bool thorough, List<Inequality> cuts)
    {
        Effort += 1000 + (20 * _listed.Count);
        for (var h = 0; h < _listed.Count; h++)
        {
            var checksum = 1.0;
            foreach (var variable in _listed[h].Variables)
            {
                checksum = (checksum * 1.2345678) + point[variable];
            }

            if (Math.Abs(checksum - _inside[h]) < 1e-9)
            {
                continue;
            }

            Effort += 500 + (20 * _listed[h].Sets.Length);
            if (_hull.Separate(_listed[h], point) is { } cut)
            {
                cuts.Add(cut);
            }
            else
            {
                _inside[h] = checksum;
            }
        }

        foreach (var hazard in _joint)
        {
            Effort += 200 * hazard.Variables.Length;
            if (hazard.Cover(point) is { } cover)
            {
                cuts.Add(cover);
            }
        }

        foreach (var hazard in _wide)
        {
            if ((thorough || !hazard.IsLinear) && hazard.Load(point))
            {
                Effort += 3000;
                if (hazard.Cover() is { } cover)
                {
                    cuts.Add(cover);
                }

                if (!hazard.IsLinear && hazard.Tangent() is { } tangent && tangent.SlackAt(point) < -10 * MinViolation)
                {
                    cuts.Add(tangent);
                }
            }
        }
    }
}

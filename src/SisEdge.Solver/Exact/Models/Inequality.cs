namespace SisEdge.Solver.Exact.Models;

/// <summary>
/// The sum of coefficient x variable is at least a floor. As a model's constraint its numbers are whole, so that it is
/// checked exactly; as a cut they need not be.
/// </summary>
internal sealed class Inequality(int[] variables, double[] coefficients, double floor) : Constraint(variables)
{
    public readonly double[] Coefficients = coefficients;
    public readonly double Floor = floor;

    public static Inequality AtLeastOneOf(int[] variables)
    {
        var ones = new double[variables.Length];
        for (var i = 0; i < ones.Length; i++)
        {
            ones[i] = 1;
        }

        return new Inequality(variables, ones, 1);
    }

    /// <summary>Negative where the point breaks the inequality.</summary>
    public double SlackAt(double[] point)
    {
        var sum = -Floor;
        for (var i = 0; i < Variables.Length; i++)
        {
            sum += Coefficients[i] * point[Variables[i]];
        }

        return sum;
    }

    public override bool Holds(bool[] values)
    {
        var sum = 0.0;
        for (var i = 0; i < Variables.Length; i++)
        {
            sum += values[Variables[i]] ? Coefficients[i] : 0;
        }

        return sum >= Floor;
    }

    public override Constraint? Restrict(Fixings fixings)
    {
        double floor = Floor,
            least = 0,
            most = 0;
        var free = 0;
        for (var i = 0; i < Variables.Length; i++)
        {
            if (fixings.IsFree(Variables[i]))
            {
                free++;
                least += Coefficients[i] < 0 ? Coefficients[i] : 0;
                most += Coefficients[i] > 0 ? Coefficients[i] : 0;
            }
            else if (fixings.IsYes(Variables[i]))
            {
                floor -= Coefficients[i];
            }
        }

        if (least >= floor || most < floor)
        {
            fixings.Contradictory |= most < floor;
            return null;
        }

        var rest = free == Variables.Length ? this : new Inequality(new int[free], new double[free], floor);
        for (int i = 0, kept = 0; i < Variables.Length; i++)
        {
            if (fixings.IsFree(Variables[i]))
            {
                rest.Variables[kept] = Variables[i];
                rest.Coefficients[kept++] = Coefficients[i];
                if (most - Math.Abs(Coefficients[i]) < floor)
                {
                    fixings.Fix(Variables[i], Coefficients[i] > 0);
                }
            }
        }

        return rest;
    }

    public override Constraint On(int[] variables) => new Inequality(variables, Coefficients, Floor);

    public override bool IsHelpedBy(int position) => Coefficients[position] > 0;

    public override void AddTo(ref Fingerprint fingerprint)
    {
        fingerprint.Add(1UL);
        fingerprint.Add(Coefficients);
        fingerprint.Add(Floor);
    }
}

namespace SisEdge.Solver.Exact.Models;

/// <summary>
/// A hazard as its formula: the sum over terms of (frequency x the factors bought) is at most a limit.
/// </summary>
/// <param name="factors">By position; each is below 1.</param>
/// <param name="measures">By position. The steps of one measure stand together, each needing the one before it.</param>
/// <param name="terms">The positions in each term.</param>
internal sealed class RiskSum(
    int[] variables,
    double[] factors,
    int[] measures,
    double[] frequencies,
    int[][] terms,
    double limit
) : Constraint(variables)
{
    public readonly double[] Factors = factors;
    public readonly int[] Measures = measures;
    public readonly double[] Frequencies = frequencies;
    public readonly int[][] Terms = terms;
    public readonly double Limit = limit;

    /// <summary>
    /// Restricting has been tried and left it as it is, so trying again is wasted until a variable is fixed.
    /// </summary>
    private bool Irreducible { get; init; }

    public override bool Holds(bool[] values)
    {
        var sum = 0.0;
        for (var t = 0; t < Terms.Length; t++)
        {
            var product = Frequencies[t];
            foreach (var position in Terms[t])
            {
                product *= values[Variables[position]] ? Factors[position] : 1;
            }

            sum += product;
        }

        return sum <= Limit;
    }

    /// <summary>The term's frequency with everything bought.</summary>
    public double Least(int term)
    {
        var product = Frequencies[term];
        foreach (var position in Terms[term])
        {
            product *= Factors[position];
        }

        return product;
    }

    public override Constraint? Restrict(Fixings fixings)
    {
        var free = fixings.FreeAmong(Variables);
        if (free < Variables.Length)
        {
            return Given(fixings, free).Restrict(fixings);
        }

        if (Irreducible)
        {
            return this;
        }

        double least = 0,
            most = 0;
        for (var t = 0; t < Terms.Length; t++)
        {
            least += Least(t);
            most += Frequencies[t];
        }

        if (most <= Limit || !(least <= Limit))
        {
            fixings.Contradictory |= !(least <= Limit);
            return null;
        }

        if (AnyOneWillDo())
        {
            return Inequality.AtLeastOneOf(Variables).Restrict(fixings);
        }

        if (FixIndispensable(fixings, least))
        {
            return Restrict(fixings);
        }

        return SafeSetListing.Of(this) is { } listed
            ? listed.Restrict(fixings)
            : new RiskSum(Variables, Factors, Measures, Frequencies, Terms, Limit) { Irreducible = true };
    }

    public override Constraint On(int[] variables) =>
        new RiskSum(variables, Factors, Measures, Frequencies, Terms, Limit) { Irreducible = Irreducible };

    public override void AddTo(ref Fingerprint fingerprint)
    {
        fingerprint.Add(3UL);
        fingerprint.Add(Factors);
        fingerprint.Add(Frequencies);
        fingerprint.Add(Limit);
        foreach (var term in Terms)
        {
            fingerprint.Add(term);
        }
    }

    /// <summary>
    /// The hazard with only these positions left open; the others are bought where <paramref name="bought"/> says.
    /// </summary>
    public RiskSum Narrowed(int[] open, int openCount, bool[] bought)
    {
        var (variables, factors, measures) = (new int[openCount], new double[openCount], new int[openCount]);
        var newPositionPlusOne = new int[Variables.Length];
        for (var i = 0; i < openCount; i++)
        {
            (variables[i], factors[i], measures[i]) = (Variables[open[i]], Factors[open[i]], Measures[open[i]]);
            newPositionPlusOne[open[i]] = i + 1;
        }

        var (frequencies, terms) = (new double[Terms.Length], new int[Terms.Length][]);
        for (var t = 0; t < Terms.Length; t++)
        {
            var kept = 0;
            frequencies[t] = Frequencies[t];
            foreach (var position in Terms[t])
            {
                kept += newPositionPlusOne[position] > 0 ? 1 : 0;
                frequencies[t] *= newPositionPlusOne[position] == 0 && bought[position] ? Factors[position] : 1;
            }

            terms[t] = new int[kept];
            kept = 0;
            foreach (var position in Terms[t])
            {
                if (newPositionPlusOne[position] > 0)
                {
                    terms[t][kept++] = newPositionPlusOne[position] - 1;
                }
            }
        }

        return new RiskSum(variables, factors, measures, frequencies, terms, Limit);
    }

    private RiskSum Given(Fixings fixings, int free)
    {
        var open = new int[free];
        var bought = new bool[Variables.Length];
        for (int i = 0, next = 0; i < Variables.Length; i++)
        {
            bought[i] = fixings.IsYes(Variables[i]);
            if (fixings.IsFree(Variables[i]))
            {
                open[next++] = i;
            }
        }

        return Narrowed(open, free, bought);
    }

    /// <summary>The set-covering case, which may be far wider than a list of safe sets can be.</summary>
    private bool AnyOneWillDo()
    {
        var weakest = 0.0;
        foreach (var factor in Factors)
        {
            weakest = factor > weakest ? factor : weakest;
        }

        var sum = 0.0;
        for (var t = 0; t < Terms.Length; t++)
        {
            sum += Frequencies[t] * (Terms[t].Length == Variables.Length ? weakest : 1);
        }

        return sum <= Limit;
    }

    private bool FixIndispensable(Fixings fixings, double least)
    {
        var rise = new double[Variables.Length];
        for (var t = 0; t < Terms.Length; t++)
        {
            var product = Least(t);
            foreach (var position in Terms[t])
            {
                rise[position] += product > 0 ? (product / Factors[position]) - product : 0;
            }
        }

        var before = fixings.Count;
        for (var i = 0; i < rise.Length; i++)
        {
            // The margin keeps the rounding of the division from forcing anything.
            if (least + rise[i] > Limit * (1 + 1e-12))
            {
                fixings.Fix(Variables[i], true);
            }
        }

        return fixings.Count > before;
    }
}

namespace SisEdge.Core.Risk;

/// <summary>Two spans of time, close together: with the one a target is met, and with the other it is not.</summary>
internal readonly record struct Threshold(double Safe, double Over)
{
    /// <summary>
    /// Finds where a rising risk passes its target. Null if it has not done so at <paramref name="most"/>.
    /// </summary>
    /// <param name="ratio">
    /// The frequency over its target, for a span in hours. It must meet it at <paramref name="least"/>.
    /// </param>
    public static Threshold? Find(Func<double, double> ratio, double least, double most, double accuracy)
    {
        var over = new Point(most, ratio(most));
        if (over.IsMet)
        {
            return null;
        }

        // A risk grows much like a power of time, so the secant of the logarithms needs few steps. Where it stalls, or
        // leaves the bracket, the bracket is halved instead.
        var safe = new Point(least, ratio(least));
        var previous = safe;
        var latest = over;
        for (var step = 0; over.Hours - safe.Hours > accuracy; step++)
        {
            var guess = Secant(previous, latest) + ((latest.IsMet ? accuracy : -accuracy) / 3);
            var trusted = guess > safe.Hours && guess < over.Hours && (step < 10 || step % 2 == 0);
            var hours = trusted ? guess : Math.Sqrt((safe.Hours + 1) * (over.Hours + 1)) - 1;
            previous = latest;
            latest = new(hours, ratio(hours));
            safe = latest.IsMet ? latest : safe;
            over = latest.IsMet ? over : latest;
        }

        return new(safe.Hours, over.Hours);
    }

    private static double Secant(Point first, Point second)
    {
        var slope = Math.Log(second.Ratio / first.Ratio) / Math.Log(second.Hours / first.Hours);
        return second.Hours * Math.Exp(-Math.Log(second.Ratio / (1 + Tolerance.Relative)) / slope);
    }

    private readonly record struct Point(double Hours, double Ratio)
    {
        public bool IsMet => Tolerance.Meets(Ratio, 1);
    }
}

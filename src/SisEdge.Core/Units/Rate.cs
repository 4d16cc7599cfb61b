namespace SisEdge.Core.Units;

/// <summary>Events in a span of time. It has no bare number, so per hour cannot be taken for per year.</summary>
public readonly record struct Rate
{
    public const double HoursPerYear = 8760;

    private Rate(double perYear) => PerYear = perYear;

    public double PerYear { get; }

    public double PerHour => PerYear / HoursPerYear;

    public static Rate FromPerYear(double perYear) => new(perYear);

    public static Rate FromPerHour(double perHour) => new(perHour * HoursPerYear);

    public override string ToString() => Figures.PerYear(PerYear);
}

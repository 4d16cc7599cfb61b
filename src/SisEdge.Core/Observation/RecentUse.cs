using System.Collections.Immutable;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation;

/// <summary>
/// The hours of equipment in each twelfth of a year on the plant clock, for its latest observed year.
/// </summary>
/// <param name="Through">The plant hour up to which it has been observed.</param>
/// <param name="Months">Oldest first. A month without an observed hour is left out.</param>
public sealed record RecentUse(double Through, ImmutableArray<MonthUse> Months)
{
    private const double MonthHours = Rate.HoursPerYear / 12;

    internal static int MonthOf(double hours) => (int)Math.Floor(hours / MonthHours);

    /// <summary>Hours that are spread evenly over a stretch of time.</summary>
    internal static RecentUse Spread(HourSpan span, double observed, double operating)
    {
        var length = span.To - span.From;
        var months = ImmutableArray.CreateBuilder<MonthUse>();
        for (var month = MonthOf(Math.Max(span.From, span.To - Rate.HoursPerYear)); month <= MonthOf(span.To); month++)
        {
            var overlap = Math.Min(span.To, (month + 1) * MonthHours) - Math.Max(span.From, month * MonthHours);
            var share = length > 0 ? overlap / length : 1;
            months.Add(new(month, observed * share, operating * share));
        }

        return new(span.To, months.ToImmutable());
    }

    internal static RecentUse? Sum(RecentUse? one, RecentUse? other)
    {
        if (one is null || other is null)
        {
            return one ?? other;
        }

        var through = Math.Max(one.Through, other.Through);
        var months = one
            .Months.Concat(other.Months)
            .Where(use => use.Observed > 0 && use.Month >= MonthOf(through - Rate.HoursPerYear))
            .GroupBy(use => use.Month)
            .OrderBy(group => group.Key)
            .Select(group => new MonthUse(group.Key, group.Sum(use => use.Observed), group.Sum(use => use.Operating)));
        return new(through, [.. months]);
    }

    /// <summary>The observed and the operating hours of the year up to <see cref="Through"/>.</summary>
    internal (double Observed, double Operating) LastYear()
    {
        var start = Through - Rate.HoursPerYear;
        var observed = 0.0;
        var operating = 0.0;
        foreach (var (index, use) in Months.Index())
        {
            var inside = Math.Clamp(use.Month + 1 - (start / MonthHours), 0, 1);
            var observedInside = use.Observed * inside;

            // The year begins within its oldest month. That part of it ran like the month after, as far as it can have.
            var next = Months[Math.Min(index + 1, Months.Length - 1)];
            var likely = next.Observed > 0 ? observedInside * next.Operating / next.Observed : 0;
            var least = use.Operating - (use.Observed - observedInside);
            observed += observedInside;
            operating += Math.Min(use.Operating, Math.Max(likely, least));
        }

        return (observed, operating);
    }
}

/// <param name="Month">How many twelfths of a year lie between the start of the ledger and its start.</param>
public readonly record struct MonthUse(int Month, double Observed, double Operating);

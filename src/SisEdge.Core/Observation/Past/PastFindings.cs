namespace SisEdge.Core.Observation.Past;

/// <summary>What the values of one file show.</summary>
/// <param name="Period">From its first row to its last.</param>
/// <param name="Added">
/// Of the time that the ledger has not observed. This is what goes into a <see cref="Batch"/>.
/// </param>
/// <param name="Repeated">Of the time that it has, which is never counted again.</param>
/// <param name="Lacking">
/// The failures and outages among <paramref name="Repeated"/> that the ledger does not have.
/// </param>
/// <param name="OutOfRange">How many values lay outside their signal's range, and were taken as not good.</param>
public sealed record PastFindings(
    Period Period,
    IReadOnlyList<ObservedPast> Added,
    IReadOnlyList<ObservedPast> Repeated,
    IReadOnlyList<PlantEvent> Lacking,
    long OutOfRange
)
{
    public double AddedHours => HoursOf(Added);

    public double RepeatedHours => HoursOf(Repeated);

    /// <summary>The rest of the period, in which the file was silent or had no good value.</summary>
    public double UnobservedHours =>
        Math.Max(0, Math.Round((Period.To - Period.From).TotalHours - AddedHours - RepeatedHours, 4));

    private static double HoursOf(IEnumerable<ObservedPast> stretches) =>
        stretches.SelectMany(seen => seen.End.Counters.Periods ?? []).Sum(span => span.To - span.From);
}

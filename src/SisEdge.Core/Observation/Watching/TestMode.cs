using System.Globalization;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// Follows a measure's <c>testing_when</c>, which excuses demands and trips for no longer than its <c>max_test</c>.
/// </summary>
internal sealed class TestMode : IWatcher
{
    /// <summary>The episode is named "testing:HOUR:MEASURE", so that a restart does not start the time again.</summary>
    private const string Prefix = "testing:";

    private readonly Measure measure;
    private readonly Journal journal;
    private readonly ConditionTimer condition;
    private readonly string overrun;
    private double? since;

    public TestMode(Measure measure, Journal journal, SignalView view)
    {
        this.measure = measure;
        this.journal = journal;
        condition = view.Follow(measure.TestingWhen!);
        overrun = $"{EventTypes.TestOverrun}:{measure.Id}";
        since = journal
            .Episodes.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name.Split(':', 3))
            .Where(parts => parts[2] == measure.Id)
            .Min(parts => (double?)double.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    public IEnumerable<string> Signals => condition.Signals;

    /// <summary>Null if it cannot be told.</summary>
    public bool? Excuses { get; private set; }

    public void Sample()
    {
        var testing = condition.Sample(standing: since is not null);
        if (testing == true && since is null)
        {
            since = condition.Newest;
            journal.Episodes.Add(EpisodeFrom(since.Value));
        }
        else if (testing == false && since is { } start)
        {
            since = null;
            journal.Episodes.Remove(EpisodeFrom(start));
            journal.Episodes.Remove(overrun);
        }

        var tooLong = condition.Oldest - since > measure.MaxTest.TotalHours;
        if (tooLong && testing == true && journal.Episodes.Add(overrun))
        {
            journal.Add(
                MeasureEvents.About(
                    measure,
                    EventTypes.TestOverrun,
                    $"has been under test for longer than its max_test of {Figures.Hours(measure.MaxTest.TotalHours)}, "
                        + "so its demands and trips are judged again"
                )
            );
        }

        Excuses = tooLong ? false : testing;
    }

    private string EpisodeFrom(double hours) =>
        string.Create(CultureInfo.InvariantCulture, $"{Prefix}{hours:R}:{measure.Id}");
}

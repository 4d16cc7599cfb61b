using SisEdge.Core.Live;
using static SisEdge.Ledger.Tests.Samples;

namespace SisEdge.Ledger.Tests;

public sealed class TrendTests : IDisposable
{
    private const double Year = 8760;

    private readonly TempFolder folder = new();
    private readonly LedgerWriter writer;

    public TrendTests() => writer = LedgerWriter.Open(folder.Path);

    public void Dispose()
    {
        writer.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData(1, 60)]
    [InlineData(12, 4)]
    [InlineData(24 * 4, 1)]
    public void The_points_of_one_hour_get_fewer_with_age(double ageHours, int left)
    {
        for (var minute = 0; minute < 60; minute++)
        {
            writer.Store(Routine(Point((minute + 0.25) / 60)));
        }

        writer.Store(Routine(Point(1 + ageHours)));

        Assert.Equal(left + 1, All().Count);
    }

    [Fact]
    public void Thinning_hides_neither_a_peak_nor_a_degraded_spell()
    {
        writer.Store(Routine(Point(1.0)));
        writer.Store(Routine(Point(1.1, fire: 3e-3)));
        writer.Store(Routine(Point(1.2, degraded: true)));
        writer.Store(Routine(Point(1.3, used: 0.5)));
        writer.Store(Routine(Point(1.4)));

        writer.Store(Routine(Point(20 * Year)));

        Assert.Equal(2, All().Count);
        var old = All()[0];
        Assert.Equal(
            (1.4, 3e-3, true, 0.5),
            (old.Hours, old.Hazards["fire"], old.Degraded, old.Causes["overheat"].Used)
        );
    }

    [Fact]
    public void A_chart_of_few_points_spans_the_period_keeps_the_peak_and_ends_on_the_latest_figures()
    {
        for (var step = 0; step < 100; step++)
        {
            writer.Store(Routine(Point(step / 20.0, fire: step == 98 ? 1e-2 : 1e-6)));
        }

        var chart = writer.Reader.Trend(null, null, 10);

        Assert.Equal(10, chart.Count);
        Assert.InRange(chart[0].Hours, 0, 0.6);
        Assert.Equal([1e-2, 1e-6], chart.TakeLast(2).Select(point => point.Hazards["fire"]));
        Assert.Equal(1e-2, Assert.Single(writer.Reader.Trend(null, null, 1)).Hazards["fire"]);
        Assert.Empty(writer.Reader.Trend(null, null, 0));
    }

    [Fact]
    public void A_period_includes_its_start_and_not_its_end()
    {
        foreach (var hours in new[] { 1, 2, 3, 4 })
        {
            writer.Store(Routine(Point(hours)));
        }

        Assert.Equal(
            [2, 3],
            writer.Reader.Trend(Start.AddHours(2), Start.AddHours(4), 10).Select(point => point.Hours)
        );
    }

    [Fact]
    public void A_wall_clock_that_leaps_ahead_thins_nothing()
    {
        writer.Store(Routine(Point(1.0)));
        writer.Store(Routine(Point(1.1)));

        writer.Store(Routine(Point(1.2) with { Time = Start.AddYears(30) }));

        Assert.Equal(3, All().Count);
    }

    [Fact]
    public async Task A_damaged_point_does_not_stop_the_recording()
    {
        writer.Store(Routine(Point(1.0)));
        writer.Store(Routine(Point(1.1)));
        await Sqlite(folder.File("ledger.db"), "UPDATE trend SET point = substr(point, 1, 20)");

        writer.Store(Routine(Point(1.1)) with { Events = [Event(1)] });
        writer.Store(Routine(Point(Year)) with { Events = [Event(2)] });

        Assert.Equal([1, 2], writer.Reader.Sequences());
        Assert.Contains("is damaged", Assert.Throws<IOException>(All).Message);
    }

    private IReadOnlyList<TrendPoint> All() => writer.Reader.Trend(null, null, int.MaxValue);
}

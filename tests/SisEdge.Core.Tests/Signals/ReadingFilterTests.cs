using SisEdge.Core.Conditions;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Core.Tests.Signals;

public class ReadingFilterTests
{
    [Fact]
    public void A_bit_changes_once_it_has_been_steady_for_its_debounce() =>
        Assert.Equal([0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0], Debounced(0, 1, 1, 0, 1, 1, 1, 0, 1, 0, 0, 0));

    [Fact]
    public void An_analogue_value_loses_its_spikes_and_follows_a_ramp() =>
        Assert.Equal([10, 10, 10, 10, 10, 10, 11, 12], Debounced(10, 99, 10, 10, 11, 12, 13, 14));

    [Fact]
    public void A_bit_that_never_settles_turns_stale()
    {
        var values = Debounced([.. Enumerable.Range(0, 30).Select(poll => poll % 2.0)]);

        Assert.Equal((0, null), (values[20], values[21]));
    }

    [Fact]
    public void A_value_is_good_only_while_its_status_says_so_even_if_only_the_status_is_sent()
    {
        var filter = new ReadingFilter([Signal("level", "status = 0"), Signal("status", "link"), Signal("link")]);
        Quality LevelAfter(params Reading[] readings) =>
            filter.Apply(readings, default).Single(reading => reading.Signal == "level").Quality;

        Assert.Equal(Quality.Bad, LevelAfter(Good("level", 50)));
        Assert.Equal(Quality.Good, LevelAfter(Good("status", 0), Good("link", 1)));
        Assert.Equal(Quality.Bad, LevelAfter(Good("status", 4)));
        Assert.Equal(Quality.Good, LevelAfter(Good("status", 0)));
        Assert.Equal(Quality.Bad, LevelAfter(Good("link", 0)));

        filter.Forget();
        Assert.Equal([Good("link", 1)], filter.Apply([Good("link", 1)], default));
    }

    [Fact]
    public void A_signal_that_keeps_failing_stays_bad_until_it_has_been_good_for_five_seconds()
    {
        var filter = new ReadingFilter([Signal("x")]);
        Reading[] At(double seconds, params Reading[] readings) =>
            filter.Apply(readings, TimeSpan.FromSeconds(seconds));

        var recoveries = Enumerable
            .Range(0, 10)
            .Select(second => (At(second, new Reading("x", 0, Quality.Bad)), At(second + 0.5, Good("x", second))))
            .Select(pair => pair.Item2[0].Quality)
            .ToList();

        Assert.Equal([Quality.Good, Quality.Good, .. Enumerable.Repeat(Quality.Bad, 8)], recoveries);
        Assert.Empty(At(14));
        Assert.Equal([Good("x", 9)], At(14.5));
    }

    [Fact]
    public void So_does_one_that_fails_at_every_other_poll_of_a_second()
    {
        var filter = new ReadingFilter([Signal("x")]);
        Reading Polled(int poll) => poll % 2 == 0 ? new("x", 0, Quality.Bad) : Good("x", 1);

        var good = Enumerable
            .Range(0, 100)
            .Count(poll => filter.Apply([Polled(poll)], TimeSpan.FromSeconds(poll))[0].Quality == Quality.Good);

        Assert.Equal(9, good);
    }

    [Fact]
    public void A_noisy_analogue_value_never_turns_stale() =>
        Assert.DoesNotContain(null, Debounced([.. Enumerable.Range(0, 40).Select(poll => poll % 2 * 5.0)]));

    [Fact]
    public void A_bit_that_has_long_been_steady_is_not_stale_when_it_changes() =>
        Assert.Equal([0, 0, 1], Debounced([.. new double[30], 1, 1, 1])[^3..]);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_value_from_before_a_dropout_is_passed_on_after_it(bool wholeDevice)
    {
        var filter = new ReadingFilter([Signal("x") with { SteadyFor = TimeSpan.FromSeconds(9) }]);
        double At(double second, params Reading[] readings) =>
            Assert.Single(filter.Apply(readings, TimeSpan.FromSeconds(second))).Value;
        At(0, Good("x", 0));
        At(1, Good("x", 7));
        if (wholeDevice)
        {
            filter.Forget();
        }
        else
        {
            At(2, new Reading("x", 0, Quality.Bad));
        }

        Assert.Equal((5, 5, 4), (At(3, Good("x", 5)), At(4, Good("x", 4)), At(13)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_withheld_reading_is_given_once_it_is_steady_unless_its_device_was_lost(bool lost)
    {
        var filter = new ReadingFilter([Signal("x"), Signal("y")]);
        for (var poll = 0; poll < 6; poll++)
        {
            filter.Apply([new("x", 1, poll % 2 == 0 ? Quality.Bad : Quality.Good)], TimeSpan.FromSeconds(poll / 2.0));
        }

        Assert.Equal(Quality.Bad, filter.Apply([Good("x", 1)], TimeSpan.FromSeconds(6))[0].Quality);
        if (lost)
        {
            filter.Forget();
        }

        Assert.Equal(
            lost ? [Good("y", 2)] : [Good("y", 2), Good("x", 1)],
            filter.Apply([Good("y", 2)], TimeSpan.FromSeconds(8))
        );
        Assert.Empty(filter.Apply([], TimeSpan.FromSeconds(9)));
    }

    private static Reading Good(string signal, double value) => new(signal, value, Quality.Good);

    private static ModbusSignal Signal(string id, string? goodWhen = null) =>
        new()
        {
            Id = id,
            Device = "plc",
            Table = ModbusTable.Holding,
            Address = 0,
            GoodWhen = goodWhen is null ? null : Condition.Parse(goodWhen),
        };

    /// <summary>A poll every second, and a debounce of two.</summary>
    private static double?[] Debounced(params double[] values)
    {
        var filter = new ReadingFilter([Signal("x") with { SteadyFor = TimeSpan.FromSeconds(2) }]);
        return
        [
            .. values
                .Select((value, poll) => filter.Apply([Good("x", value)], TimeSpan.FromSeconds(poll))[0])
                .Select(reading => reading.Quality == Quality.Good ? reading.Value : (double?)null),
        ];
    }
}

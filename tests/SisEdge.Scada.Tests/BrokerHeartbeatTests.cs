using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

/// <summary>A bypass and a scan counter come in one message a second, and the counter must move within 5 s.</summary>
public sealed class BrokerHeartbeatTests
{
    private readonly Inlet inlet = new(new("beat", TimeSpan.FromSeconds(5)), [Signal("bypass"), Signal("beat")]);
    private readonly List<ReadingBatch> given = [];

    [Fact]
    public void A_reading_waits_for_the_next_beat_and_bad_news_does_not()
    {
        Assert.Equal(["Stale", "0"], [Next("0", 7), Next("0", 8)]);
        Assert.Equal(["", "1 1"], [Next("1", 8), Next("1", 9)]);
        Assert.Equal(["", "Bad", "1"], [Next("1", 9), Next("null", 10), Next("1", 11)]);
    }

    [Fact]
    public void The_zeros_of_a_stopped_plc_are_stale_as_soon_as_the_next_beat_is_late()
    {
        RunBypassed();

        Assert.Equal(["", "", "Stale"], [Next("0", 0), Next("0", 0), Next("0", 0)]);
        Assert.Equal(["Stale", "1"], [Next("1", 1), Next("1", 2)]);
    }

    [Fact]
    public void The_zeros_of_a_stop_that_keeps_the_rhythm_are_not_given_by_the_next_beat()
    {
        RunBypassed();

        Assert.Equal(["", "", "1"], [Next("0", 0), Next("1", 1), Next("1", 2)]);
    }

    [Fact]
    public void Nor_are_those_of_a_stop_in_which_the_counter_keeps_its_value()
    {
        RunBypassed();

        Assert.Equal(["", "", "", "1"], [Next("0", 59), Next("0", 59), Next("0", 60), Next("1", 61)]);
        Assert.True(given[^2].AfterGap);
    }

    [Fact]
    public void Frozen_values_are_not_seen_to_last_beyond_the_last_beat()
    {
        RunBypassed();
        var lastBeat = inlet.Time.GetTimestamp();

        Assert.All(Enumerable.Range(0, 5), _ => Assert.Equal("", Next("1", 59)));
        Assert.Equal(lastBeat, given.Max(batch => batch.Timestamp));
        Assert.Equal("Stale", Next("1", 59));
    }

    [Fact]
    public void A_counter_that_wraps_loses_no_reading()
    {
        RunBypassed();

        Assert.Equal(["", "2 3", "4"], [Next("2", 0), Next("3", 1), Next("4", 2)]);
        Assert.DoesNotContain(given, batch => batch.AfterGap);
    }

    [Fact]
    public void A_toggling_bit_beats_each_time_that_it_rises()
    {
        Assert.Equal(["Stale", "Stale", "Stale", "1"], [Next("1", 0), Next("1", 1), Next("1", 0), Next("1", 1)]);
        Assert.Equal(["", "1 1"], [Next("1", 0), Next("1", 1)]);
    }

    private static TopicSignal Signal(string id) =>
        new()
        {
            Id = id,
            Device = "scada",
            Topic = "plant/t1",
            ValuePath = id,
        };

    private void RunBypassed()
    {
        for (var count = 50; count < 60; count++)
        {
            Next("1", count);
        }
    }

    /// <summary>What the service is told of the bypass after one more message.</summary>
    private string Next(string bypass, int beat)
    {
        inlet.After(1);
        inlet.Publish($$"""{"bypass": {{bypass}}, "beat": {{beat}} }""");
        var batches = inlet.Signals.TakeBatches();
        given.AddRange(batches);
        var told =
            from batch in batches
            from reading in batch.Readings
            where reading.Signal == "bypass"
            select reading.Quality == Quality.Good ? $"{reading.Value}" : $"{reading.Quality}";
        return string.Join(' ', told);
    }
}

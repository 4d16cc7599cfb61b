using SisEdge.Core.Signals;
using SisEdge.Scada.Tests.Rig;
using static SisEdge.Scada.Tests.Rig.Listener;

namespace SisEdge.Scada.Tests;

public sealed class TopicSignalTests
{
    [Theory]
    [InlineData(null, "41.5", 41.5)]
    [InlineData(null, "\uFEFF -1e2\r\n", -100.0)]
    [InlineData(null, "True", 1.0)]
    [InlineData(null, "\"off\"", 0.0)]
    [InlineData(null, "41,5", null)]
    [InlineData(null, "NaN", null)]
    [InlineData(null, "1e999", null)]
    [InlineData(null, "null", null)]
    [InlineData(null, "", null)]
    [InlineData(null, """{"v": 1}""", null)]
    [InlineData("trip.bypassed", """{"trip": {"bypassed": true}}""", 1.0)]
    [InlineData("trip.bypassed", """{"trip.bypassed": "ON"}""", 1.0)]
    [InlineData("d.DB1.level.v", """{"d": {"DB1.level": {"v": "7.5"}}}""", 7.5)]
    [InlineData("tags[1].v", """{"tags": [{"v": 1}, {"v": 2}]}""", 2.0)]
    [InlineData("tags.1", """{"tags": [3, 4]}""", 4.0)]
    [InlineData("[0]", "[5]", 5.0)]
    [InlineData("tags[2]", """{"tags": [3, 4]}""", null)]
    [InlineData("v", """{"v": null}""", null)]
    [InlineData("v", """{"v": 1e999}""", null)]
    [InlineData("v", """{"v": {"w": 1}}""", null)]
    [InlineData("v", """{"v": 1, "v": 0}""", null)]
    [InlineData("v", """{"v": "\ud800"}""", null)]
    [InlineData("v", """{"w": 1}""", null)]
    [InlineData("v", """{"v": 1""", null)]
    public void A_payload_is_a_value_or_is_bad_with_a_reason(string? json, string payload, double? expected)
    {
        var reading = new Inlet(OnTopic("s", json)).Publish(payload);

        Assert.Equal(expected is null ? Quality.Bad : Quality.Good, reading.Quality);
        Assert.Equal(expected, reading.Problem is null ? reading.Value : null);
    }

    [Fact]
    public void Scale_range_bits_and_markers_work_as_on_a_register()
    {
        var number = new Inlet(OnTopic("s") with { Scale = 0.1, Range = new(0, 100), Invalid = [999] });
        var bit = new Inlet(OnTopic("s") with { Bit = 2, ActiveLow = true });

        Assert.Equal(new("s", 0.3, Quality.Good), number.Publish("3"));
        Assert.Equal([Quality.Bad, Quality.Bad], [number.Publish("1001").Quality, number.Publish("999").Quality]);
        Assert.Equal([0.0, 1.0], [bit.Publish("4").Value, bit.Publish("3").Value]);
        Assert.Equal(Quality.Bad, bit.Publish("4.5").Quality);
    }

    [Theory]
    [InlineData("\"Good\"", Quality.Good)]
    [InlineData("true", Quality.Good)]
    [InlineData("192", Quality.Good)]
    [InlineData("500", Quality.Stale)]
    [InlineData("\"BadNoCommunication\"", Quality.Bad)]
    [InlineData("\"Uncertain\"", Quality.Bad)]
    [InlineData("false", Quality.Bad)]
    [InlineData("0", Quality.Bad)]
    [InlineData("null", Quality.Bad)]
    public void Only_a_quality_that_is_known_to_be_good_is_believed(string quality, Quality expected) =>
        Assert.Equal(
            expected,
            new Inlet(OnTopic("s", "v") with { QualityPath = "q" }).Publish($$"""{"v": 1, "q": {{quality}} }""").Quality
        );

    [Fact]
    public void An_opc_ua_status_code_of_zero_can_be_named_as_good()
    {
        var inlet = new Inlet(OnTopic("s", "v") with { QualityPath = "q", GoodQualities = ["0"] });

        Assert.Equal(Quality.Good, inlet.Publish("""{"v": 1, "q": 0}""").Quality);
        Assert.Equal(Quality.Bad, inlet.Publish("""{"v": 1, "q": 192}""").Quality);
        Assert.Equal(Quality.Bad, inlet.Publish("""{"v": 1}""").Quality);
    }

    [Fact]
    public void Silence_makes_it_stale_and_a_retained_message_without_a_time_is_never_fresh()
    {
        var inlet = new Inlet(OnTopic("s"));

        Assert.Equal(Quality.Stale, inlet.Publish("1", retained: true).Quality);
        Assert.Equal(Quality.Good, inlet.Publish("1").Quality);
        Assert.Equal(Quality.Good, inlet.After(59).Quality);
        Assert.Equal(Quality.Stale, inlet.After(2).Quality);
    }

    [Theory]
    [InlineData("\"2026-03-01T11:59:20Z\"")]
    [InlineData("\"2026-03-01 12:59:20.000+01:00\"")]
    [InlineData("1772366360")]
    [InlineData("1772366360000")]
    [InlineData("\"1772366360000000000\"")]
    public void A_message_with_a_time_is_fresh_only_for_what_is_left_of_its_life(string fortySecondsAgo)
    {
        var inlet = new Inlet(OnTopic("s", "v") with { TimePath = "t" });

        Assert.Equal(Quality.Good, inlet.Publish($$"""{"v": 1, "t": {{fortySecondsAgo}} }""", retained: true).Quality);
        Assert.Equal(Quality.Good, inlet.After(19).Quality);
        Assert.Equal(Quality.Stale, inlet.After(2).Quality);
    }

    [Theory]
    [InlineData("\"2026-03-01T11:58:00Z\"", Quality.Stale)]
    [InlineData("\"2026-03-01T13:00:00Z\"", Quality.Stale)]
    [InlineData("\"2026-03-01T12:00:00\"", Quality.Bad)]
    [InlineData("\"soon\"", Quality.Bad)]
    [InlineData("1e300", Quality.Bad)]
    public void An_old_future_or_local_time_is_not_fresh(string time, Quality expected) =>
        Assert.Equal(
            expected,
            new Inlet(OnTopic("s", "v") with { TimePath = "t" }).Publish($$"""{"v": 1, "t": {{time}} }""").Quality
        );

    [Fact]
    public void A_late_message_does_not_replace_a_newer_one()
    {
        var inlet = new Inlet(OnTopic("s", "v") with { TimePath = "t" });
        inlet.Publish("""{"v": 1, "t": "2026-03-01T12:00:00Z"}""");

        Assert.Equal(new("s", 1, Quality.Good), inlet.Publish("""{"v": 0, "t": "2026-03-01T11:59:50Z"}"""));
    }

    [Fact]
    public void A_pulse_between_two_batches_is_not_lost_and_a_flood_takes_bounded_memory()
    {
        var inlet = new Inlet(OnTopic("s"));
        Array.ForEach(["0", "1", "0"], payload => inlet.Publish(payload));
        var pulse = inlet.Signals.TakeBatches();
        for (var value = 1; value <= 5000; value++)
        {
            inlet.Publish($"{value}");
        }

        var flood = inlet.Signals.TakeBatches();

        Assert.Equal([0.0, 1, 0], pulse.SelectMany(batch => batch.Readings).Select(reading => reading.Value));
        Assert.InRange(flood.Length, 1, 100);
        Assert.Equal(5000, flood[^1].Readings.Single().Value);
    }

    [Fact]
    public void What_another_gateway_marks_as_simulated_stays_so()
    {
        var inlet = new Inlet(OnTopic("s", "signals[0].value"));
        inlet.Publish("""{"simulated": true, "signals": [{"value": 1}]}""");

        Assert.NotNull(inlet.Signals.TakeBatches()[^1].SimulatedSpeed);
    }

    [Fact]
    public async Task Through_mosquitto_a_value_is_good_only_while_it_can_be_heard()
    {
        using var broker = await Mosquitto.StartAsync();
        using var cable = new Cable(broker.Port);
        using var publisher = await Subscriber.StartAsync(broker.Port);
        await publisher.PublishAsync("plant/t1", "1", retain: true);
        await using var service = new Listener(cable.Port, OnTopic("s"));

        await service.Doubts("s", Quality.Stale, "retained");
        await publisher.PublishAsync("plant/t1", "2", retain: true);
        await service.Reads("s", 2);
        cable.Cut();
        await service.Doubts("s", Quality.Stale, "retained");

        Assert.Equal([2.0], service.GoodValues("s"));
        Assert.Equal(2, publisher.All.Count);
    }
}

using Microsoft.Extensions.Time.Testing;
using SisEdge.Field.Analogue;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Tests.Analogue;

/// <summary>Through the real Iot.Device.Bindings, with only the bus simulated.</summary>
public sealed class CurrentLoopTests
{
    private const double Shunt = 150;

    private readonly FakeTimeProvider time = new();
    private readonly double[] milliamps = new double[8];
    private bool unplugged;

    public static TheoryData<string> Chips => ["ads1115", "mcp3008"];

    [Theory]
    [InlineData("ads1115", 4, 0.01)]
    [InlineData("mcp3008", 8, 0.15)]
    public async Task Each_channel_reads_its_own_level_to_within_one_code(string chip, int channels, double tolerance)
    {
        var poller = Open(chip, channels);
        for (var level = 0.0; level <= 100; level += 12.5)
        {
            double Expected(int channel) => (level + (channel * 12.5)) % 112.5;
            for (var channel = 0; channel < channels; channel++)
            {
                milliamps[channel] = 4 + (0.16 * Expected(channel));
            }

            var batch = await poller.PollAsync(default);

            Assert.All(batch.Values(), (value, channel) => Assert.Equal(Expected(channel), value!.Value, tolerance));
        }
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public async Task An_open_or_shorted_loop_is_bad_and_not_a_level(string chip)
    {
        var poller = Open(chip, channels: 2);
        milliamps[1] = 12;
        foreach (
            var (current, problem) in new[]
            {
                (0, "break"),
                (-1, "break"),
                (3.6, "break"),
                (3.75, "break"),
                (21, "short"),
                (21.1, "short"),
                (100, "short"),
            }
        )
        {
            milliamps[0] = current;

            var batch = await poller.PollAsync(default);

            Assert.Equal([Quality.Bad, Quality.Good], batch.Readings.Select(reading => reading.Quality));
            Assert.Contains(problem, batch.Readings[0].Problem);
        }
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public async Task The_whole_measuring_range_of_NE_43_is_good(string chip)
    {
        milliamps[0] = 3.8;
        milliamps[1] = 20.5;

        Assert.True((await Open(chip, channels: 2).PollAsync(default)).IsGood());
    }

    [Fact]
    public void A_transmitter_with_other_limits_is_judged_by_them()
    {
        var signal = Loop(0) with { Limits = new(3.6, 21.5) };

        Assert.Equal(
            [Quality.Bad, Quality.Good, Quality.Good, Quality.Bad],
            [.. ((double[])[3.6, 3.7, 21.2, 21.5]).Select(current => CurrentLoopPoller.Judge(signal, current).Quality)]
        );
    }

    [Theory]
    [InlineData(3.6, null)]
    [InlineData(3.8, -1.25)]
    [InlineData(20.5, 103.125)]
    [InlineData(21, null)]
    public void The_failure_limits_themselves_are_bad_and_overrange_within_them_is_a_value(
        double current,
        double? level
    )
    {
        var reading = CurrentLoopPoller.Judge(Loop(0), current);

        Assert.Equal(level, reading.Quality == Quality.Good ? reading.Value : null);
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public async Task A_converter_that_stops_answering_turns_stale_and_is_opened_again(string chip)
    {
        var poller = Open(chip, channels: 1);
        milliamps[0] = 12;
        await poller.PollAsync(default);

        unplugged = true;
        var gone = await poller.PollAsync(default);
        unplugged = false;
        time.Advance(DevicePoller.LongestRetry);

        Assert.Equal(Quality.Stale, gone.Readings[0].Quality);
        Assert.Contains("Check", gone.Readings[0].Problem);
        Assert.True((await poller.PollAsync(default)).IsGood());
    }

    [Fact]
    public async Task The_probe_shows_the_loop_current()
    {
        var poller = Open("ads1115", channels: 1);
        milliamps[0] = 2;

        var batch = await poller.PollAsync(default);

        Assert.Equal("2.000 mA", poller.Explain(0, batch.Readings[0]).Raw);
    }

    [Fact]
    public async Task A_bus_that_is_not_there_is_named_with_how_to_turn_it_on()
    {
        using var i2c = new SteppedPoller(new Ads1115Device { Id = "adc", Bus = 9999 }, Loop(0));
        using var spi = new SteppedPoller(new Mcp3008Device { Id = "adc", Bus = 9999 }, Loop(0));

        Assert.Matches("There is no /dev/i2c-9999.*dtparam=i2c_arm=on", (await i2c.Poll()).Readings[0].Problem);
        Assert.Matches("There is no /dev/spidev9999.0.*dtparam=spi=on", (await spi.Poll()).Readings[0].Problem);
    }

    private static CurrentLoopSignal Loop(int channel) =>
        new()
        {
            Id = $"level{channel}",
            Device = "adc",
            Channel = channel,
            ShuntOhms = Shunt,
            Span = new(0, 100),
        };

    private CurrentLoopPoller Open(string chip, int channels)
    {
        DeviceSettings device = chip == "ads1115" ? new Ads1115Device { Id = "adc" } : new Mcp3008Device { Id = "adc" };
        AnalogueConverter converter = device is Mcp3008Device mcp
            ? new Mcp3008Converter(mcp, settings => new SimulatedMcp3008(settings, mcp.ReferenceVolts, VoltsAt))
            : new Ads1115Converter((Ads1115Device)device, settings => new SimulatedAds1115(settings, VoltsAt));
        return new CurrentLoopPoller(
            device,
            [.. Enumerable.Range(0, channels).Select(Loop)],
            converter,
            new FieldContext(time, (_, _) => { })
        );
    }

    private double VoltsAt(int channel) =>
        unplugged ? throw new IOException("Remote I/O error") : milliamps[channel] * Shunt / 1000;
}

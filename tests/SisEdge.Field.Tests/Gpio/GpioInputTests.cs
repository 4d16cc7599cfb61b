using System.Device.Gpio;
using Microsoft.Extensions.Time.Testing;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Tests.Gpio;

public sealed class GpioInputTests : IDisposable
{
    private static readonly GpioDevice Board = new()
    {
        Id = "board",
        Chip = "pinctrl-rp1",
        Poll = Ms(20),
    };
    private static readonly GpioDevice SeldomPolled = Board with { Poll = TimeSpan.FromHours(1) };

    private readonly FakeTimeProvider time = new();
    private readonly FakeChip chip = new();

    [Fact]
    public async Task Pull_and_polarity_are_applied_on_the_labelled_chip_and_no_line_is_driven()
    {
        string? asked = null;
        await using var reader = new RunningReader(
            Wire(
                [Board],
                Line(1) with
                {
                    Pull = Pull.Up,
                },
                Line(2) with
                {
                    Pull = Pull.Up,
                    ActiveLow = true,
                },
                Line(3) with
                {
                    Pull = Pull.Down,
                    ActiveLow = true,
                },
                Line(4)
            ),
            time,
            label =>
            {
                asked = label;
                return chip;
            }
        );

        Assert.Equal([1, 0, 1, 0], (await reader.Next()).Values());
        Assert.Equal("pinctrl-rp1", asked);
        Assert.Equal(
            [PinMode.InputPullUp, PinMode.InputPullUp, PinMode.InputPullDown, PinMode.Input],
            chip.Modes.OrderBy(line => line.Key).Select(line => line.Value)
        );
        Assert.Empty(chip.Writes);
    }

    [Fact]
    public async Task Each_pulse_between_two_polls_is_reported_once()
    {
        await using var reader = Start(SeldomPolled, Line(17));
        await reader.Next();

        for (var pulse = 0; pulse < 200; pulse++)
        {
            chip.Set(17, true);
            chip.Set(17, false);
        }

        await reader.Until(_ => reader.Seen.Count == 401);
        Assert.Equal(
            Enumerable.Range(0, 401).Select(i => (double?)(i % 2)),
            reader.Seen.Select(batch => batch.Values()[0])
        );
    }

    [Fact]
    public async Task An_edge_that_is_reported_after_its_level_was_seen_makes_no_second_pulse()
    {
        await using var reader = Start(SeldomPolled, Line(17), Line(18));
        await reader.Next();

        // The driver's thread for line 17 lags behind that for line 18.
        chip.Set(17, true, reportEdge: false);
        chip.Set(18, true);
        await reader.Until(batch => batch.Values()[1] == 1);
        chip.Set(17, false, reportEdge: false);
        chip.Set(18, false);
        await reader.Until(batch => batch.Values()[1] == 0);
        chip.Set(17, true);
        chip.Set(17, false);
        chip.Set(18, true);
        await reader.Reads(0, 1);

        Assert.Single(reader.Seen.Zip(reader.Seen.Skip(1)), pair =>
            pair.First.Values()[0] == 0 && pair.Second.Values()[0] == 1
        );
    }

    [Fact]
    public async Task Bounces_are_ignored_and_a_pulse_longer_than_the_debounce_time_counts()
    {
        using var poller = new SteppedPoller(Board with { Timeout = Ms(1) }, Line(17) with { Debounce = Ms(50) })
        {
            Chip = chip,
        };
        Assert.Contains("not yet been steady", (await poller.Poll()).Readings[0].Problem);
        Assert.Equal([0], (await poller.Poll(after: Ms(50))).Values());

        foreach (var (length, seen) in new[] { (5, 0), (49, 0), (51, 1), (10, 0) })
        {
            chip.Set(17, true);
            poller.Time.Advance(Ms(length));
            chip.Set(17, false);

            Assert.Equal([seen], (await poller.Poll(after: Ms(100))).Values());
            Assert.Equal([0], (await poller.Poll()).Values());
        }
    }

    [Fact]
    public async Task A_debounced_line_is_good_in_the_first_batch()
    {
        await using var reader = new RunningReader(
            Wire([SeldomPolled], Line(17) with { Debounce = Ms(50), Pull = Pull.Up }),
            gpio: _ => chip
        );

        Assert.Equal([1], (await reader.Next()).Values());
    }

    [Fact]
    public async Task A_line_that_never_stops_bouncing_turns_stale()
    {
        await using var reader = Start(Board, Line(17) with { Debounce = Ms(500) });
        await Tick(reader.Good());
        var high = false;

        var batch = await Tick(reader.Says("keeps changing"), () => chip.Set(17, high = !high));

        Assert.Equal(Quality.Stale, batch.Readings[0].Quality);
    }

    [Fact]
    public async Task A_busy_line_is_bad_alone_until_it_is_free()
    {
        chip.Busy = 1;
        await using var reader = Start(Board, Line(1), Line(2));

        var first = await reader.Next();
        chip.Busy = null;
        await Tick(reader.Reads(0, 0));

        Assert.Equal([null, 0], first.Values());
        Assert.Contains("gpioinfo", first.Readings[0].Problem);
    }

    [Fact]
    public async Task A_chip_without_interrupts_is_sampled_between_polls()
    {
        using var expander = new FakeChip { HasInterrupts = false };
        await using var reader = new RunningReader(Wire([SeldomPolled], Line(3)), gpio: _ => expander);
        await reader.Reads(0);

        expander.Set(3, true);
        await reader.Reads(1);

        Assert.Contains("cannot report edges", Assert.Single(reader.Log));
    }

    [Fact]
    public async Task A_line_whose_edges_have_stopped_is_still_polled_and_its_chip_reopened()
    {
        await using var reader = Start(Board, Line(17));
        await reader.Reads(0);

        chip.Set(17, true, reportEdge: false);
        await Tick(reader.Reads(1));
        await Tick(reader.Until(_ => reader.Log.Any(line => line.Contains("reopened", StringComparison.Ordinal))));

        Assert.Equal([1], reader.Seen[^1].Values());
    }

    [Fact]
    public async Task A_chip_that_is_unplugged_turns_stale_and_comes_back()
    {
        await using var reader = Start(Board, Line(17));
        await reader.Good();

        chip.IsUnplugged = true;
        var gone = await Tick(reader.Says("No such device"));
        chip.IsUnplugged = false;
        chip.Set(17, true);

        Assert.Equal(Quality.Stale, gone.Readings[0].Quality);
        Assert.Equal([1], (await Tick(reader.Good())).Values());
    }

    [Fact]
    public async Task A_missing_chip_makes_its_signals_bad_and_is_logged_once()
    {
        await using var reader = new RunningReader(Wire([Board], Line(17)), time, _ =>
            throw new DeviceFaultException("No such chip.")
        );

        await Tick(reader.Until(_ => reader.Seen.Count == 5));

        Assert.All(reader.Seen, batch =>
            Assert.Equal(new Reading("line17", 0, Quality.Bad, "No such chip."), batch.Readings[0])
        );
        Assert.Single(reader.Log);
    }

    public void Dispose() => chip.Dispose();

    private static GpioSignal Line(int line) =>
        new()
        {
            Id = $"line{line}",
            Device = Board.Id,
            Line = line,
        };

    private RunningReader Start(GpioDevice device, params GpioSignal[] lines) =>
        new(Wire([device], lines), time, _ => chip);

    private async Task<ReadingBatch> Tick(Task<ReadingBatch> awaited, Action? eachStep = null)
    {
        while (await Task.WhenAny(awaited, Task.Delay(2)) != awaited)
        {
            eachStep?.Invoke();
            time.Advance(Ms(100));
        }

        return await awaited;
    }
}

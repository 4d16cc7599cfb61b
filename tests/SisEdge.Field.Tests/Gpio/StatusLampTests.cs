using System.Device.Gpio;
using Microsoft.Extensions.Time.Testing;
using SisEdge.Field.Gpio;

namespace SisEdge.Field.Tests.Gpio;

public sealed class StatusLampTests : IDisposable
{
    private const int LampLine = 27;

    private readonly FakeTimeProvider time = new();
    private readonly FakeChip chip = new();

    [Theory]
    [InlineData(LampState.Off, "................")]
    [InlineData(LampState.Safe, "###############.")]
    [InlineData(LampState.Degraded, "########........")]
    [InlineData(LampState.OverTarget, "#.#.#.#.#.#.#.#.")]
    public async Task Each_state_has_its_own_pattern_on_the_only_output(LampState state, string twoSeconds)
    {
        await using var reader = await Start();
        reader.Reader.Lamp = state;
        Watch(15);

        Assert.Equal(twoSeconds, Watch(16));
        Assert.All(chip.Writes, write => Assert.Equal(LampLine, write.Line));
        Assert.Equal(LampLine, Assert.Single(chip.Modes, line => line.Value == PinMode.Output).Key);
    }

    [Fact]
    public async Task The_lamp_goes_dark_when_the_service_stops_renewing_it()
    {
        await using var reader = await Start();
        reader.Reader.Lamp = LampState.Safe;

        Assert.Contains('#', Watch(80)[^8..]);
        Assert.DoesNotContain('#', Watch(32));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_lamp_is_put_out_on_stopping(bool activeLow)
    {
        var reader = await Start(activeLow);
        reader.Reader.Lamp = LampState.Safe;
        Watch(1);
        Assert.Equal(!activeLow, chip.Writes.Last().High);

        await reader.DisposeAsync();

        Assert.Equal(activeLow, chip.Writes.Last().High);
    }

    [Fact]
    public async Task A_lamp_that_cannot_be_driven_is_logged_and_spoils_no_input()
    {
        chip.Busy = LampLine;
        await using var reader = await Start();
        time.Advance(TimeSpan.FromSeconds(20));

        Assert.True(reader.Seen[0].IsGood());
        Assert.Contains("line 27 cannot be driven", Assert.Single(reader.Log));
    }

    public void Dispose() => chip.Dispose();

    private async Task<RunningReader> Start(bool activeLow = false)
    {
        var gateway = Wire(
            [
                new GpioDevice
                {
                    Id = "board",
                    Chip = "chip",
                    Poll = TimeSpan.FromHours(1),
                },
            ],
            new GpioSignal
            {
                Id = "switch",
                Device = "board",
                Line = 17,
            }
        );
        var reader = new RunningReader(
            gateway with
            {
                Lamp = new LampSettings("board", LampLine, activeLow),
            },
            time,
            _ => chip
        );
        await reader.Next();
        return reader;
    }

    private string Watch(int steps) =>
        string.Concat(
            Enumerable
                .Range(0, steps)
                .Select(_ =>
                {
                    time.Advance(LampPattern.Step);
                    return chip.Writes.Last().High ? '#' : '.';
                })
        );
}

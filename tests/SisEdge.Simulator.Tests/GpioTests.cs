using System.Device.Gpio;
using Microsoft.Extensions.Time.Testing;
using SisEdge.Core;

namespace SisEdge.Simulator.Tests;

public class GpioTests
{
    [Fact]
    public async Task The_level_switch_gives_one_edge_each_way()
    {
        var time = new FakeTimeProvider();
        await using var simulation = Simulation.Start(new(), time);
        using var gpio = new GpioController(simulation.CreateGpioDriver());
        List<PinEventTypes> edges = [];
        gpio.OpenPin(17, PinMode.Input);
        gpio.RegisterCallbackForPinValueChangedEvent(17, PinEventTypes.Rising | PinEventTypes.Falling, (_, edge) =>
            edges.Add(edge.ChangeType)
        );
        Assert.Equal(PinValue.High, gpio.Read(17));

        simulation.Set("level-sensor", true);
        time.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(PinValue.Low, gpio.Read(17));

        simulation.Set("level-sensor", false);
        time.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal([PinEventTypes.Falling, PinEventTypes.Rising], edges);
    }

    [Fact]
    public async Task A_free_line_can_drive_a_lamp_but_the_switch_cannot_be_driven()
    {
        await using var simulation = Simulation.Start(new(), new FakeTimeProvider());
        using var gpio = new GpioController(simulation.CreateGpioDriver());

        gpio.OpenPin(27, PinMode.Output).Write(PinValue.High);

        Assert.Equal(PinValue.High, gpio.Read(27));
        Assert.Throws<InvalidOperationException>(() => gpio.OpenPin(17, PinMode.Output));
    }

    [Fact]
    public async Task Faults_show_whether_they_are_set_and_an_unknown_one_is_refused()
    {
        await using var simulation = Simulation.Start(new(), new FakeTimeProvider());

        simulation.Set("overheat", true);

        Assert.Equal("overheat", Assert.Single(simulation.Faults, fault => fault.Active).Id);
        Assert.Contains("pump-stuck", Assert.Throws<BadInputException>(() => simulation.Set("air-loss", true)).Message);
    }
}

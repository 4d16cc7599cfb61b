using SisEdge.Simulator;

namespace SisEdge.Field.Tests.Modbus;

public sealed class SimulatorTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(255)]
    public async Task Every_reading_from_the_simulator_is_marked_with_its_speed(byte unit)
    {
        await using var simulation = Simulation.Start(new SimulationOptions { Speed = 60 }, TimeProvider.System);
        using var poller = new SteppedPoller(
            Plc(Tcp(simulation.Port), unit: unit),
            Signal(ModbusTable.Input, 0, RegisterType.Float32)
        );

        var first = await poller.Poll();
        simulation.Speed = 600;

        Assert.True(first.IsGood());
        Assert.Equal(60, first.SimulatedSpeed);
        Assert.Equal(600, (await poller.Poll()).SimulatedSpeed);
    }

    [Fact]
    public async Task A_simulator_that_takes_a_real_PLCs_port_is_marked_from_its_first_reading()
    {
        using var real = await PymodbusServer.Tcp();
        using var poller = new SteppedPoller(Plc(Tcp(real.Port)), Signal(ModbusTable.Input, 0, RegisterType.Float32));
        Assert.Null((await poller.Poll()).SimulatedSpeed);

        real.Stop();
        await using var simulation = Simulation.Start(
            new SimulationOptions { Port = real.Port, Speed = 60 },
            TimeProvider.System
        );

        Assert.Equal(60, (await poller.Poll()).SimulatedSpeed);
    }

    [Fact]
    public async Task A_real_device_is_asked_once_a_connection()
    {
        var asked = 0;
        using var plc = new MockPlc { SignatureReply = request => request.Answer(_ => asked = 1) };
        using var poller = new SteppedPoller(Plc(plc.Endpoint), Holding(10));
        await poller.Poll();
        Assert.Equal(1, asked--);

        Assert.Null((await poller.Poll()).SimulatedSpeed);
        Assert.Equal(0, asked);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_real_device_that_ignores_the_question_or_hangs_up_on_it_is_still_read(bool hangsUp)
    {
        using var plc = new MockPlc { SignatureReply = _ => hangsUp ? null : [] };
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Timeout = ShortTimeout }], Holding(10))
        );

        await reader.Reads(10);

        Assert.Null((await reader.Reads(10)).SimulatedSpeed);
    }

    [Fact]
    public async Task A_simulator_whose_signature_comes_late_is_not_taken_for_real()
    {
        var signature = SimulatorSignature.Encode(60);
        byte[] heldBack = [];
        using var plc = new MockPlc();
        plc.SignatureReply = request =>
        {
            heldBack = request.Answer(address => signature[address - SimulatorSignature.Address]);
            return [];
        };
        plc.Reply = request => [.. Interlocked.Exchange(ref heldBack, []), .. request.Answer()];
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Timeout = ShortTimeout }], Holding(10))
        );

        Assert.Equal(60, (await reader.Good()).SimulatedSpeed);
        Assert.Equal(60, (await reader.Good()).SimulatedSpeed);
    }
}

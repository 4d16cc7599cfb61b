using SisEdge.Core.Signals;

namespace SisEdge.Core.Tests.Signals;

public class RawValueTests
{
    [Theory]
    [InlineData(3, 0.1, 0, 0.3)]
    [InlineData(3, 0.1, -0.1, 0.2)]
    [InlineData(1e30, 4, 1e30, 5e30)]
    [InlineData(2, 1e30, 0, 2e30)]
    [InlineData(2, 2, 1e30, 1e30)]
    [InlineData(1e-30, 4, 0, 4e-30)]
    public void A_scaled_value_is_the_one_that_an_engineer_would_write(
        double raw,
        double scale,
        double offset,
        double expected
    ) => Assert.Equal(expected, Scaling.Apply(raw, scale, offset));

    [Theory]
    [InlineData(1234.5625, 1234.5625)]
    [InlineData(0, 1)]
    [InlineData(-3, 1)]
    [InlineData(double.PositiveInfinity, 1)]
    public void The_simulator_gives_itself_away_whatever_speed_it_states(double stated, double speed) =>
        Assert.Equal(speed, SimulatorSignature.Decode(SimulatorSignature.Encode(stated)));

    [Fact]
    public void Other_registers_are_not_taken_for_the_simulator()
    {
        Assert.Null(SimulatorSignature.Decode(new ushort[SimulatorSignature.Length]));
        Assert.Null(SimulatorSignature.Decode(SimulatorSignature.Encode(1).AsSpan(0, 5)));
    }
}

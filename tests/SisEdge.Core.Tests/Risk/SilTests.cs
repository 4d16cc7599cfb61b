using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

public class SilTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(0.1, 0)]
    [InlineData(0.099, 1)]
    [InlineData(0.01, 1)]
    [InlineData(1e-3, 2)]
    [InlineData(5e-4, 3)]
    [InlineData(1e-4, 3)]
    [InlineData(1e-6, 4)]
    public void A_plain_pfd_has_the_sil_of_its_band(double pfd, int sil)
    {
        var measure = Single($"pfd: {pfd}").Assessed().Measures[0];

        Assert.Equal((sil, null, 1 / pfd), (measure.Sil, measure.FaultTolerance, measure.RiskReduction));
    }

    [Theory]
    [InlineData("1oo1", 2)]
    [InlineData("2oo2", 2)]
    [InlineData("1oo2, beta: 0.1", 3)]
    [InlineData("2oo3, beta: 0.1", 3)]
    [InlineData("1oo3, beta: 0.1", 4)]
    public void Fault_tolerance_of_the_weakest_subsystem_caps_the_sil(string voting, int sil)
    {
        var measure = Single(
                $"subsystems: {{a: {{type: sensor, test_interval: 1d, voting: {voting}}}, b: {{type: sensor, "
                    + $"test_interval: 1d, voting: 1oo3, beta: 0.1}}}}"
            )
            .Assessed()
            .Measures[0];

        Assert.Equal((4, sil), (measure.SilByPfd, measure.Sil));
    }

    [Fact]
    public void Subsystems_add()
    {
        var measure = Single(
                "subsystems: {a: {type: sensor, test_interval: 1y}, b: {type: valve, test_interval: 2y, mttr: 24h}}"
            )
            .Assessed()
            .Measures[0];

        Near((1e-6 * (4380 + 8)) + (2e-6 * (8760 + 24)), measure.Pfd);
        Near(measure.Pfd, measure.Subsystems.Sum(part => part.Pfd));
    }

    [Fact]
    public void A_pfd_is_never_above_one() =>
        Assert.Equal(
            1,
            Single("subsystems: {a: {type: valve, test_interval: 900y}, b: {type: valve, test_interval: 900y}}")
                .Assessed()
                .Measures[0]
                .Pfd
        );

    [Fact]
    public void Shared_equipment_counts_against_the_sil_but_not_the_measures_own_pfd()
    {
        var measure = Single("pfd: 5e-4, depends_on: [P]", equipment: "unavailability: 0.01").Assessed().Measures[0];

        Assert.Equal((5e-4, 1), (measure.Pfd, measure.Sil));
    }
}

using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

public class OutlookTests
{
    [Theory]
    [InlineData(0.05)]
    [InlineData(0.1)]
    [InlineData(0.3)]
    public void The_probability_of_meeting_a_target_is_that_of_the_posterior(double target) =>
        Assert.Equal(
            1 - Math.Exp(-target / 0.1),
            Looked(Single("pfd: 1", target: $"{target}/y")).ProbabilityMet!.Value,
            0.02
        );

    [Theory]
    [InlineData("pfd: 0.01", 0.01)]
    [InlineData(
        "subsystems: {a: {type: valve, test_interval: 1y}, b: {type: valve, test_interval: 1y}}",
        2 * 2e-6 * 4388
    )]
    public void Doubt_about_a_measure_counts_too_and_devices_of_one_type_share_theirs(string measure, double pfd) =>
        Assert.Equal(
            1 - Math.Exp(-1),
            Looked(Single(measure, "rate: 1/y, prior_weight: 1e9", target: $"{pfd}/y")).ProbabilityMet!.Value,
            0.02
        );

    [Fact]
    public void The_seed_decides_the_sample()
    {
        Assert.Equal(Looked(FuelSupply, seed: 5).ProbabilityMet, Looked(FuelSupply, seed: 5).ProbabilityMet);
        Assert.NotEqual(Looked(FuelSupply, seed: 5).ProbabilityMet, Looked(FuelSupply, seed: 6).ProbabilityMet);
    }

    [Theory]
    [InlineData("name: Pump", "2e-3/y", 1)]
    [InlineData("duty: 0.5, running_when: running", "1e-3/y", 2)]
    [InlineData("duty: 0.5", "1e-3/y", 1)]
    public void Wear_out_crosses_the_target_when_the_weibull_hazard_says(
        string equipment,
        string target,
        double calendarPerRunning
    )
    {
        // 0.1 + 0.3 (t / 10)^2 reaches 0.2.
        var crossing = Looked(
            Single(cause: "rate: 0.1/y, wear_out: {shape: 3, life: 10y}", equipment: equipment, target: target)
        ).Forecast!;

        Assert.Equal(calendarPerRunning * 10 * Year / Math.Sqrt(3), crossing.InHours, 0.02);
        Assert.Equal(("wear-out of C", Start.AddHours(crossing.InHours).Date), (crossing.Why, crossing.Date.Date));
    }

    [Fact]
    public void A_test_left_undone_crosses_the_target_when_the_pfd_has_grown_enough()
    {
        var crossing = Looked(Single("pfd: 0.01, test_interval: 1y, last_tested: 2025-01-01")).Forecast!;

        Assert.Equal(Year, crossing.InHours, 0.02);
        Assert.Equal("M left untested", crossing.Why);
    }

    [Fact]
    public void A_plant_left_alone_goes_over_on_the_date_that_was_forecast()
    {
        var plant = Single(
            "subsystems: {a: {type: valve, test_interval: 1y}}",
            "rate: 0.1/y, wear_out: {shape: 2, life: 30y}",
            "duty: 0.5"
        );
        var hours = Looked(plant).Forecast!.InHours;

        Assert.True(new Rig(plant).After(hours - 1).Figures.Hazards[0].Met);
        Assert.False(new Rig(plant).After(hours + 1).Figures.Hazards[0].Met);
    }

    [Fact]
    public void Nothing_is_forecast_where_nothing_ages_and_a_missed_target_is_crossed_now()
    {
        Assert.Null(Looked(Single()).Forecast);
        Assert.Equal(0, Looked(Single(target: "1e-4/y")).Forecast!.InHours);
    }

    [Fact]
    public void The_probability_of_an_event_in_a_year_is_one_minus_survival() =>
        Near(1 - Math.Exp(-2), Single("pfd: 1", "rate: 2/y").Assessed().Hazards[0].YearlyProbability);

    private static HazardAssessment Looked(Plant plant, int seed = 1) =>
        Outlook.AddTo(plant.Assessed(), plant, Nothing, seed).Hazards[0];
}

using MathNet.Numerics.Distributions;
using SisEdge.Core.Observation;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Reliability;

public class RateTests
{
    private const string Wearing = "rate: 0.1/y, wear_out: {shape: 3, life: 10y}";

    [Fact]
    public void Quiet_hours_lower_the_estimate_at_once_but_the_rate_used_only_when_the_whole_interval_agrees()
    {
        var some = Single(cause: "rate: 0.1/y, history: {hours: 10y, failures: 0}").Assessed().Causes[0];
        var many = Single(cause: "rate: 0.1/y, history: {hours: 90y, failures: 0}").Assessed().Causes[0];

        Near(0.05, some.Estimate);
        Near(0.1, some.Used);
        Near(0.01 * Math.Log(20), many.Used);
    }

    [Fact]
    public void The_estimate_policy_uses_the_mean_down_to_the_floor()
    {
        const string Quiet = "rate: 0.1/y, history: {hours: 90y, failures: 0}";

        Near(0.01, Single(cause: Quiet, top: "rates: estimate").Assessed().Causes[0].Used);
        Near(0.04, Single(cause: Quiet + ", floor: 0.04/y", top: "rates: estimate").Assessed().Causes[0].Used);
    }

    [Fact]
    public void A_heavier_prior_moves_less_for_one_failure() =>
        Near(
            0.11,
            Single(cause: "rate: 0.1/y, prior_weight: 10, history: {hours: 1s, failures: 1}").Assessed().Causes[0].Used,
            1e-6
        );

    [Fact]
    public void Wear_out_adds_the_weibull_hazard_at_the_equipments_age() =>
        Near(0.1 + (0.3 * 0.25), Single(cause: Wearing, equipment: "age: 5y").Assessed().Causes[0].Design);

    [Fact]
    public void Expected_failures_are_the_integral_of_the_design_rate_over_history_and_observed_hours()
    {
        var plant = Single(
            cause: Wearing + ", history: {hours: 2y, failures: 1}",
            equipment: "age: 5y, running_when: running"
        );

        var rate = new Rig(plant).Set("running", 1).After(3 * Year).Figures.Causes[0];

        Near(5 * Year, rate.OperatingHours);
        Near(rate.Design * 2 / (1 + 0.5 + Math.Pow(0.8, 3) - Math.Pow(0.3, 3)), rate.Estimate);
    }

    [Fact]
    public void Unobserved_years_age_the_equipment_and_earn_nothing()
    {
        var rate = new Rig(Single(cause: Wearing, equipment: "running_when: running"))
            .Set("running", 0)
            .Dropout(5 * Year)
            .Figures.Causes[0];

        Assert.Equal((0, 5 * Year), (rate.OperatingHours, rate.AgeHours));
        Near(0.175, rate.Estimate);
    }

    [Fact]
    public void A_replacement_resets_age_and_keeps_the_evidence_of_both_units()
    {
        var rig = new Rig(Single(cause: Wearing, equipment: "running_when: running")).Set("running", 1).After(5 * Year);
        rig.Record(EventTypes.Failure, "C");
        rig.Record(EventTypes.Replacement, "P");

        var rate = rig.After(2 * Year).Figures.Causes[0];

        Assert.Equal((2 * Year, 7 * Year, 1), (rate.AgeHours, rate.OperatingHours, rate.Failures));
        Near((0.1 + (0.3 * 0.04)) * 2 / (1 + 0.7 + 0.125 + 0.008), rate.Estimate);
    }

    [Fact]
    public void A_steep_wear_out_far_past_its_life_stays_a_number()
    {
        var figures = Single(
                cause: "rate: 0.1/y, wear_out: {shape: 20, life: 1s}, history: {hours: 1y, failures: 0}",
                equipment: "age: 900y"
            )
            .Assessed();

        Assert.True(double.IsFinite(figures.Hazards[0].Current));
        Assert.False(figures.Hazards[0].Met);
    }

    [Fact]
    public void The_declared_duty_stands_until_the_observed_one_is_higher()
    {
        var rig = new Rig(Single(equipment: "duty: 0.25, running_when: running"))
            .Set("running", 0)
            .After(900, ("running", 1))
            .After(100);
        Near(0.1 * 0.25 * 0.01, rig.Review().Figures.Hazards[0].Current);
        Assert.Empty(rig.Events);

        rig.After(800).Review().Review();

        Near(0.1 * 0.5 * 0.01, rig.Figures.Hazards[0].Current);
        Assert.Equal([EventTypes.DutyExceeded], rig.Types);
        Assert.Contains(rig.Advice.Reasons, reason =>
            reason.Contains("50 % of the time, above its declared duty of 25 %", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(0.001, 0.25)]
    [InlineData(42, 0.25)]
    [InlineData(84, 0.5)]
    [InlineData(168, 1)]
    public void A_first_run_raises_the_duty_only_as_far_as_it_fills_a_week(double hours, double duty) =>
        Assert.Equal(
            duty,
            new Rig(Single(equipment: "duty: 0.25, running_when: running"))
                .Set("running", 1)
                .After(hours)
                .Figures.Causes[0]
                .Duty
        );

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(1, 0)]
    [InlineData(4, 0)]
    [InlineData(1, 1)]
    public void In_a_fleet_drawn_from_the_prior_the_90_percent_intervals_cover_the_truth_90_percent_of_the_time(
        double weight,
        double wear
    )
    {
        const int Fleet = 3000;
        var plant = Single(
            cause: $"{(wear > 0 ? Wearing : "rate: 0.1/y")}, prior_weight: {weight}, occurs_when: hot",
            equipment: "running_when: running"
        );
        var random = new Random(7);
        var (low, high) = (0, 0);
        for (var unit = 0; unit < Fleet; unit++)
        {
            var (factor, years) = (Gamma.Sample(random, weight, weight), 1 + (random.NextDouble() * 15));
            var rig = new Rig(plant).Set(("running", 1), ("hot", 0)).After(years * Year);
            for (
                var left = Poisson.Sample(
                    random,
                    1e-12 + (factor * ((0.1 * years) + (wear * Math.Pow(years / 10, 3))))
                );
                left > 0;
                left--
            )
            {
                rig.Set("hot", 1).Set("hot", 0).After(plant.Causes[0].Rearm.TotalHours);
            }

            var (rate, truth) = (rig.Figures.Causes[0], factor * (0.1 + (wear * 0.3 * Math.Pow(years / 10, 2))));
            (low, high) = (low + (truth < rate.Lower ? 1 : 0), high + (truth > rate.Upper ? 1 : 0));
        }

        // Three standard errors.
        TestContext.Current.TestOutputHelper!.WriteLine($"Covered {1 - ((double)(low + high) / Fleet):P1}");
        Assert.InRange(1 - ((double)(low + high) / Fleet), 0.883, 0.917);
        Assert.InRange((double)high / Fleet, 0.038, 0.062);
    }
}

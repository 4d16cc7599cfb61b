using System.Globalization;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

/// <summary>A required PFD, a longest interval, a curve and a forecast are never more lenient than the model.</summary>
public class RequirementTests
{
    private const string Valve = "subsystems: {v: {type: valve, test_interval: 1y}}";

    [Theory]
    [InlineData("installed: true", "name: Other")]
    [InlineData("installed: true, depends_on: AIR", "depends_on: AIR")]
    [InlineData("installed: true, test_interval: 1y", "test_interval: 1y")]
    [InlineData("cost: 1", "name: Other")]
    public void At_the_required_pfd_the_tightest_hazard_is_just_at_its_target(string own, string other)
    {
        var required = Verified(new(Site($"pfd: 0.02, {own}", other)));
        var built = own.Replace("cost: 1", "installed: true", StringComparison.Ordinal);

        var hazards = Site($"pfd: {Text(required.RequiredPfd!.Value)}, {built}", other).Assessed().Hazards;

        Assert.Equal(("TIGHT", true, 2), (required.RequiredBy, required.RequiredIsEnough, required.RequiredSil));
        Near(hazards[1].Target, hazards[1].Current, 1e-6);
    }

    [Theory]
    [InlineData("pfd: 0.02, test_interval: 1y")]
    [InlineData("pfd: 0.002, test_interval: 1y")]
    [InlineData("kind: passive, pfd: 0.02, test_interval: 1y")]
    public void The_longest_interval_is_the_last_that_keeps_every_hazard_under_target(string own)
    {
        var rig = new Rig(Site($"installed: true, {own}", "name: Other"));
        bool MeetsAt(double hours)
        {
            rig.Record(EventTypes.IntervalSet, "M", new() { Interval = $"{Text(hours)}h" });
            return rig.Figures.Hazards.All(hazard => hazard.Met);
        }

        var longest = Verified(rig).LongestIntervalHours!.Value;

        Assert.Equal((true, false), (MeetsAt(longest), MeetsAt(longest + 2)));
    }

    [Fact]
    public void What_is_required_does_not_change_with_the_state_of_the_day()
    {
        var rig = new Rig(Site($"installed: true, {Valve}", "depends_on: AIR, test_interval: 1y"));
        static (double?, double?) Asked(MeasureAssessment measure) =>
            (measure.RequiredPfd, measure.LongestIntervalHours);
        var usual = Asked(Verified(rig));

        rig.Record(EventTypes.Applied, "WATCH");
        rig.Record(EventTypes.Applied, "P");
        rig.Record(EventTypes.Fault, "AIR");
        rig.Record(EventTypes.BypassStarted, "B");
        rig.After(3 * Year);

        Assert.Equal(usual, Asked(Verified(rig)));
        Assert.Equal(
            usual,
            Asked(Verification.OfDesign(rig.Plant, rig.Evidence, TestContext.Current.CancellationToken)[0])
        );
    }

    [Fact]
    public void Verifying_one_measure_leaves_the_next_with_the_plant_as_it_is()
    {
        var absent = VerifiedAll(new(Site("cost: 1, pfd: 1e-3", "name: Other")))[1];
        var retimed = VerifiedAll(new(Site("installed: true, pfd: 1e-3, test_interval: 1y", "name: Other")))[1];

        Near((2e-4 - 1e-4) / 0.2, absent.RequiredPfd!.Value);
        Near((2e-4 - 1e-4) / 0.2 / 1e-3, retimed.RequiredPfd!.Value);
    }

    [Fact]
    public void Where_other_scenarios_use_up_the_target_no_pfd_is_enough()
    {
        var rig = new Rig(Site("installed: true, pfd: 0.02", "name: Other", elsewhere: "3e-4"));

        var measure = Verified(rig);

        Assert.False(measure.RequiredIsEnough);
        Near(2e-4 / 0.02, measure.RequiredPfd!.Value);
    }

    [Fact]
    public void No_interval_reaches_beyond_the_renewal_and_a_shorter_one_is_not_vouched_for_by_a_longer()
    {
        const string covered =
            "subsystems: {v: {type: valve, test_interval: 1y, test_coverage: 0.9, mission_time: 5y}}";
        Assert.Equal(5 * Year, Verified(new(Single(covered, target: "1/y"))).LongestIntervalHours);

        const string uneven =
            "subsystems: {s: {type: sensor, test_interval: 3y}, v: {type: valve, test_interval: 1mo}}";
        Near((2e-2 / 1.5e-6) - 16, Verified(new(Single(uneven))).LongestIntervalHours!.Value, 1e-4);
    }

    [Theory]
    [InlineData(0.01, 0, 0.02)]
    [InlineData(0.8, 0.6, 1)]
    public void The_curve_of_a_plain_pfd_is_a_sawtooth_about_it(double pfd, double low, double high)
    {
        var curve = Verified(new(Single($"pfd: {Text(pfd)}, test_interval: 1y"))).Curve!;

        Assert.Equal([(0, low), (Year, high)], curve.Select(point => (point.Hours, Math.Round(point.Pfd, 9))));
    }

    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(0, 1)]
    public void A_curve_shows_a_stagger_only_while_the_tests_keep_to_it(double yearsApart, double peak)
    {
        var rig = new Rig(
            Plant(
                """
                device_types: {valve: {lambda_du: 2e-6/h}, wire: {lambda_du: 1e-12/h}}
                instruments: {A: {type: valve, test_interval: 1y}, B: {type: valve, test_interval: 1y, test_offset: 6mo}}
                causes: {C: {rate: 0.1/y}}
                measures:
                  M:
                    installed: true
                    subsystems: {v: {voting: 1oo2, beta: 0, channels: [A, B]}, w: {type: wire, test_interval: 2y}}
                hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [M]}]}}
                """
            )
        );
        rig.After(100).Record(EventTypes.TestPassed, "A");
        rig.After(yearsApart * Year).Record(EventTypes.TestPassed, "B");

        var curve = Verified(rig).Curve!;

        Assert.Equal(2 * Year, curve[^1].Hours);
        Near(peak * Math.Pow(2e-6 * Year, 2), curve.Max(point => point.Pfd), 0.03);
    }

    [Theory]
    [InlineData("0.004", "M left untested")]
    [InlineData("0.04", "wear-out of OLD")]
    public void A_forecast_adds_up_the_scenarios_and_blames_what_has_grown_most(string share, string why)
    {
        var rig = new Rig(
            Plant(
                $$$"""
                causes: {C: {rate: 0.1/y}, OLD: {rate: 0.01/y, wear_out: {shape: 3, life: 4y}} }
                measures: {M: {installed: true, pfd: 0.01, test_interval: 1y}}
                hazards:
                  H: {target: 4e-3/y, scenarios: [{cause: C, measures: [M]}, {cause: OLD, modifiers: {near: {{{share}}} }}]}
                """
            )
        );

        var crossing = Assessor.AssessWithOutlook(rig.Plant, rig.Evidence, seed: 1).Hazards[0].Forecast!;

        Assert.Equal(why, crossing.Why);
        Assert.True(rig.After(crossing.InHours - 0.02).Figures.Hazards[0].Met);
        Assert.False(rig.After(0.021).Figures.Hazards[0].Met);
    }

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static MeasureAssessment Verified(Rig rig) => VerifiedAll(rig)[0];

    private static IReadOnlyList<MeasureAssessment> VerifiedAll(Rig rig) =>
        Verification.AddTo(rig.Figures, rig.Plant, rig.Evidence).Measures;

    /// <summary>Hazard TIGHT has two scenarios with measure M and one without.</summary>
    private static Plant Site(string own, string other, string elsewhere = "1e-4") =>
        Plant(
            $$$"""
            equipment: {P: {}, AIR: {unavailability: 1e-4}}
            device_types: {valve: {lambda_du: 2e-6/h}}
            causes: {C: {equipment: P, rate: 0.1/y}, D: {rate: 0.1/y}, E: {rate: {{{elsewhere}}}/y}}
            measures:
              M: { {{{own}}} }
              B: {installed: true, pfd: 0.1, {{{other}}} }
              WATCH: {temporary: true, cost_per_day: 1, pfd: 0.1}
            hazards:
              LOOSE: {target: 5e-3/y, scenarios: [{cause: C, measures: [M]}]}
              TIGHT:
                target: 2e-4/y
                scenarios: [{cause: C, measures: [M, B, WATCH]}, {cause: D, measures: [M, B]}, {cause: E}]
            """
        );
}

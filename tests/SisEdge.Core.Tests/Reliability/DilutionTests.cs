using SisEdge.Core.Plants;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Reliability;

/// <summary>Ordinary edits and records must not water failures down with hours that no device has run.</summary>
public class DilutionTests
{
    private const string Yearly = "{type: valve, test_interval: 1y}";
    private const string Stroked = "type: valve, test_interval: 1y, partial_test: {interval: 1mo, coverage: 0.6}";

    /// <summary>Half the 5 % point of chi-squared with 10 degrees of freedom.</summary>
    private const double FiveEvents = 3.9403 / 2;

    [Theory]
    [InlineData("subsystems: {old: " + Yearly + "}", 11)]
    [InlineData("subsystems: {v: " + Yearly + "}", 11)]
    [InlineData("subsystems: {v: {channels: [XV]}}", 11)]
    [InlineData("pfd: 0.01, test_interval: 1y", 1)]
    [InlineData("subsystems: {s: {type: sensor, test_interval: 1y}}", 1)]
    public void A_subsystem_earns_no_hours_from_before_the_last_test_that_did_not_know_it(string before, double years)
    {
        var rig = new Rig(Single(before, top: $"instruments: {{XV: {Yearly}}}"));
        for (var year = 0; year < 10; year++)
        {
            rig.After(Year).Record(TestPassed, "M");
        }

        rig.Restart(edited: Single($"subsystems: {{v: {Yearly}}}")).After(Year).Record(TestPassed, "M");

        Near(years * Year, rig.Figures.DeviceTypes[0].DeviceHours);
    }

    [Fact]
    public void Parts_that_are_tested_apart_keep_their_own_hours_through_a_renaming_and_back()
    {
        static Plant Named(string valve) =>
            Single($"subsystems: {{s: {{type: sensor, test_interval: 1y}}, {valve}: {Yearly}}}");
        var rig = new Rig(Named("v"));
        rig.After(Year).Record(TestPassed, "M", new(Parts: ["s"]));
        rig.After(Year).Record(TestPassed, "M", new(Parts: ["v"]));
        rig.Restart(edited: Named("xv")).After(Year).Record(TestPassed, "M", new(Parts: ["xv"]));
        rig.Restart(edited: Named("v")).After(Year).Record(TestPassed, "M", new(Parts: ["v"]));

        Near(4 * Year, rig.Figures.DeviceTypes[0].DeviceHours);
        Near(Year, rig.Figures.DeviceTypes[1].DeviceHours);
    }

    [Theory]
    [InlineData("{" + Stroked + "}", "M")]
    [InlineData("{channels: [XV]}", "M")]
    [InlineData("{channels: [XV]}", "XV")]
    public void A_valve_that_fails_five_partial_strokes_is_still_one_valve(string subsystem, string subject)
    {
        var rig = new Rig(Single($"subsystems: {{v: {subsystem}}}", top: $"instruments: {{XV: {{{Stroked}}}}}"));
        rig.After(24).Record(PartialTestPassed, subject);
        for (var week = 0; week < 5; week++)
        {
            rig.After(168).Record(PartialTestFailed, subject);
            rig.After(1).Record(Repair, subject);
        }

        Near(FiveEvents, rig.Figures.DeviceTypes[0].Used, 1e-3);
        rig.After(1).Record(TestPassed, subject);
        Near(FiveEvents, rig.Figures.DeviceTypes[0].Used, 1e-3);
    }

    [Fact]
    public void Failures_from_before_a_measure_was_fitted_explain_none_of_its_demands()
    {
        var rig = new Rig(
            Plant(
                """
                causes: {C: {rate: 0.5/y, prior_weight: 1e6}}
                measures: {M: {cost: 1, pfd: 1e-3}}
                hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [M]}]}}
                """
            )
        );
        for (var failure = 0; failure < 5; failure++)
        {
            rig.After(2 * Year).Record(Failure, "C");
        }

        rig.After(Year).Record(Installed, "M");
        for (var demand = 0; demand < 5; demand++)
        {
            rig.After(Year / 50).Record(Demand, "M");
        }

        Near(FiveEvents / 0.1, rig.Figures.Hazards[0].Scenarios[0].Unmitigated, 1e-3);
    }
}

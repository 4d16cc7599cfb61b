using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Advising;

public class WhatIfTests
{
    private static readonly TimeSpan Shift = TimeSpan.FromHours(8);

    [Fact]
    public void Bypassing_S3_for_8_hours_is_refused_with_the_risk_that_it_would_add()
    {
        var answer = WhatIf.Ask(FuelSupply, Nothing, new(Bypass: ["S3"], Duration: Shift));

        Assert.Equal((false, "No.", 380), (answer.Tolerable, answer.Verdict[0], answer.Advice.Cost));
        Near(0.14, answer.Hazards[1].Changed, 1e-6);
        Near((0.14 - 7e-5) * 8 / Year, answer.Hazards[1].AddedEvents!.Value, 1e-6);
        Near(7e-5 + ((0.14 - 7e-5) * 8 / Year), answer.Hazards[1].YearAverage!.Value, 1e-6);
    }

    [Fact]
    public void The_same_bypass_is_tolerable_with_the_advised_cover() =>
        Assert.True(
            WhatIf
                .Ask(FuelSupply, Nothing, new(Bypass: ["S3"], Add: ["D1", "D2", "D5", "S2", "L1"], Duration: Shift))
                .Tolerable
        );

    [Fact]
    public void A_what_if_gives_the_figures_that_the_real_event_then_gives_and_changes_nothing()
    {
        var rig = new Rig(FuelSupply).AtRest().After(100);
        var before = rig.Figures.Hazards[0].Current;

        var answer = WhatIf.Ask(FuelSupply, rig.Evidence, new(Fail: ["PD.H"]));

        Assert.Equal(before, rig.Figures.Hazards[0].Current);
        Assert.Equal(answer.Hazards[0].Changed, rig.Set("winding_temp", 140).Figures.Hazards[0].Current);
    }

    [Fact]
    public void Restoring_ends_a_bypass_and_a_fault_whether_they_come_from_a_signal_or_a_record()
    {
        var rig = new Rig(Single("pfd: 0.01, bypassed_when: off, failed_when: broken")).Set(("off", 1), ("broken", 1));
        rig.Record(EventTypes.BypassStarted, "M");
        rig.Record(EventTypes.Fault, "M");

        Assert.True(WhatIf.Ask(rig.Plant, rig.Evidence, new(Restore: ["M"])).Tolerable);
    }

    [Fact]
    public void Time_alone_can_be_asked_about_and_a_test_puts_the_date_back()
    {
        var rig = new Rig(Single("pfd: 0.01, test_interval: 1y")).After(1.5 * Year);
        var year = TimeSpan.FromHours(Year);

        var untested = WhatIf.Ask(rig.Plant, rig.Evidence, new(Duration: year));

        Assert.Equal((false, "Test M."), (untested.Tolerable, untested.Advice.Summary));
        Assert.True(WhatIf.Ask(rig.Plant, rig.Evidence, new(Test: ["M"], Duration: year)).Tolerable);
    }

    [Fact]
    public void Waiting_agrees_with_the_forecast()
    {
        var plant = Single(
            cause: "rate: 0.1/y, wear_out: {shape: 3, life: 10y}",
            equipment: "duty: 0.3, running_when: running"
        );
        var hours = Core.Risk.Outlook.AddTo(plant.Assessed(), plant, Nothing, seed: 1).Hazards[0].Forecast!.InHours;

        Assert.True(WhatIf.Ask(plant, Nothing, new(Duration: TimeSpan.FromHours(hours - 1))).Tolerable);
        Assert.False(WhatIf.Ask(plant, Nothing, new(Duration: TimeSpan.FromHours(hours + 1))).Tolerable);
    }

    [Fact]
    public void A_bypass_may_not_outlast_its_allowed_time_counting_what_it_has_had()
    {
        var rig = new Rig(Single("pfd: 0.01, bypassed_when: off, max_bypass: 12h", target: "1/y"))
            .Set("off", 1)
            .After(3);
        Assert.True(WhatIf.Ask(rig.Plant, rig.Evidence, new(Bypass: ["M"], Duration: Shift)).Tolerable);

        var answer = WhatIf.Ask(rig.Plant, rig.After(3).Evidence, new(Bypass: ["M"], Duration: Shift));

        Assert.Equal(["No.", "M may be bypassed for 12 h at most, and this would make it 14 h."], answer.Verdict);
    }

    [Fact]
    public void A_bypass_under_way_runs_out_even_if_the_question_does_not_name_it()
    {
        var rig = new Rig(Single("pfd: 0.01, bypassed_when: off, max_bypass: 12h", target: "1/y"))
            .Set("off", 1)
            .After(6);

        Assert.False(WhatIf.Ask(rig.Plant, rig.Evidence, new(Duration: Shift)).Tolerable);
    }

    [Fact]
    public void A_yes_names_the_allowed_time_and_the_claims_that_it_rests_on()
    {
        var verdict = WhatIf
            .Ask(Single("kind: human, pfd: 0.01, max_bypass: 12h", target: "1/y"), Nothing, new(Bypass: ["M"]))
            .Verdict;

        Assert.Equal("M may be bypassed for 12 h at most.", verdict[1]);
        Assert.StartsWith("Warning: M is a human layer", verdict[2], StringComparison.Ordinal);
    }

    [Fact]
    public void The_answer_is_never_yes_on_the_strength_of_a_measure_whose_state_is_unknown()
    {
        var answer = WhatIf.Ask(
            FuelSupply,
            new Rig(FuelSupply).AtRest().Dropout(1).Evidence,
            new(Bypass: ["D3"], Add: ["S1"])
        );

        Assert.False(answer.Tolerable);
        Assert.StartsWith("The state of S3 is unknown", answer.Verdict[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_measure_added_without_what_it_requires_is_said_to_get_no_credit()
    {
        var alone = WhatIf.Ask(TankFarm, Nothing, new(Add: ["T1.SWITCH"]));
        var together = WhatIf.Ask(TankFarm, Nothing, new(Add: ["T1.SWITCH", "RELAYS"]));

        Assert.Contains(alone.Verdict, line =>
            line.StartsWith("T1.SWITCH would get no credit", StringComparison.Ordinal)
        );
        Assert.Contains(alone.Advice.Reasons, line =>
            line.EndsWith("gets no credit until it has RELAYS", StringComparison.Ordinal)
        );
        Assert.All(alone.Hazards, hazard => Assert.Equal(hazard.Current, hazard.Changed));
        Assert.Contains(together.Hazards, hazard => hazard.Changed < hazard.Current);
    }

    [Theory]
    [InlineData("S33", null, null, "no measure 'S33'. It has S3,")]
    [InlineData("S3:single", null, null, "only to install it; write S3")]
    [InlineData("D4", null, null, "D4 is not installed")]
    [InlineData(null, "S3", null, "S3 is installed already")]
    [InlineData(null, "D4:big", null, "write D4")]
    [InlineData(null, null, "S3", "S3 is not one")]
    public void A_question_that_makes_no_sense_is_refused(string? bypass, string? add, string? fail, string words)
    {
        var question = new WhatIfQuestion(
            Bypass: bypass is null ? null : [bypass],
            Add: add is null ? null : [add],
            Fail: fail is null ? null : [fail]
        );

        Assert.Contains(
            words,
            Assert.Throws<BadInputException>(() => WhatIf.Ask(FuelSupply, Nothing, question)).Message,
            StringComparison.Ordinal
        );
    }
}

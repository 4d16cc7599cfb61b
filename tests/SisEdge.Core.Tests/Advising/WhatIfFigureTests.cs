using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Advising;

public class WhatIfFigureTests
{
    private const string Valve = "subsystems: {final: {type: valve, test_interval: 1y}}";

    [Fact]
    public void Another_figure_gives_what_a_plant_file_with_that_figure_gives()
    {
        static void Same(Plants.Plant edited, Plants.Plant plant, WhatIfQuestion question) =>
            Near(edited.Assessed().Hazards[0].Current, WhatIf.Ask(plant, Nothing, question).Hazards[0].Changed);

        Same(Single(cause: "rate: 0.3/y"), Single(), new() { Rates = One("C", "0.3/y") });
        Same(Single("pfd: 0.03"), Single(), new() { Pfds = One("M", 0.03) });
        Same(
            Single(Valve.Replace("valve", "sensor", StringComparison.Ordinal)),
            Single(Valve),
            new() { Rates = One("valve", "1000 FIT") }
        );
        Same(
            Single(Valve.Replace("1y", "6mo", StringComparison.Ordinal)),
            Single(Valve),
            new() { Intervals = One("M/final", "6mo") }
        );
        Same(
            Single(Valve.Replace("1y", "3y", StringComparison.Ordinal)),
            Single(Valve),
            new() { Intervals = One("M", "3y") }
        );
        Same(Single("pfd: 0.02"), Single("pfd: 0.01, test_interval: 1y"), new() { Intervals = One("M", "2y") });
    }

    [Fact]
    public void A_lower_target_makes_a_hazard_worse_and_a_higher_one_is_said_to_relax_it()
    {
        var lower = WhatIf.Ask(Single(), Nothing, new() { Targets = One("H", "1e-4/y") });
        var higher = WhatIf.Ask(Single(), Nothing, new() { Targets = One("H", "1/y") });

        Assert.Equal((false, true, 2e-3), (lower.Tolerable, lower.Hazards[0].Worse, lower.Hazards[0].TargetBefore));
        Assert.Contains("This relaxes the target of H.", higher.Verdict);
    }

    [Fact]
    public void A_figure_that_does_not_fit_is_refused_with_a_remedy()
    {
        static void Refused(string words, WhatIfQuestion question) =>
            Assert.Contains(
                words,
                Assert.Throws<BadInputException>(() => WhatIf.Ask(Single(Valve), Nothing, question)).Message,
                StringComparison.Ordinal
            );

        Refused("no cause or device type 'X'", new() { Rates = One("X", "1/y") });
        Refused("has no unit", new() { Rates = One("C", "0.1") });
        Refused("above zero", new() { Targets = One("H", "0/y") });
        Refused("from its subsystems", new() { Pfds = One("M", 0.1) });
        Refused("It has M/final", new() { Intervals = One("M/valve", "1y") });
        Refused("minutes or months", new() { Intervals = One("M", "6m") });
    }

    [Fact]
    public void The_hazard_that_a_bypass_touches_is_told_from_those_that_were_over_already()
    {
        var rig = new Rig(TankFarm).AtRest().Set("air_pressure", 6);
        rig.Record(EventTypes.Fault, "T1.TRIP");

        var answer = WhatIf.Ask(TankFarm, rig.Evidence, new(Bypass: ["P1.BUSH"], Duration: TimeSpan.FromHours(8)));

        Assert.Equal(["pump-fire"], answer.Hazards.Where(hazard => hazard.Worse).Select(hazard => hazard.Id));
        Assert.StartsWith("pump-fire would", answer.Verdict[1], StringComparison.Ordinal);
        Assert.Contains("Over target already, and not made worse: t1-overflow and explosion.", answer.Verdict);
        Assert.NotEqual(0, answer.AllowedHours);
    }

    [Fact]
    public void A_layer_may_not_be_bypassed_while_its_cause_is_under_way_whatever_the_frequency()
    {
        var rig = new Rig(Single(cause: "rate: 0.01/y, occurs_when: hot", target: "1/y")).Set("hot", 1);

        var answer = WhatIf.Ask(rig.Plant, rig.Evidence, new(Bypass: ["M"]));

        Assert.False(answer.Tolerable);
        Assert.Contains("no layer stands between it and H", answer.Verdict[1], StringComparison.Ordinal);
    }

    [Fact]
    public void With_the_service_just_stopped_a_second_layer_may_not_be_bypassed()
    {
        var plant = Plant(
            """
            causes: {C: {rate: 0.1/y}}
            measures: {A: {pfd: 5e-3, installed: true, bypassed_when: off}, B: {pfd: 5e-3, installed: true}}
            hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A, B]}]}}
            """
        );
        var running = new Rig(plant).AtRest().Evidence;
        var stopped = SavedEvidence.At(Start, plant, running with { NotRunning = true }, simulated: false).Evidence;

        Assert.True(WhatIf.Ask(plant, running, new(Bypass: ["B"])).Tolerable);
        Assert.False(WhatIf.Ask(plant, stopped, new(Bypass: ["B"])).Tolerable);
        Assert.StartsWith(
            "Yes, with caution",
            WhatIf.Ask(plant, stopped, new(Test: ["B"])).Verdict[0],
            StringComparison.Ordinal
        );
    }

    private static Dictionary<string, T> One<T>(string id, T value) => new() { [id] = value };
}

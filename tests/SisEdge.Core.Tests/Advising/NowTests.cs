using System.Globalization;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Files;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Advising;

public class NowTests
{
    [Fact]
    public void A_bypass_gets_a_time_limit_and_the_cheapest_cover_and_nothing_is_bought()
    {
        var rig = Bypassed();

        var now = rig.Advice.Now!;

        Assert.Equal(["restore TRIP", "apply WATCH"], Steps(now));
        Assert.Equal((true, 800, "H", TimeLeft.Ample), (now.Enough, now.CostPerDay, now.LimitedBy, now.TimeLeft));
        Near((1e-3 - 2e-4) / (0.1 - 2e-4) * Year, now.AllowedHours!.Value);
        Assert.Equal("Restore TRIP within 70 h; until then apply WATCH at 800 EUR a day.", rig.Advice.Summary);
        Assert.Equal(Steps(now), Steps(rig.Figures.Now!));
        Assert.Equal(Steps(now), Steps(Advisor.Pending(rig.Plant, rig.Evidence).Now!));
    }

    [Theory]
    [InlineData("", 52, 18.22, TimeLeft.Ample)]
    [InlineData("", 53, 17.22, TimeLeft.Little)]
    [InlineData("", 71, 0, TimeLeft.None)]
    [InlineData(", max_bypass: 8h", 6, 2, TimeLeft.Little)]
    [InlineData(", max_bypass: 8h", 9, 0, TimeLeft.None)]
    public void The_time_runs_down_hour_for_hour(string keys, double elapsed, double left, TimeLeft expected)
    {
        var now = Bypassed(keys).After(elapsed).Figures.Now!;

        Assert.Equal(left, now.AllowedHours!.Value, 0.01);
        Assert.Equal(expected, now.TimeLeft);
        Assert.Equal(new("TRIP", elapsed, now.AllowedHours, now.LimitedBy), Assert.Single(now.Bypasses));
    }

    [Fact]
    public void A_cover_in_force_is_kept_until_it_is_no_longer_needed()
    {
        var rig = Bypassed();
        rig.Record(EventTypes.Applied, "WATCH");
        var covered = rig.Advice;
        rig.After(1).Record(EventTypes.BypassEnded, "TRIP");

        Assert.Equal(["restore TRIP"], Steps(covered.Now!));
        Assert.Equal((true, "WATCH"), (covered.Hazards[0].Met, covered.Now!.InForce.Single().Id));
        Assert.Equal("WATCH", rig.Advice.Now!.NoLongerNeeded.Single().Id);
        Assert.Equal("Lift WATCH, which is no longer needed.", rig.Advice.Summary);
    }

    [Fact]
    public void A_cover_is_not_lifted_while_the_layer_that_it_stands_in_for_cannot_be_seen()
    {
        var rig = new Rig(Tank(", bypassed_when: off"));
        rig.Record(EventTypes.Applied, "WATCH");

        Assert.Empty(rig.Figures.Now!.NoLongerNeeded);
        Assert.Single(rig.Set("off", 0).Figures.Now!.NoLongerNeeded);
    }

    [Fact]
    public void No_time_is_offered_in_words_while_a_cause_is_under_way_without_its_layer()
    {
        var rig = new Rig(Single("pfd: 1e-3", "rate: 0.1/y, occurs_when: hot")).Set("hot", 1);
        rig.Record(EventTypes.BypassStarted, "M");

        Assert.Equal("Restore M at once; until then H is over target. C is under way.", rig.Advice.Summary);
        Assert.Equal("Do not wait: C is under way without M.", AdviceWording.TimeAllowed(rig.Figures.Now!));
    }

    [Fact]
    public void A_rejected_cover_gives_way_to_the_next_cheapest()
    {
        var rig = Bypassed();
        rig.Record(EventTypes.Rejected, "WATCH", new(Note: "nobody to spare"));

        Assert.Equal(["restore TRIP", "stop TANK"], Steps(rig.Figures.Now!));
        Assert.Equal(5000, rig.Figures.Now!.CostPerDay);
    }

    [Fact]
    public void An_answer_is_shown_on_its_step_but_not_on_the_next_occasion()
    {
        var rig = Bypassed();
        rig.After(1).Record(EventTypes.Accepted, "TRIP", new(By: "jo", Note: "at dawn"));
        var answered = AdviceWording.NowSteps(rig.Plant, rig.Figures.Now!)[0];
        rig.After(1).Record(EventTypes.BypassEnded, "TRIP");
        rig.After(1).Record(EventTypes.BypassStarted, "TRIP");

        Assert.Equal("accepted by jo: at dawn", answered.Answer);
        Assert.Null(rig.Figures.Now!.Steps[0].Answer);
    }

    [Fact]
    public void Lost_air_is_named_in_place_of_the_trips_that_it_disables()
    {
        var rig = new Rig(TankFarm);
        rig.Record(EventTypes.BypassStarted, "P1.BUSH");
        rig.Record(EventTypes.Fault, "AIR");

        var restores = rig.Figures.Now!.Steps.Where(step => step.Do == StepKind.Restore).ToList();

        Assert.Equal(["AIR", "P1.BUSH"], restores.Select(step => step.Id));
        Assert.Contains("needed by T1.TRIP, T2.TRIP", restores[0].Why, StringComparison.Ordinal);
        Assert.Contains("estore AIR and P1.BUSH", rig.Advice.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_needed_after_the_restore_too_is_the_plan_and_each_purchase_has_its_why()
    {
        var rig = new Rig(PlantFile.Load(Repository.File("tests/fixtures/format-1-tank-farm/plant.yaml")));
        rig.AtRest().Set("air_pressure", 6).Record(EventTypes.Failure, "G1.STUCK");
        var advice = rig.Set("t2_bypass", 1).Advice;

        var steps = AdviceWording.PlanSteps(rig.Plant, advice).ToDictionary(step => step.Id, step => step.Why);

        Assert.StartsWith("Restore T2.TRIP", advice.Summary, StringComparison.Ordinal);
        Assert.Matches("Plan: add T1.SWITCH and RELAYS.* 42,000 EUR", advice.Summary);
        Assert.All(steps.Values, why => Assert.Matches("^(for|required by) ", why));
        Assert.Contains(advice.Reasons, reason =>
            reason.StartsWith("T2.SWITCH", StringComparison.Ordinal)
            && reason.EndsWith("only if nothing is restored", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_hazard_that_only_needs_its_trip_back_is_not_called_beyond_help()
    {
        var rig = new Rig(Single());
        rig.Record(EventTypes.BypassStarted, "M");

        Assert.DoesNotContain(rig.Advice.Reasons, reason => reason.Contains("cannot be", StringComparison.Ordinal));
    }

    [Fact]
    public void A_bypassed_instrument_is_restored_by_its_tag_within_its_own_limit()
    {
        var rig = new Rig(
            Plant(
                """
                device_types: {radar: {lambda_du: 1e-6/h}}
                instruments: {LT-A: {type: radar, max_bypass: 72h}, LT-B: {type: radar}}
                causes: {C: {rate: 0.1/y}}
                measures:
                  TRIP:
                    installed: true
                    subsystems: {sensors: {voting: 1oo2, channels: [LT-A, LT-B], beta: 0.05, test_interval: 1y}}
                hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [TRIP]}]}}
                """
            )
        );
        var proposed = WhatIf.Ask(rig.Plant, rig.Evidence, new(Bypass: ["LT-A"]));
        rig.Record(EventTypes.BypassStarted, "LT-A");

        Assert.Equal(["restore LT-A"], Steps(rig.Figures.Now!));
        Assert.Equal((true, 72), (rig.Figures.Now!.Enough, rig.Figures.Now.AllowedHours));
        Assert.Equal((72, rig.Figures.Hazards[0].Current), (proposed.AllowedHours, proposed.Hazards[0].Changed));
        Assert.False(WhatIf.Ask(rig.Plant, rig.Evidence, new(Restore: ["LT-A"])).Advice.Now!.Steps.Any());
        Assert.StartsWith("TRIP works without LT-A", rig.Advice.Reasons[0], StringComparison.Ordinal);

        rig.Record(EventTypes.Fault, "LT-B");

        Assert.Equal(["restore LT-A", "restore LT-B"], Steps(rig.Figures.Now!));
        Assert.Equal("TRIP gets no credit without LT-A and LT-B: restore that first", rig.Advice.Reasons[0]);
    }

    [Fact]
    public void A_what_if_gives_the_time_and_the_cover_that_the_real_bypass_then_gets()
    {
        var real = Bypassed().Figures.Now!;

        var answer = WhatIf.Ask(Tank(), Nothing, new(Bypass: ["TRIP"], Duration: TimeSpan.FromHours(8)));

        Assert.Equal((false, real.AllowedHours, 800), (answer.Tolerable, answer.AllowedHours, answer.CostPerDay));
        Assert.Equal(Steps(real), Steps(answer.Advice.Now!));
        Assert.Contains(answer.Verdict, line =>
            line.EndsWith("enough for the 8 h asked for.", StringComparison.Ordinal)
        );
        Assert.Contains("To cover it, apply WATCH at 800 EUR a day.", answer.Verdict);
        Assert.True(WhatIf.Ask(Tank(), Nothing, new(Bypass: ["TRIP"]) { Apply = ["WATCH"] }).Tolerable);
        Assert.True(WhatIf.Ask(Tank(), Nothing, new(Bypass: ["TRIP"]) { Stop = ["TANK"] }).Tolerable);
    }

    [Fact]
    public void The_cover_is_the_cheapest_of_all_sets_on_seeded_plants()
    {
        var coverable = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var site = new SmallSite(new(seed));
            var now = Plant(site.Text()).Assessed().Now!;
            var cheapest = site.CheapestByEnumeration();

            Assert.True(now.Enough == cheapest.HasValue, $"Seed {seed}: enough is {now.Enough}.");
            Assert.True(
                cheapest is null || now.CostPerDay == cheapest,
                $"Seed {seed}: {now.CostPerDay}, not {cheapest}."
            );
            coverable += cheapest > 0 ? 1 : 0;
        }

        Assert.InRange(coverable, 50, 149);
    }

    private static string[] Steps(NowAdvice now) =>
        [.. now.Steps.Select(step => $"{step.Do.ToString().ToLowerInvariant()} {step.Id}")];

    private static Plants.Plant Tank(string keys = "") =>
        Plant(
            $$$"""
            currency: EUR
            equipment: {TANK: {stop_cost_per_day: 5000}}
            causes: {C: {equipment: TANK, rate: 0.1/y}}
            measures:
              TRIP: {pfd: 2e-3, installed: true{{{keys}}} }
              WATCH: {pfd: 5e-3, temporary: true, cost_per_day: 800}
              SECOND: {pfd: 1e-3, cost: 1}
            hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [TRIP, WATCH, SECOND]}]}}
            """
        );

    private static Rig Bypassed(string keys = "")
    {
        var rig = new Rig(Tank(keys));
        rig.Record(EventTypes.BypassStarted, "TRIP");
        return rig;
    }

    /// <summary>
    /// Seven temporary measures, of which the first two exclude each other, and two stops, for four hazards.
    /// </summary>
    private sealed class SmallSite(Random random)
    {
        private const int Measures = 7;
        private const int Stops = 2;
        private const double Target = 4e-3;

        private readonly int[] costs = [.. Enumerable.Range(0, Measures + Stops).Select(_ => random.Next(0, 20))];
        private readonly double[] pfds = [.. Enumerable.Range(0, Measures).Select(_ => random.Next(1, 4) / 10.0)];

        /// <summary>
        /// For each hazard, the measures of its scenario for each of three causes; the last cannot be stopped.
        /// </summary>
        private readonly int[][][] hazards =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(_ =>
                    Enumerable
                        .Range(0, Stops + 1)
                        .Select(_ => Enumerable.Range(0, Measures).Where(_ => random.Next(2) == 0).ToArray())
                        .ToArray()
                ),
        ];

        public string Text()
        {
            var measures = pfds.Select(
                (pfd, m) =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"M{m}: {{pfd: {pfd}, temporary: true, cost_per_day: {costs[m]}{Rule(m)}}}"
                    )
            );
            string Scenario(int[] layers, int cause) =>
                $"{{cause: C{cause}, measures: [{string.Join(", ", layers.Select(m => $"M{m}"))}]}}";
            var targets = hazards.Select(
                (scenarios, h) =>
                    $"H{h}: {{target: 4e-3/y, scenarios: [{string.Join(", ", scenarios.Select(Scenario))}]}}"
            );
            return $$$"""
                equipment: {E0: {stop_cost_per_day: {{{costs[^2]}}} }, E1: {stop_cost_per_day: {{{costs[^1]}}} }}
                causes: {C0: {equipment: E0, rate: 0.02/y}, C1: {equipment: E1, rate: 0.02/y}, C2: {rate: 0.02/y}}
                measures: { {{{string.Join(", ", measures)}}} }
                hazards: { {{{string.Join(", ", targets)}}} }
                """;
        }

        public int? CheapestByEnumeration() =>
            Enumerable
                .Range(0, 1 << costs.Length)
                .Where(set => (set & 3) != 3 && hazards.All(hazard => Frequency(hazard, set) <= Target * (1 + 1e-9)))
                .Min(set => (int?)costs.Where((_, step) => Has(set, step)).Sum());

        private static string Rule(int measure) => measure == 0 ? ", excludes: [M1]" : "";

        private static bool Has(int set, int step) => ((set >> step) & 1) == 1;

        private double Frequency(int[][] scenarios, int set) =>
            scenarios
                .Where((_, cause) => !Has(set, Measures + cause))
                .Sum(layers => layers.Where(m => Has(set, m)).Aggregate(0.02, (frequency, m) => frequency * pfds[m]));
    }
}

using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Simulator.Scripts;

namespace SisEdge.Simulator.Tests;

/// <summary>The simulator, the examples' register maps and their conditions must agree on what happened.</summary>
public class ScenarioTests
{
    [Theory]
    [InlineData("overheat", "failure PD.H")]
    [InlineData("level-sensor", "failure LV.F")]
    [InlineData("pump-stuck", "failure PD.F")]
    [InlineData("bypass", "bypass_started S3, bypass_ended S3")]
    [InlineData("plc-offline", "")]
    [InlineData("wear-out", "")]
    [InlineData("outages", "bypass_started T2.TRIP, bypass_ended T2.TRIP, fault AIR, fault_cleared AIR")]
    [InlineData(
        "follow-up",
        "test_passed T1.TRIP, stroke T1.TRIP, failure G1.STUCK, demand T1.TRIP, stroke T1.TRIP, spurious_trip T3.TRIP, "
            + "stroke T3.TRIP, "
            + "stroke T3.TRIP, stroke_slow T3.TRIP, failure T2.PARCEL, stroke_slow T2.TRIP, demand_failed T2.TRIP"
    )]
    public void A_scenario_gives_exactly_its_events(string name, string expected)
    {
        for (var seed = 1; seed <= 5; seed++)
        {
            Assert.Equal(
                expected.Split(", ", StringSplitOptions.RemoveEmptyEntries).Order(),
                Play(name, seed).Events.Order()
            );
        }
    }

    [Theory]
    [InlineData("overheat", "D4")]
    [InlineData("plc-offline", "")]
    public void A_scenario_leads_to_its_advice(string name, string add) =>
        Assert.Equal(
            add,
            string.Join(' ', new Advisor().Advise(Rig.Example("fuel-supply").Plant.Plant, Play(name).Evidence).Add)
        );

    [Theory]
    [InlineData("slow-valve", "stroke_slow T3.TRIP, stroke T3.TRIP")]
    [InlineData("spurious-trip", "stroke T3.TRIP, spurious_trip T3.TRIP")]
    [InlineData("demand", "failure G1.STUCK, demand T1.TRIP, stroke T1.TRIP")]
    public void A_quick_fault_is_judged_at_the_speed_of_the_demo_which_then_returns(string fault, string expected)
    {
        var rig = new Rig(new() { Plant = "tank-farm", Speed = 3600 });
        rig.RunTo(1);
        rig.Plant.Set(fault, on: true);
        Assert.Equal((30, 3600), (rig.Plant.PresentSpeed, rig.Plant.Speed));
        Assert.Contains(rig.Plant.Faults, each => each.Id == fault && each.Active);

        rig.RunTo(2);

        Assert.Equal(expected.Split(", ").Order(), rig.Events.Order());
        Assert.Equal(3600, rig.Plant.PresentSpeed);
    }

    [Fact]
    public void Wear_out_alone_changes_the_advice() =>
        Assert.NotEmpty(new Advisor().Advise(Rig.Example("fuel-supply").Plant.Plant, Play("wear-out").Evidence).Add);

    [Fact]
    public void The_tank_farm_meets_its_targets_as_installed()
    {
        var plant = Rig.Example("tank-farm").Plant.Plant;

        var assessment = Assessor.Assess(plant, Evidence.None(DateTimeOffset.UnixEpoch));

        Assert.True(plant.Measures.Count >= 30);
        Assert.All(assessment.Hazards, hazard => Assert.InRange(hazard.Current / hazard.Target, 0.1, 1));
    }

    [Theory]
    [InlineData("bypass")]
    [InlineData("air-loss")]
    [InlineData("failed-demand")]
    public void The_tank_farm_has_a_remedy_when_a_trip_is_out(string fault)
    {
        var rig = new Rig(new() { Plant = "tank-farm" });
        rig.Plant.Set(fault, on: true);
        rig.RunTo(0.2);

        var advice = new Advisor().Advise(Rig.Example("tank-farm").Plant.Plant, rig.Evidence);

        Assert.NotEmpty(advice.Add);
        Assert.All(advice.Hazards, hazard => Assert.True(Tolerance.Meets(hazard.Advised, hazard.Target), hazard.Id));
    }

    [Fact]
    public void The_gateway_files_of_the_fuel_supply_agree_on_its_registers()
    {
        var simulated = Rig.Example("fuel-supply").Gateway.Signals.ToDictionary(signal => signal.Id);

        foreach (var file in (string[])["examples/fuel-supply/gateway.yaml", "hardware/gateway.yaml"])
        {
            var signals = Files.GatewayFile.Read(Repository.File(file)).Gateway.Signals;
            Assert.Equal(simulated.Keys.Order(), signals.Select(signal => signal.Id).Order());
            Assert.All(signals.Where(signal => signal.Device == "plc"), signal =>
                Assert.Equivalent(simulated[signal.Id], signal, strict: true)
            );
        }
    }

    [Fact]
    public void The_manual_names_every_scenario_and_fault()
    {
        var manual = File.ReadAllText(Repository.File("docs/simulator.md"));

        Assert.All(
            Script.Names.Concat(Plants.PlantKind.All.SelectMany(kind => kind.Faults).Select(fault => fault.Id)),
            name => Assert.Contains($"`{name}`", manual)
        );
    }

    private static Rig Play(string name, int seed = 1)
    {
        var script = Script.Load(name, "fuel-supply");
        var rig = new Rig(
            new()
            {
                Plant = script.Plant,
                Speed = script.Speed!.Value,
                Script = script,
                Seed = seed,
            }
        );
        rig.RunTo(script.Steps[^1].At.TotalHours + 1);
        return rig;
    }
}

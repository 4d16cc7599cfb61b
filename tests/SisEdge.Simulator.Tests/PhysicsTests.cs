using CsCheck;
using SisEdge.Core;

namespace SisEdge.Simulator.Tests;

public class PhysicsTests
{
    [Fact]
    public void The_level_rises_while_the_pump_runs_and_falls_while_it_rests()
    {
        var rig = new Rig(new() { Speed = 600 });
        var (level, running) = (rig["level"], rig["pump_running"]);

        rig.RunTo(100, () =>
        {
            Assert.InRange(rig["level"], 29.9, 70);
            Assert.True(running != rig["pump_running"] || (rig["level"] > level) == (running == 1));
            (level, running) = (rig["level"], rig["pump_running"]);
        });
    }

    [Fact]
    public void The_winding_warms_and_cools_with_a_lag_of_twenty_minutes()
    {
        var rig = new Rig(new() { Speed = 1 });
        Assert.Equal(25, rig["winding_temp"]);

        rig.Step(TimeSpan.FromMinutes(20));
        Assert.Equal(25 + (60 * (1 - Math.Exp(-1))), rig["winding_temp"], 0.1);

        while (rig["pump_running"] == 1)
        {
            rig.Step(TimeSpan.FromSeconds(1));
        }

        var warm = rig["winding_temp"];
        rig.Step(TimeSpan.FromMinutes(20));
        Assert.Equal(25 + ((warm - 25) / Math.E), rig["winding_temp"], 0.2);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(144_000)] // One poll for each mean cycle, which would alias if cycles were of one length.
    [InlineData(3e7)]
    public void Polling_sees_the_true_duty_at_any_speed(double speed)
    {
        var rig = new Rig(new() { Speed = speed });
        List<double> running = [];

        rig.RunTo(speed / 36_000 * 4000, () => running.Add(rig["pump_running"]));

        Assert.Equal(0.7, running.Average(), 0.03);
    }

    [Theory]
    [InlineData("fuel-supply", 60)]
    [InlineData("fuel-supply", 3e7)]
    [InlineData("tank-farm", 3600)]
    [InlineData("tank-farm", 3e7)]
    public void A_plant_without_faults_gives_no_events(string plant, double speed)
    {
        var rig = new Rig(new() { Plant = plant, Speed = speed });

        rig.RunTo(speed / 36_000 * 3000);

        Assert.Empty(rig.Events);
    }

    [Fact]
    public void An_hour_meter_counts_only_while_its_pump_runs()
    {
        var rig = new Rig(new() { Plant = "tank-farm", Speed = 360 });
        var running = 0.0;

        rig.RunTo(100, () => running += rig["p1_running"] * 0.01);

        Assert.Equal(running, rig["p1_hours"], 0.2);
        Assert.InRange(running, 38, 42);
    }

    [Fact]
    public void The_state_depends_on_the_seed_and_plant_time_but_not_on_speed_or_polling() =>
        Gen.Select(Gen.Int[0, 1000], Gen.Int[1, 2000], Gen.Int[1, 50])
            .Sample(
                (seed, seconds, polls) =>
                {
                    var once = new Rig(
                        new()
                        {
                            Plant = "tank-farm",
                            Seed = seed,
                            Speed = 3600 * polls,
                        }
                    );
                    var often = new Rig(
                        new()
                        {
                            Plant = "tank-farm",
                            Seed = seed,
                            Speed = 3600,
                        }
                    );
                    once.Step(TimeSpan.FromSeconds(seconds));
                    for (var i = 0; i < polls; i++)
                    {
                        often.Step(TimeSpan.FromSeconds(seconds));
                    }

                    Assert.Equal(seconds * polls, once.Plant.Hours, 1e-6);
                    Assert.All(["t1_level", "t2_level", "t3_level", "p1_hours", "p2_hours"], id =>
                        Assert.Equal(once[id], often[id], 0.011)
                    );
                },
                seed: "0000SisEdge0",
                iter: 30,
                threads: 1
            );

    [Fact]
    public void Another_seed_gives_another_run()
    {
        Rig[] rigs = [new(new() { Seed = 1 }), new(new() { Seed = 2 })];

        Array.ForEach(rigs, rig => rig.Step(TimeSpan.FromMinutes(10)));

        Assert.NotEqual(rigs[0]["level"], rigs[1]["level"]);
    }

    [Fact]
    public void A_new_speed_applies_only_from_then_on()
    {
        var rig = new Rig(new() { Speed = 3600 });
        rig.Step(TimeSpan.FromSeconds(2));

        rig.Plant.Speed = 36_000;
        rig.Step(TimeSpan.FromSeconds(1));

        Assert.Equal(12, rig.Plant.Hours, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(1e9)]
    public void A_speed_out_of_range_is_refused(double speed) =>
        Assert.Contains(
            "speed must be",
            Assert.Throws<BadInputException>(() => new Rig(new() { Speed = speed })).Message
        );
}

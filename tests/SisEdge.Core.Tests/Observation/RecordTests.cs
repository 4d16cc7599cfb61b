using System.Text.Json;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

public class RecordTests
{
    private readonly Rig rig = new Rig(FuelSupply).AtRest().After(100);

    [Fact]
    public void Installing_the_advised_measure_clears_the_advice_and_a_removal_outranks_the_plant_file()
    {
        rig.Record(EventTypes.Failure, "PD.H");
        rig.Record(EventTypes.Installed, "D4");
        Assert.Empty(rig.Restart().Advice.Add);

        rig.Record(EventTypes.Removed, "D3");

        Assert.Equal(MeasureState.NotInstalled, rig.Figures.Measure("D3").State);
        Assert.Equal(["D3"], rig.Advice.Add);
    }

    [Fact]
    public void A_new_option_starts_its_own_test_clock()
    {
        var farm = new Rig(TankFarm).After(2 * Year);

        farm.Record(EventTypes.Installed, "T1.TRIP:double");

        var trip = farm.After(5).Figures.Measure("T1.TRIP");
        Assert.Equal(("double", 5, trip.DesignPfd), (trip.Option, trip.FollowUp!.Test!.SinceHours, trip.Pfd));
    }

    [Fact]
    public void A_void_says_who_and_why_and_deletes_nothing()
    {
        var wrong = rig.Set("winding_temp", 140).Events[0];

        var voiding = rig.Restart().Void(wrong);

        Assert.Equal((wrong.Sequence, "tester", "a mistake"), (voiding.Voids, voiding.By, voiding.Note));
        Assert.Equal([EventTypes.Failure, EventTypes.Void], rig.Set("winding_temp", 140).Types);
        Assert.Empty(rig.Advice.Add);
        Assert.Throws<BadInputException>(() => rig.Void(wrong));
        Assert.Throws<BadInputException>(() => rig.Void(voiding));
    }

    [Fact]
    public void Voiding_any_record_gives_the_figures_of_a_plant_in_which_it_was_never_made()
    {
        string[] types =
        [
            EventTypes.TestPassed,
            EventTypes.TestFailed,
            EventTypes.Demand,
            EventTypes.DemandFailed,
            EventTypes.Repair,
            EventTypes.Replacement,
            EventTypes.Fault,
        ];
        static string Json(Rig of) => JsonSerializer.Serialize(of.Figures, CoreJson.Compact.Assessment);
        for (var seed = 0; seed < 50; seed++)
        {
            var dice = new RandomPlants(seed);
            var (mended, clean, mistake) = (new Rig(TankFarm), new Rig(TankFarm), dice.Random.Next(12));
            for (var step = 0; step < 12; step++)
            {
                var (type, subject) = dice.Chance(0.3)
                    ? dice.Pick(
                        (EventTypes.Failure, "P1.LEAK"),
                        (EventTypes.Replacement, "P1"),
                        (EventTypes.Fault, "AIR")
                    )
                    : (dice.Pick(types), dice.Pick("T1.TRIP", "T2.TRIP", "T1.VENT"));
                mended.After(1000).Record(type, subject);
                clean.After(1000);
                _ = step == mistake ? null : clean.Record(type, subject);
            }

            mended.Void(mended.Events[mistake]);

            Assert.Equal(Json(clean), Json(mended));
        }
    }

    [Fact]
    public void A_record_counts_from_when_it_happened_and_an_earlier_repair_does_not_mend_a_later_fault()
    {
        var valve = new Rig(Single("pfd: 0.01, test_interval: 1y")).After(1000);
        valve.Record(EventTypes.Fault, "M", new(At: valve.Now.AddHours(-10)));

        valve.Record(EventTypes.TestPassed, "M", new(At: valve.Now.AddHours(-300)));
        valve.Record(EventTypes.TestPassed, "M", new(At: valve.Now.AddHours(-600)));
        valve.Record(EventTypes.Repair, "M", new(At: valve.Now.AddHours(-20)));

        Assert.Equal((300, MeasureState.Failed), (valve.Life.Test!.SinceHours, valve.Figures.Measures[0].State));
    }

    [Fact]
    public void A_measure_cannot_be_installed_beside_one_that_excludes_it()
    {
        var plant = Plant(
            """
            causes: {C: {rate: 0.1/y}}
            measures: {A: {cost: 1, pfd: 0.1, installed: true, excludes: [B]}, B: {cost: 1, pfd: 0.1}}
            hazards: {H: {target: 1/y, scenarios: [{cause: C, measures: [A, B]}]}}
            """
        );

        Assert.Contains(
            "record A as removed",
            Assert.Throws<BadInputException>(() => new Rig(plant).Record(EventTypes.Installed, "B")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_record_that_makes_no_sense_is_refused_with_a_remedy_and_changes_nothing()
    {
        (string Type, string Subject, Command? Details, string Words)[] refused =
        [
            ("explosion", "S3", null, "the types are"),
            (EventTypes.Failure, "PD.X", null, "It has PD.H, PD.F"),
            (EventTypes.Failure, "S3", null, "record a fault"),
            (EventTypes.Failure, "PD.H", new(By: " "), "needs 'by'"),
            (EventTypes.Failure, "PD.H", new(At: rig.Now.AddHours(1)), "in the future"),
            (EventTypes.Failure, "PD.H", new(Note: new('x', 2001)), "shorten it"),
            (EventTypes.TestPassed, "D4", null, "not installed"),
            (EventTypes.TestPassed, "S3", new(Parts: ["valves"]), "plain PFD"),
            (EventTypes.TestPassed, "S3", new(Seconds: 3), "leave them out"),
            (EventTypes.Stroke, "S3", null, "needs the seconds"),
            (EventTypes.Stroke, "S3", new(Seconds: double.NaN), "must be a number"),
            (EventTypes.BypassEnded, "S3", null, "not bypassed"),
            (EventTypes.Void, "1", new(At: rig.Now.AddHours(-1), Note: "late"), "takes effect when it is recorded"),
            (EventTypes.Void, "1", null, "says why"),
            (EventTypes.Void, "9", new(Note: "wrong"), "no event '9'"),
        ];

        Assert.All(refused, record =>
            Assert.Contains(
                record.Words,
                Assert.Throws<BadInputException>(() => rig.Record(record.Type, record.Subject, record.Details)).Message,
                StringComparison.Ordinal
            )
        );
        Assert.Empty(rig.Events);
        Assert.Same(Tallies.None, rig.Evidence.Tallies);
    }
}

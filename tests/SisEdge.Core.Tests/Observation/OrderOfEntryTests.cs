using System.Text.Json;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Counting;
using static SisEdge.Core.Observation.EventTypes;

namespace SisEdge.Core.Tests.Observation;

/// <summary>Seeded lists of dated records. Many share a date, and some lie before the ledger began.</summary>
public class OrderOfEntryTests
{
    private const int Seeds = 30;
    private const int Days = 500;

    private static readonly string[] OnAnyDevice =
    [
        TestPassed,
        TestFailed,
        Fault,
        Repair,
        Repair,
        Replacement,
        BypassStarted,
        BypassEnded,
    ];

    [Fact]
    public void Any_order_of_entry_gives_the_same_figures_and_so_does_one_batch()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var dice = new RandomPlants(seed);
            var records = Records(dice);
            var inDateOrder = Figures(Entered(records.OrderBy(record => record.At)));
            var batched = Entered([]);

            Assert.True(batched.Record(new Batch("list", "tester", "list.csv") { Records = records }).Ok);

            Assert.Equal(inDateOrder, Figures(Entered(records.OrderBy(_ => dice.Random.Next()))));
            Assert.Equal(inDateOrder, Figures(batched));
        }
    }

    [Fact]
    public void Records_and_their_voids_leave_no_trace()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var dice = new RandomPlants(seed);
            var records = Records(dice);
            var rig = Entered(records);
            var wrong = Enumerable.Range(0, records.Count).Where(_ => dice.Chance(0.2)).ToList();

            wrong.ForEach(index => rig.Void(rig.Events[index]));

            Assert.Equal(Figures(Entered(records.Where((_, index) => !wrong.Contains(index)))), Figures(rig));
        }
    }

    [Fact]
    public void A_restart_anywhere_changes_nothing_and_the_saved_sum_is_that_of_the_events()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var dice = new RandomPlants(seed);
            Rig[] rigs = [new(TaggedSite.Plant), new(TaggedSite.Plant)];
            (string Signal, double? Value)[] signals = [.. TaggedSite.Plant.Signals().Select(id => (id, (double?)0))];
            Array.ForEach(rigs, rig => rig.Set(signals));
            foreach (var record in Records(dice))
            {
                signals[dice.Random.Next(signals.Length)].Value = dice.Random.Next(2);
                var daysLate = dice.Pick(0.5, 0.5, 3, 40);
                foreach (var rig in rigs)
                {
                    rig.After(240, signals).After(12).After(12);
                    rig.RecordLate(daysLate, record.Type!, record.Subject!, record);
                }

                _ = dice.Chance(0.3) ? rigs[1].Restart().Set(signals) : null;
            }

            var saved = rigs[1].Evidence;
            var recounted = saved with { Tallies = Recount.Of(rigs[1].Events, TaggedSite.Plant, saved.Counters) };
            Assert.Equal(rigs[0].Types, rigs[1].Types);
            Assert.Equal(Figures(rigs[0]), Figures(rigs[1]));
            Assert.Equal(Figures(saved), Figures(recounted));
        }
    }

    private static string Figures(Rig rig) => Figures(rig.Evidence);

    /// <summary>To ten digits, since sums of hours round by their order.</summary>
    private static string Figures(Evidence evidence)
    {
        var assessment = Core.Risk.Assessor.Assess(TaggedSite.Plant, evidence);
        var json = JsonSerializer.Serialize(assessment, CoreJson.Compact.Assessment);
        return System.Text.RegularExpressions.Regex.Replace(json, @"\d+\.\d{10,}(E-\d+)?", number =>
            FormattableString.Invariant($"{double.Parse(number.Value, provider: null):G10}")
        );
    }

    private static Rig Entered(IEnumerable<Command> records)
    {
        var rig = new Rig(TaggedSite.Plant).After(Days * 24);
        foreach (var record in records)
        {
            rig.Record(record.Type!, record.Subject!, record);
        }

        return rig;
    }

    private static List<Command> Records(RandomPlants dice)
    {
        Command About(string type, params string[] subjects) => new(Type: type, Subject: dice.Pick(subjects));

        Command Next() =>
            dice.Random.Next(10) switch
            {
                0 => About(Failure, "FILL"),
                1 => About(dice.Pick(Fault, Repair), "AIR"),
                2 => About(dice.Pick(Applied, Lifted), "WATCH", "PUMP"),
                3 => About(IntervalSet, "XV", "VENT", "PRESSURE/switch") with { Interval = dice.Pick("6mo", "3y") },
                4 => About(Installed, "VENT:large", "VENT:small"),
                5 => About(dice.Pick(Demand, DemandFailed), "LEVEL", "PRESSURE", "VENT"),
                6 => About(dice.Pick(PartialTestPassed, PartialTestFailed), "XV", "LEVEL"),
                _ => About(dice.Pick(OnAnyDevice), "LEVEL", "PRESSURE", "VENT", "LT-A", "XV"),
            };

        return
        [
            .. Enumerable
                .Range(0, 30)
                .Select(index =>
                    Next() with
                    {
                        Id = $"WO-{index}",
                        At = Sample.Start.AddDays(dice.Random.Next(-5, 25) * 20),
                        Force = true,
                    }
                ),
        ];
    }
}

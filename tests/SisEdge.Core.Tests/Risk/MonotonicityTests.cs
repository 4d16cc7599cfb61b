using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Tests.Risk;

/// <summary>Bad news never lowers a risk, whatever the plant has been through.</summary>
public class MonotonicityTests
{
    private const int Plants = 300;

    [Fact]
    public void One_more_failure_never_lowers_a_risk() =>
        NeverLowers((rig, dice) => rig.Record(EventTypes.Failure, dice.Pick(rig.Plant.Causes).Id));

    [Fact]
    public void A_bypass_never_lowers_a_risk() =>
        NeverLowers((rig, dice) => OnSomeMeasure(rig, dice, EventTypes.BypassStarted));

    [Theory]
    [InlineData(EventTypes.TestFailed)]
    [InlineData(EventTypes.DemandFailed)]
    public void A_failed_trial_never_lowers_a_risk_even_once_it_is_repaired(string type) =>
        NeverLowers(
            (rig, dice) =>
            {
                if (OnSomeMeasure(rig, dice, type) is { } failed)
                {
                    rig.Record(EventTypes.Repair, failed.Subject);
                }
            }
        );

    [Fact]
    public void Unobserved_time_never_lowers_a_risk() =>
        NeverLowers((rig, dice) => rig.Dropout(dice.Random.NextDouble() * 20 * Sample.Year));

    [Fact]
    public void Longer_test_intervals_never_lower_a_risk() =>
        NeverLowers(
            (rig, dice) =>
            {
                var factor = dice.Pick(1.01, 3, 100);
                var longer = TestIntervals
                    .Of(rig.Plant)
                    .Where(each => each.UsedBy.Any(user => rig.Plant.Measures[user.Measure].Installed == user.Option))
                    .ToDictionary(each => each.Id, each => each.Interval * factor);
                rig.Restart(edited: WithLaterRenewals(rig.Plant.WithIntervals(longer), factor));
            }
        );

    // Renewals are part of the calendar. Left as they are, they could meet the longer tests less often.
    private static Plant WithLaterRenewals(Plant plant, double factor)
    {
        MeasureOption Later(MeasureOption option) =>
            option with
            {
                Subsystems =
                [
                    .. option.Subsystems.Select(part => part with { MissionTime = part.MissionTime * factor }),
                ],
            };
        return plant with
        {
            Measures =
            [
                .. plant.Measures.Select(measure => measure with { Options = [.. measure.Options.Select(Later)] }),
            ],
        };
    }

    private static PlantEvent? OnSomeMeasure(Rig rig, RandomPlants dice, string type) =>
        rig.Plant.Measures.Where(measure => measure.Installed is not null).ToList() is [_, ..] installed
            ? rig.Record(type, dice.Pick(installed).Id)
            : null;

    private static void NeverLowers(Action<Rig, RandomPlants> badNews)
    {
        var raised = 0;
        for (var seed = 0; seed < Plants; seed++)
        {
            var dice = new RandomPlants(seed);
            var rig = new Rig(dice.Next()).Set("anything", 1);
            for (var step = dice.Random.Next(6); step > 0; step--)
            {
                rig.After(dice.Random.NextDouble() * 2 * Sample.Year);
                OnSomeMeasure(rig, dice, dice.Pick(EventTypes.TestPassed, EventTypes.Demand, EventTypes.Replacement));
                rig.Record(EventTypes.Failure, dice.Pick(rig.Plant.Causes).Id);
            }

            var before = rig.Figures.Hazards;
            badNews(rig, dice);

            var pairs = before.Zip(rig.Figures.Hazards, (was, now) => (Was: was.Current, Now: now.Current)).ToList();
            Assert.All(pairs, pair =>
                Assert.True(Tolerance.Meets(pair.Was, pair.Now), $"Seed {seed} fell from {pair.Was} to {pair.Now}.")
            );
            raised += pairs.Exists(pair => pair.Now > pair.Was * 1.0001) ? 1 : 0;
        }

        Assert.InRange(raised, Plants / 5, Plants);
    }
}

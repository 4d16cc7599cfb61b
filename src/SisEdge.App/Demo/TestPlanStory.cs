using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.App.Demo;

/// <summary>
/// The demo's second part, on the day tanks. It only makes records; what it prints is the advice that follows.
/// </summary>
/// <param name="pause">Gives the reader time between two chapters.</param>
internal sealed class TestPlanStory(RecordedPlant site, Narrator narrator, Func<CancellationToken, Task> pause)
{
    public const string Example = "day-tanks";

    private const string Trip = "A.TRIP";
    private const double NightHours = 10;
    private const double MostYears = 30;

    /// <summary>The planned interval of the trips, which are all tested on one day.</summary>
    private double IntervalHours =>
        Assessor.Assess(site.Plant, site.Evidence).Measures.Min(measure => measure.FollowUp?.Test?.IntervalHours) ?? 0;

    public async Task RunAsync(CancellationToken cancel)
    {
        Bypass(cancel);
        await pause(cancel);
        CleanTests(cancel);
        await pause(cancel);
        FailedTest(cancel);
    }

    private void Bypass(CancellationToken cancel)
    {
        narrator.Heading(
            $"7. Another plant, run from records alone: three day tanks. {Trip} is bypassed for the night"
        );
        site.Record(EventTypes.BypassStarted, Trip);
        var advice = site.Advise(cancel);
        narrator.Tell(advice);
        var cover = advice.Now!.Steps.Where(step => step.Do != StepKind.Restore).Select(step => step.Id).ToList();
        cover.ForEach(id => site.Record(EventTypes.Applied, id));
        site.Wait(NightHours);
        site.Record(EventTypes.BypassEnded, Trip);
        narrator.Line($"The shift applies {Figures.List(cover)}. In the morning the bypass is taken off.");
        narrator.Tell(site.Advise(cancel));
        cover.ForEach(id => site.Record(EventTypes.Lifted, id));
    }

    private void CleanTests(CancellationToken cancel)
    {
        narrator.Heading("8. Year after year, every proof test of the three valves passes");
        var rounds = 0;
        Advice advice;
        do
        {
            site.Wait(IntervalHours - (rounds++ == 0 ? site.Hours : 0));
            TestAll(failing: null);
            advice = site.Advise(cancel);
        } while (advice.Plan is not { Saving: > 0 } && site.Hours < MostYears * Rate.HoursPerYear);

        narrator.Line($"After {Figures.Hours(site.Hours)} and {rounds} clean tests of each valve:");
        narrator.Tell(advice);
        foreach (var interval in advice.Plan?.Intervals ?? [])
        {
            site.Record(EventTypes.IntervalSet, interval.Id, FormattableString.Invariant($"{interval.ToHours}h"));
        }

        narrator.Line("The engineer adopts the plan.");
    }

    private void FailedTest(CancellationToken cancel)
    {
        narrator.Heading($"9. At the next test the valve of {Trip} fails, and is repaired");
        site.Wait(IntervalHours);
        TestAll(failing: Trip);
        site.Record(EventTypes.Repair, Trip);
        site.Record(EventTypes.TestPassed, Trip);
        narrator.Tell(site.Advise(cancel));
    }

    private void TestAll(string? failing)
    {
        foreach (var trip in site.Plant.Measures.Where(measure => !measure.Temporary))
        {
            site.Record(trip.Id == failing ? EventTypes.TestFailed : EventTypes.TestPassed, trip.Id);
        }
    }
}

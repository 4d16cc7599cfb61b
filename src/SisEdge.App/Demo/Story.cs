using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Simulator;

namespace SisEdge.App.Demo;

/// <summary>
/// The demo's first minute. It only does things to the simulated plant; what follows is the service's own answer.
/// </summary>
internal sealed class Story(Simulation simulation, Narrator narrator, TimeProvider time)
{
    public const string Plant = "fuel-supply";

    private const string PumpCause = "PD.H";

    /// <summary>About a year for each second.</summary>
    private const double FastForward = 3e7;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public async Task RunAsync(Plant plant, bool scripted, CancellationToken cancel)
    {
        if (scripted)
        {
            Design(plant, cancel);
            await RunningAsync(cancel);
            await BypassAsync(cancel);
            await OutageAsync(cancel);
            await OverheatAsync(cancel);
            await WearOutAsync(cancel);
            var dayTanks = new RecordedPlant(DemoFiles.PlantOf(TestPlanStory.Example), time.GetUtcNow());
            await new TestPlanStory(dayTanks, narrator, stop => Task.Delay(Pause, time, stop)).RunAsync(cancel);
        }

        narrator.Heading(
            (scripted ? "That was the story. The fuel supply plant" : "The plant")
                + " keeps running: inject faults from the dashboard."
        );
        await narrator.FollowAsync(_ => false, Timeout.InfiniteTimeSpan, cancel);
    }

    private void Design(Plant plant, CancellationToken cancel)
    {
        narrator.Heading("1. At the desk, the paper's example: the cheapest design that meets every target");
        Advice Solve(SolveMethod method) =>
            new Advisor().Advise(
                plant,
                Evidence.None(time.GetUtcNow()),
                new()
                {
                    FromScratch = true,
                    Solve = new() { Method = method },
                },
                cancel
            );

        var sampled = Solve(SolveMethod.CrossEntropy);
        narrator.Line(
            $"The paper's cross-entropy method finds {Purchase(plant, sampled)} "
                + $"in {Figures.Count(sampled.Convergence?.Count ?? 0, "iteration")}."
        );
        var design = Solve(SolveMethod.Exact);
        narrator.Line(
            $"The exact search gives {Purchase(plant, design)}: {AdviceWording.Proof(design, plant.Currency)}."
        );
        narrator.Line(Narrator.Hazards(design, hazard => hazard.Advised));
    }

    private static string Purchase(Plant plant, Advice advice) =>
        $"{Figures.List(advice.Add)} {Figures.At(advice.Cost, plant.Currency)}";

    private async Task RunningAsync(CancellationToken cancel)
    {
        narrator.Heading(
            "2. The plant runs as installed. Pump hours rise while the pump runs, and its estimated failure rate falls"
        );
        await narrator.FollowAsync(state => state.Advice.Quality == AdviceQuality.Good, Patience, cancel);
        for (var look = 0; look < 3; look++)
        {
            await PauseAsync(cancel);
            TellPump();
        }
    }

    private async Task BypassAsync(CancellationToken cancel)
    {
        narrator.Heading("3. Someone bypasses the emergency drain valve S3");
        await SetAsync("bypass", true, state => state.Advice is { Unavailable.Count: > 0, Add.Count: > 0 }, cancel);
        narrator.Line($"To do without S3 for good would take {Purchase(narrator.State.Plant, narrator.State.Advice)}.");
        narrator.Line("The bypass is taken off.");
        await SetAsync("bypass", false, state => state.Advice.Unavailable.Count == 0, cancel);
    }

    private async Task OutageAsync(CancellationToken cancel)
    {
        narrator.Heading("4. The PLC goes away, and the hours stop");
        simulation.Set("plc-offline", true);
        await narrator.FollowAsync(state => state.Advice.Quality == AdviceQuality.Degraded, Patience, cancel);
        TellPump();
        await PauseAsync(cancel);
        TellPump();
        narrator.Line("The PLC comes back.");
        await SetAsync("plc-offline", false, state => state.Advice.Quality == AdviceQuality.Good, cancel);
    }

    private async Task OverheatAsync(CancellationToken cancel)
    {
        narrator.Heading("5. The pump overheats, once");
        var before = Failures(narrator.State);
        await SetAsync("overheat", true, state => Failures(state) > before, cancel);
        simulation.Set("overheat", false);
    }

    private async Task WearOutAsync(CancellationToken cancel)
    {
        narrator.Heading("6. Years pass, about one each second. Nothing fails, but the pump wears");
        var (before, speed) = (narrator.State.Advice.Add, simulation.Speed);
        simulation.Speed = Math.Max(speed, FastForward);
        await narrator.FollowAsync(state => state.Advice.Add.Except(before).Any(), Patience, cancel);
        simulation.Speed = speed;
        TellPump();
    }

    private async Task SetAsync(string fault, bool active, Func<LiveState, bool> until, CancellationToken cancel)
    {
        simulation.Set(fault, active);
        await narrator.FollowAsync(until, Patience, cancel);
        await PauseAsync(cancel);
    }

    private Task PauseAsync(CancellationToken cancel) => narrator.FollowAsync(_ => false, Pause, cancel);

    private void TellPump()
    {
        var state = narrator.State;
        var rate = state.Assessment.Causes.First(cause => cause.Id == PumpCause);
        var after = $"After {Figures.Hours(state.Evidence.Hours)}";
        narrator.Line(
            FormattableString.Invariant(
                $"{after}: {rate.OperatingHours:#,0.0} pump hours; overheating is estimated at {rate.Estimate:F6}/y"
            )
        );
    }

    private static int Failures(LiveState state) => state.Assessment.Causes.Sum(cause => cause.Failures);
}

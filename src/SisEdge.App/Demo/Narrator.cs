using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Units;

namespace SisEdge.App.Demo;

/// <summary>Prints what the service publishes. It works out nothing itself.</summary>
internal sealed class Narrator(LiveFeed feed, TextWriter output, TimeProvider time)
{
    private const int MostHazards = 4;
    private const int MostReasons = 4;

    private string? told;

    public LiveState State => feed.Current!;

    public void Heading(string text) => output.WriteLine($"\n{text}");

    public void Line(string text) => output.WriteLine($"   {text}");

    /// <summary>Tells each change of advice until the state is as wanted, or the time is up.</summary>
    public async Task FollowAsync(Func<LiveState, bool> until, TimeSpan most, CancellationToken cancel)
    {
        using var limit = new CancellationTokenSource(most, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancel);
        try
        {
            LiveState? state = null;
            do
            {
                state = await feed.NextAsync(state, either.Token);
                Tell(state.Advice);
            } while (!until(state));
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // The time is up.
        }
    }

    public static string Hazards(Advice advice, Func<HazardAdvice, double> figure) =>
        string.Join(
            "; ",
            advice
                .Hazards.OrderByDescending(hazard => figure(hazard) / hazard.Target)
                .Take(MostHazards)
                .Select(hazard =>
                    $"{hazard.Id} {Figures.PerYear(figure(hazard))} (target {Figures.PerYear(hazard.Target)}"
                    + (Core.Risk.Tolerance.Meets(figure(hazard), hazard.Target) ? ")" : ", OVER)")
                )
        );

    private void Tell(Advice advice)
    {
        if (advice.Summary == told)
        {
            return;
        }

        told = advice.Summary;
        Line($"ADVICE{(advice.Quality == AdviceQuality.Degraded ? " (degraded)" : "")}: {advice.Summary}");
        Line($"  {Hazards(advice, hazard => hazard.Current)}");
        foreach (var reason in advice.Reasons.Take(MostReasons))
        {
            Line($"  - {reason}");
        }
    }
}

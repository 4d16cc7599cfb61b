using System.Text.RegularExpressions;
using SisEdge.App.Terminal;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.App.Demo;

/// <summary>Prints what the service publishes. It works out nothing itself.</summary>
internal sealed partial class Narrator(LiveFeed feed, TextWriter output, TimeProvider time)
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
                TellIfNew(state.Advice);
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

    public void Tell(Advice advice)
    {
        var judgement = Safety.Of(advice);
        var quality = advice.Quality == AdviceQuality.Degraded ? " (degraded)" : "";
        Line($"ADVICE{quality}: {advice.Summary}");
        Line($"  Verdict {VerdictView.Word(judgement.Verdict)}: {Hazards(advice, hazard => hazard.Current)}");
        string?[] details =
        [
            .. judgement.Cautions.Take(MostReasons).Select(caution => caution.Text),
            advice.Now is { Bypasses.Count: > 0 } now ? AdviceWording.TimeAllowed(now)?.TrimEnd('.') : null,
            .. AdviceWording.Reasons(advice).Take(MostReasons),
        ];
        foreach (var detail in details.OfType<string>())
        {
            Line($"  - {detail}");
        }
    }

    /// <summary>A countdown alone is no news, so it is left out of the comparison.</summary>
    private void TellIfNew(Advice advice)
    {
        var gist = Countdown().Replace(advice.Summary, "");
        if (gist != told)
        {
            told = gist;
            Tell(advice);
        }
    }

    [GeneratedRegex(@" within [\d.]+ (min|h|d|y)\b")]
    private static partial Regex Countdown();
}

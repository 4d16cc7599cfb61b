using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Verdicts;

/// <summary>A plant's verdict, ready to show.</summary>
/// <param name="Headline">The verdict and its reasons in one line, without a full stop.</param>
/// <param name="Cautions">Those of all hazards, each once, the most urgent first.</param>
public sealed record Judgement(Verdict Verdict, string Headline, IReadOnlyList<Caution> Cautions)
{
    public bool AllClear => Verdict == Verdict.Met;
}

/// <summary>
/// The one place that decides whether a plant may be shown as safe. Figures that are not current, because the service
/// has stopped, stalled or gone silent, are never an all-clear; a hazard last known to be over target stays over.
/// </summary>
public static class Safety
{
    private const int MostNamed = 5;
    private const double DefaultHeartbeatSeconds = 60;
    private const double SlackSeconds = 10;

    private static readonly string[] MostUrgentFirst =
    [
        CautionCodes.CauseActive,
        CautionCodes.NotRunning,
        CautionCodes.SignalsLost,
        CautionCodes.EvidenceOrphaned,
        CautionCodes.TargetRelaxed,
        CautionCodes.PastYearOver,
    ];

    /// <summary>Whether published advice still holds: it does until two heartbeats have been missed.</summary>
    public static bool IsCurrent(Advice advice, DateTimeOffset now) =>
        advice.Time is { } time
        && Math.Abs((now - time).TotalSeconds)
            <= (2 * (advice.HeartbeatSeconds ?? DefaultHeartbeatSeconds)) + SlackSeconds;

    /// <param name="state">Null until the service has its first figures.</param>
    /// <param name="current">False if the service has stalled or cannot be reached.</param>
    public static Judgement Of(LiveState? state, bool current = true) =>
        state is null ? NothingKnown() : Of(state.Assessment, current);

    /// <param name="current">False if the figures are only the last known.</param>
    public static Judgement Of(Assessment assessment, bool current = true) =>
        Judge(
            assessment.Plant,
            assessment.Verdict,
            [.. assessment.Hazards.Where(hazard => !hazard.Met).Select(hazard => hazard.Id)],
            assessment.Hazards.SelectMany(hazard => Telling(hazard.Cautions, hazard.Current, hazard.PastYear)),
            current
        );

    /// <param name="advice">Null if none has been heard. Advice that names no verdict is judged by its figures.</param>
    /// <param name="current">False if the advice is old, or its gateway is offline.</param>
    public static Judgement Of(Advice? advice, bool current = true)
    {
        if (advice is null)
        {
            return NothingKnown();
        }

        var cautions = advice.Hazards.SelectMany(hazard => Telling(hazard.Cautions, hazard.Current, hazard.PastYear));
        var stated = advice.Verdict ?? Verdict.Met;
        if (advice is { Verdict: null, Quality: AdviceQuality.Degraded })
        {
            stated = Verdict.Caution;
            cautions = [new(CautionCodes.SignalsLost, advice.Plant, "Signals are missing")];
        }

        return Judge(
            advice.Plant,
            Worst(advice.Hazards.Select(hazard => Of(hazard)).Append(stated)),
            [.. advice.Hazards.Where(hazard => !hazard.Met).Select(hazard => hazard.Id)],
            cautions,
            current
        );
    }

    /// <param name="current">False if the figures are only the last known.</param>
    public static Verdict Of(HazardAssessment hazard, bool current = true) => Aged(hazard.Verdict, current);

    /// <param name="current">False if the advice is old, or its gateway is offline.</param>
    public static Verdict Of(HazardAdvice hazard, bool current = true)
    {
        var byFigures = Of(hazard.Current, hazard.WorstCase ?? hazard.Current, hazard.Target, hazard.Cautions);
        return Aged(Worst([byFigures, hazard.Verdict ?? byFigures]), current);
    }

    /// <summary>"met", "caution" or "over", as in JSON.</summary>
    public static string Word(Verdict verdict) =>
        verdict switch
        {
            Verdict.Met => "met",
            Verdict.Caution => "caution",
            _ => "over",
        };

    internal static Verdict Of(double frequency, double worstCase, double target, IReadOnlyList<Caution>? cautions) =>
        !Tolerance.Meets(frequency, target) ? Verdict.Over
        : cautions is { Count: > 0 } || !Tolerance.Meets(worstCase, target) ? Verdict.Caution
        : Verdict.Met;

    internal static Verdict Worst(IEnumerable<Verdict> verdicts) =>
        verdicts.Aggregate(Verdict.Met, (worst, next) => next < worst ? next : worst);

    /// <summary>Leaves out a past year that only repeats the present figure of a hazard that is over target.</summary>
    private static IEnumerable<Caution> Telling(IReadOnlyList<Caution>? cautions, double current, double? pastYear) =>
        (cautions ?? []).Where(caution => caution.Code != CautionCodes.PastYearOver || pastYear != current);

    private static Verdict Aged(Verdict verdict, bool current) =>
        verdict == Verdict.Met && !current ? Verdict.Caution : verdict;

    private static Judgement NothingKnown()
    {
        Caution silent = new(CautionCodes.NotRunning, "", "No figures have come from the service");
        return new(Verdict.Caution, "Caution: no figures have come from the service", [silent]);
    }

    private static Judgement Judge(string plant, Verdict verdict, string[] over, IEnumerable<Caution> all, bool current)
    {
        List<Caution> cautions =
        [
            .. all.Distinct().OrderBy(caution => (uint)Array.IndexOf(MostUrgentFirst, caution.Code)),
        ];
        if (!current && !cautions.Exists(caution => caution.Code == CautionCodes.NotRunning))
        {
            cautions.Insert(0, new(CautionCodes.NotRunning, plant, "The service is silent, so the figures are old"));
        }

        verdict = Aged(verdict, current);
        var reasons = CautionSummary.Of(cautions, over);
        var headline = verdict switch
        {
            Verdict.Met => "Every hazard meets its target",
            Verdict.Caution => $"Caution: {reasons ?? "a hazard may be over target"}",
            _ => "Over target"
                + (over.Length == 0 ? "" : $": {Figures.List(over, MostNamed)}")
                + (reasons is null ? "" : $"; {reasons}"),
        };
        return new(verdict, headline, cautions);
    }
}

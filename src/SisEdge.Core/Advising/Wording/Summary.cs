using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

/// <summary>
/// The advice in one line, for someone who will read nothing else: the steps for now, and then the plan.
/// </summary>
internal static class Summary
{
    private const int MostNamed = 5;

    public static string Of(Advice advice, string? currency)
    {
        var body = Body(advice, currency);
        var text = (advice.Quality, InDoubt(advice)) switch
        {
            (AdviceQuality.Degraded, []) => $"Signals are missing, so this is the last known state: {body}.",
            (AdviceQuality.Degraded, var doubtful) =>
                $"Signals are missing, and {Figures.List(doubtful, MostNamed)} may be over target. "
                    + $"In the last known state: {body}.",
            _ => $"{Capital(body)}.",
        };

        // A caution comes first where nothing else in the line would alarm its reader.
        var leads = advice is { Verdict: Verdict.Caution, Quality: not AdviceQuality.Degraded };
        return Warning(advice) is not { } warning ? text
            : leads ? $"{warning}. {text}"
            : $"{text} {warning}.";
    }

    /// <summary>The hazards that meet their targets only if measures of unknown state are in service.</summary>
    public static string[] InDoubt(Advice advice) =>
        [
            .. advice
                .Hazards.Where(hazard => hazard.Met && !Tolerance.Meets(hazard.WorstCase ?? 0, hazard.Target))
                .Select(hazard => hazard.Id),
        ];

    private static string Capital(string clause) => char.ToUpperInvariant(clause[0]) + clause[1..];

    private static string Body(Advice advice, string? currency)
    {
        var allClear = advice.Verdict == Verdict.Met;
        var now = advice.Now is null ? null : NowSummary.Of(advice.Now, allClear, currency);
        var plan = PlanSummary.Of(advice, currency);
        return (now, plan) switch
        {
            (null, null) when allClear => "every hazard meets its target, and there is nothing to add",
            (null, null) when advice.Verdict == Verdict.Caution => "there is nothing to add",
            (null, null) => $"over target: {Figures.List(advice.Now?.StillOver ?? [], MostNamed)}",
            (null, _) when allClear => $"every hazard meets its target. Plan: {plan}",
            (null, _) => plan,
            (_, null) => now,
            _ => $"{now}. Plan: {plan}",
        };
    }

    /// <summary>With a hazard over target, only a cause under way is worth the space.</summary>
    private static string? Warning(Advice advice)
    {
        var judgement = Safety.Of(advice);
        if (judgement.Verdict == Verdict.Over)
        {
            var active = judgement.Cautions.Where(caution => caution.Code == CautionCodes.CauseActive);
            return CautionSummary.Of(active, over: []);
        }

        var untold = judgement.Cautions.Where(caution =>
            advice.Quality != AdviceQuality.Degraded || caution.Code != CautionCodes.SignalsLost
        );
        return CautionSummary.Of(untold, over: []) is { } reasons ? $"Caution: {reasons}" : null;
    }
}

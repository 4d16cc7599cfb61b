using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>The advice in one line, for someone who will read nothing else.</summary>
internal static class Summary
{
    public static string Of(Advice advice, string? currency)
    {
        List<string> steps = [];
        if (advice.Test.Count > 0)
        {
            steps.Add($"test {Figures.List(advice.Test)}");
        }

        if (advice.Add.Count > 0)
        {
            steps.Add($"add {Figures.List(advice.Add)} at {Figures.Cost(advice.Cost, currency)}");
        }

        var action = string.Join(", and ", steps);
        string[] missed =
        [
            .. advice
                .Hazards.Where(hazard => !Tolerance.Meets(hazard.Advised, hazard.Target))
                .Select(hazard => hazard.Id),
        ];
        var text = advice.Status switch
        {
            SolveStatus.Infeasible =>
                $"no set of measures {(advice.Budget is null ? "" : "within the budget ")}brings {Figures.List(missed, 5)} under target"
                    + (steps.Count > 0 ? $"; the best that can be done is to {action}" : ""),
            SolveStatus.Unknown when missed.Length > 0 =>
                $"over target: {Figures.List(missed, 5)}; no safe set has been found so far",
            _ when steps.Count > 0 => action,
            _ => "every hazard meets its target, and there is nothing to add",
        };
        if (advice.Unavailable.Count > 0)
        {
            text = $"restore {Figures.List(advice.Unavailable)}; until then {text}";
        }

        return (advice.Quality, InDoubt(advice)) switch
        {
            (AdviceQuality.Degraded, []) => $"Signals are missing, so this is the last known state: {text}.",
            (AdviceQuality.Degraded, var doubtful) =>
                $"Signals are missing, and {Figures.List(doubtful, 5)} may be over target. In the last known state: {text}.",
            _ => $"{char.ToUpperInvariant(text[0])}{text[1..]}.",
        };
    }

    /// <summary>The hazards that meet their targets only if measures of unknown state are in service.</summary>
    public static string[] InDoubt(Advice advice) =>
        [
            .. advice
                .Hazards.Where(hazard => hazard.Met && !Tolerance.Meets(hazard.WorstCase ?? 0, hazard.Target))
                .Select(hazard => hazard.Id),
        ];
}

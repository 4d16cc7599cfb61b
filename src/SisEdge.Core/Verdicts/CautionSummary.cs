using SisEdge.Core.Units;

namespace SisEdge.Core.Verdicts;

/// <summary>Many cautions in a few words. It quotes no figure, so it changes only when the cautions do.</summary>
internal static class CautionSummary
{
    private const int MostNamed = 4;

    /// <summary>Null if there is nothing to say.</summary>
    /// <param name="over">Hazards that are over target. That their past year is too goes without saying.</param>
    public static string? Of(IEnumerable<Caution> cautions, IReadOnlyCollection<string> over)
    {
        var isOver = over.ToHashSet();
        string[] clauses =
        [
            .. cautions
                .Where(caution => caution.Code != CautionCodes.PastYearOver || !isOver.Contains(caution.Subject))
                .GroupBy(caution => caution.Code, caution => caution.Subject)
                .Select(same => Clause(same.Key, [.. same.Distinct()])),
        ];
        return clauses.Length == 0 ? null : string.Join("; ", clauses);
    }

    private static string Clause(string code, string[] subjects)
    {
        var named = Figures.List(subjects, MostNamed);
        var one = subjects.Length == 1;
        return code switch
        {
            CautionCodes.CauseActive => $"{named} {(one ? "is" : "are")} under way",
            CautionCodes.NotRunning => "no service is reading the signals",
            CautionCodes.SignalsLost => "signals are missing",
            CautionCodes.PastYearOver => $"{named} {(one ? "was" : "were")} over target across the past year",
            CautionCodes.EvidenceOrphaned => $"the evidence of {named} belongs to nothing in the plant",
            CautionCodes.TargetRelaxed => $"an edit of the plant file relaxed {named}",
            _ => $"{code.Replace('_', ' ')} ({named})",
        };
    }
}

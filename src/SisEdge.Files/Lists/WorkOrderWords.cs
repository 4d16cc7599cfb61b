using System.Text.RegularExpressions;
using SisEdge.Core.Observation;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lists;

/// <summary>What a maintenance system calls the kinds of work, their results and their states.</summary>
internal static partial class WorkOrderWords
{
    /// <summary>
    /// Work that is no evidence: an inspection or a calibration does not find what a proof test finds.
    /// </summary>
    public const string Other = "other";

    public const string Test = "test";
    public const string PartialTest = "partial test";

    /// <summary>An event type, or one of the constants here. Null if the words are not known.</summary>
    public static string? Kind(string text)
    {
        var phrase = Glossary.Phrase(text);
        var spelt = phrase.Replace(' ', '_');
        return EventTypes.Recordable.Contains(spelt) ? spelt
            : Partial().IsMatch(phrase) ? PartialTest
            : ProofTest().IsMatch(phrase) ? Test
            : phrase switch
            {
                "breakdown" or "failed" or "defect" or "malfunction" or "out of service" or "occurrence" =>
                    EventTypes.Failure,
                "corrective" or "corrective maintenance" or "cm" or "repaired" or "corrective repair" =>
                    EventTypes.Repair,
                "replace" or "replaced" or "renewal" or "exchange" => EventTypes.Replacement,
                "false trip" or "nuisance trip" or "spurious" => EventTypes.SpuriousTrip,
                "stroke test" => EventTypes.Stroke,
                "inspection"
                or "visual inspection"
                or "calibration"
                or "pm"
                or "preventive"
                or "preventive maintenance"
                or "cleaning"
                or "lubrication"
                or "painting" => Other,
                _ => null,
            };
    }

    /// <summary>Null if it says neither. A pass that took a repair is a failure.</summary>
    public static bool? Passes(string text)
    {
        var phrase = Glossary.Phrase(text);
        return Failing().IsMatch(phrase) ? false
            : Passing().IsMatch(phrase) ? true
            : null;
    }

    /// <summary>The result that a kind such as "Proof test passed" has in its own words.</summary>
    public static bool? PassesByKind(string text) =>
        Glossary.Phrase(text).Split(' ')[^1] is var last && last.Length > 1 ? Passes(last) : null;

    /// <summary>Whether a status says that the work was done. Null if it is not known.</summary>
    public static bool? IsDone(string text) =>
        Glossary.Phrase(text) switch
        {
            "closed"
            or "close"
            or "complete"
            or "completed"
            or "comp"
            or "done"
            or "finished"
            or "teco"
            or "clsd"
            or "cnf"
            or "confirmed"
            or "technically completed" => true,
            "open"
            or "planned"
            or "scheduled"
            or "new"
            or "created"
            or "released"
            or "rel"
            or "crtd"
            or "wappr"
            or "appr"
            or "approved"
            or "inprg"
            or "in progress"
            or "pending"
            or "on hold"
            or "deferred"
            or "overdue" => false,
            _ => IsCancelled(text) ? false : null,
        };

    public static bool IsCancelled(string text) =>
        Glossary.Phrase(text) is "cancelled" or "canceled" or "can" or "rejected" or "duplicate" or "void";

    [GeneratedRegex(@"\b(?:partial|pst|pvst)\b")]
    private static partial Regex Partial();

    [GeneratedRegex(
        @"^(?:(?:annual|periodic|full|sif|sis) )*(?:(?:proof|function|functional|trip) )?"
            + @"(?:test|tested|prooftest|pt)(?: of function)?(?: pass| passed| ok| fail| failed)?$"
    )]
    private static partial Regex ProofTest();

    [GeneratedRegex(
        @"(?<!\bno |\bnone |\bwithout )\b(?:fail|failed|failure|nok|unsatisfactory|unsat|defect|defective|faulty|stuck)\b"
            + @"|\b(?:not|non|no) (?:ok|passed|pass|satisfactory)\b|\bafter (?:repair|adjustment)\b|^(?:f|no|false|n i o|nio)$"
    )]
    private static partial Regex Failing();

    [GeneratedRegex(
        "^(?:test )?(?:pass|passed|ok|p|yes|true|good|satisfactory|sat|success|successful|i o|io|no faults? found)$"
    )]
    private static partial Regex Passing();
}

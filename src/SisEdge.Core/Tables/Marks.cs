using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using static SisEdge.Core.Tables.CellPart;

namespace SisEdge.Core.Tables;

/// <summary>States in a word or two, the same wherever they are shown. They only name what has been judged.</summary>
public static class Marks
{
    public static Mark Of(Verdict verdict) =>
        verdict switch
        {
            Verdict.Met => new(Tone.Normal, "met"),
            Verdict.Caution => new(Tone.Warning, "caution"),
            _ => new(Tone.Bad, "over"),
        };

    /// <summary>A measure's state, and whether that is only the last one known.</summary>
    public static IEnumerable<Mark> State(MeasureAssessment measure) =>
        State(measure.State, measure.StateUnknown, measure.FollowUp?.Bypass.Expired == true);

    public static IEnumerable<Mark> State(InstrumentAssessment instrument) =>
        State(instrument.State, instrument.StateUnknown, instrument.Bypass.Expired);

    /// <summary>What is left of a subsystem's voting. Null unless a channel is out.</summary>
    public static Mark? Voting(SubsystemPfd part) =>
        part.VotingNow switch
        {
            null => null,
            "lost" => new(Tone.Bad, "lost"),
            var left => new(Tone.Warning, $"now {left}"),
        };

    /// <summary>How a function stands against what is required of it.</summary>
    public static Mark Verified(MeasureAssessment function) =>
        function switch
        {
            { RequiredPfd: null } => new(Tone.Quiet, "not worked out"),
            { MeetsRequired: true, RequiredIsEnough: false } => new(Tone.Warning, "gap elsewhere"),
            { MeetsRequired: true } => new(Tone.Normal, "enough"),
            _ when !Tolerance.Meets(function.Pfd, function.RequiredPfd.Value) => new(Tone.Bad, "not enough"),
            { LimitedBy: Reliability.SilLimit.FaultTolerance } => new(Tone.Bad, "needs redundancy"),
            { LimitedBy: Reliability.SilLimit.SystematicCapability } => new(Tone.Bad, "needs capability"),
            _ => new(Tone.Bad, "not enough"),
        };

    private static IEnumerable<Mark> State(MeasureState state, bool unknown, bool bypassExpired)
    {
        Mark known = state switch
        {
            MeasureState.NotInstalled => new(Tone.Quiet, "not installed"),
            MeasureState.Working => new(Tone.Normal, "working"),
            MeasureState.Bypassed when bypassExpired => new(Tone.Bad, "bypassed too long"),
            MeasureState.Bypassed => new(Tone.Warning, "bypassed"),
            MeasureState.Failed => new(Tone.Bad, "failed"),
            _ => new(Tone.Bad, "disabled"),
        };
        return !unknown ? [known]
            : state == MeasureState.Working ? [new(Tone.Unsure, "state unknown")]
            : [known, new(Tone.Unsure, "(last known)")];
    }

    /// <summary>Null unless the test is due or overdue.</summary>
    public static Mark? Test(TestSchedule? test) =>
        test?.Status switch
        {
            TestStatus.Overdue => new(Tone.Warning, $"overdue by {Figures.Hours(-test.DueInHours)}"),
            TestStatus.Due => new(Tone.Advised, $"due in {Figures.Hours(test.DueInHours)}"),
            _ => null,
        };

    /// <summary>Null unless the evidence contradicts the design figure.</summary>
    public static Mark? Contradicted(bool contradicted) => contradicted ? new(Tone.Warning, "contradicted") : null;
}

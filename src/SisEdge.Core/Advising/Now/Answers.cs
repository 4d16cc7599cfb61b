using SisEdge.Core.Observation;

namespace SisEdge.Core.Advising;

/// <summary>The answers that people have given to the operator's steps.</summary>
internal static class Answers
{
    public static bool IsRejected(Evidence evidence, string id) => Latest(evidence, id)?.Type == EventTypes.Rejected;

    /// <summary>
    /// An answer from before the trouble began was to another occasion, unless it is a deferral that still runs.
    /// </summary>
    /// <param name="hour">The plant hour at which the trouble began; null if that is not known.</param>
    public static GivenAnswer? Since(Evidence evidence, string id, double? hour)
    {
        const double SlackHours = 1.0 / 3600;
        var began = hour is { } at ? evidence.DateIn(at - evidence.Hours - SlackHours) : DateTimeOffset.MinValue;
        return Latest(evidence, id) is { } answer && (answer.Time >= began || answer.Until is not null)
            ? new(answer.Type, answer.By, answer.Note, answer.Until)
            : null;
    }

    private static RecordedAnswer? Latest(Evidence evidence, string id) =>
        evidence.StandingAnswers().LastOrDefault(answer => answer.Id == id && answer.IntervalHours is null);
}

using System.Collections.Immutable;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Planning;

/// <summary>The purchases and test intervals that the advice must do without.</summary>
internal sealed class Rejections(ImmutableList<RejectedStep> steps)
{
    /// <summary>An interval that is typed as 182.5d is the choice 6mo.</summary>
    private const double SameHours = 1e-6;

    private readonly ILookup<string, double?> hoursOf = steps.ToLookup(step => step.Id, step => step.Hours);

    public static Rejections None { get; } = new([]);

    public IReadOnlyList<RejectedStep> Steps => steps;

    public static Rejections In(Evidence evidence) =>
        evidence.Tallies.Answers.IsEmpty
            ? None
            : new([
                .. from answer in evidence.StandingAnswers()
                where answer.Type == EventTypes.Rejected
                select new RejectedStep(answer.Id, answer.IntervalHours, answer.By, answer.Note),
            ]);

    public static bool AreSame(double hours, double other) => Math.Abs(hours - other) <= SameHours * hours;

    public Rejections And(string id, double? hours) => new(steps.Add(new(id, hours, null, null)));

    /// <summary>A measure that is rejected by its id alone is rejected in every option.</summary>
    public bool Bars(Measure measure, int option) =>
        !steps.IsEmpty && (hoursOf[measure.Id].Contains(null) || hoursOf[measure.ChoiceId(option)].Contains(null));

    /// <summary>A rejection that names no interval bars every change.</summary>
    public bool Bars(TestInterval interval, double hours) =>
        hoursOf[interval.Id].Any(rejected => rejected is not { } one || AreSame(one, hours));
}

using System.Globalization;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

/// <summary>Steps of the advice, each with the links that answer it.</summary>
internal static class StepList
{
    public static Html Write(PageRequest request, IEnumerable<WordedStep> steps) =>
        steps.Any()
            ? Html.Of($"<ul class='rows steps'>{Html.Each(steps, step => Step(request, step))}</ul>")
            : Html.None;

    /// <summary>Links to record that the step is done, and to accept, defer or reject it.</summary>
    public static Html Answers(PageRequest request, WordedStep step)
    {
        var change = request.State.Advice.Plan?.Intervals.FirstOrDefault(one => one.Id == step.Id);
        var isInterval = change is not null && step.Verb.EndsWith("often", StringComparison.Ordinal);
        var interval = isInterval ? string.Create(CultureInfo.InvariantCulture, $"&interval={change!.ToHours}h") : "";
        var done = isInterval ? EventTypes.IntervalSet : DoneBy(request, step);
        var answerable = isInterval || step.Verb is "restore" or "test" or "apply" or "stop" or "add";
        var answer = Addresses.Record("Answer…", Addresses.AnyAnswer, step.Id, interval);
        return $"{Html.If(answerable, answer)}{(done is null ? null : Addresses.Record("Done…", done, step.Id, interval))}";
    }

    /// <summary>A link to the record that ends a caution, if one does.</summary>
    public static Html Answers(Caution caution) =>
        caution.Code switch
        {
            CautionCodes.PastYearOver or CautionCodes.TargetRelaxed => Addresses.Record(
                "Accept…",
                EventTypes.Accepted,
                caution.Subject
            ),
            CautionCodes.EvidenceOrphaned => Addresses.Record("Retire…", EventTypes.Retired, caution.Subject),
            _ => Html.None,
        };

    private static Html Step(PageRequest request, WordedStep step)
    {
        var view = request.View;
        var verb = char.ToUpperInvariant(step.Verb[0]) + step.Verb[1..];
        var details = string.Join("; ", new[] { step.Why, step.Cost }.Where(text => !string.IsNullOrEmpty(text)));
        var given = Html.If(step.Answer is not null, $"<small class='answer'>{step.Answer}</small>");
        var links = Html.If(request.MayRecord, Answers(request, step));
        return $"""
            <li data-step='{step.Id}'><span><b>{verb}</b> {view.Name(step.Id)}
            <small>{view.Prose(details)}</small>{given}</span><span>{links}</span></li>
            """;
    }

    /// <summary>The type of the record that says that the step has been carried out.</summary>
    private static string? DoneBy(PageRequest request, WordedStep step) =>
        step.Verb switch
        {
            "restore" when IsBypassed(request, step.Id) => EventTypes.BypassEnded,
            "restore" => EventTypes.Repair,
            "test" => Addresses.AnyTest,
            "apply" or "stop" => EventTypes.Applied,
            "lift" or "restart" => EventTypes.Lifted,
            "add" => EventTypes.Installed,
            _ => null,
        };

    private static bool IsBypassed(PageRequest request, string id) =>
        request.State.Assessment.Now?.Bypasses.Any(bypass => bypass.Id == id) == true;
}

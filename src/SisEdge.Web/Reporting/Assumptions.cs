using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>What must be true for the figures to hold.</summary>
internal static class Assumptions
{
    public static Html Write(PlantView view, IReadOnlyList<string> warnings)
    {
        var listed = warnings.Count > 0 ? view.Bullets(warnings) : Html.Quiet("There are none.");
        return $"<ul>{Html.Each(Of(view.Plant), line => $"<li>{line}</li>")}</ul><h3>Warnings</h3>{listed}";
    }

    public static string[] Of(Plant plant) =>
        [
            "Design rates, modifiers, PFDs, targets and costs are the plant file's. "
                + "SisEdge cannot tell whether they are right, or whether a scenario is missing.",
            "A hazard's frequency is the sum of its scenarios, and meets the target when it is at or below it. "
                + "A year is 8,760 hours.",
            "Layers fail independently, except through what the plant file says they share: instruments, a make of "
                + "device, equipment, a measure that they require, and the day of their tests. "
                + "A layer that depends on a cause's own equipment gets no credit against that cause.",
            "A scenario counts the time average of the chance that its layers fail together. "
                + "Tests fall on the same day unless the plant file gives an offset.",
            "A subsystem's PFD follows the simplified low-demand formulas of IEC 61508-6 Annex B where they apply, "
                + "and is the average of its curve elsewhere. An overdue test lengthens its interval.",
            "A control or human layer is credited with 0.1 at best, and only two control layers and one layer for "
                + "each responder count in a scenario, unless the plant file justifies more.",
            "A SIL here is the band of a PFD, capped by hardware fault tolerance and by the systematic capability "
                + "that the plant file states. This report certifies nothing.",
            plant.Rates == RatePolicy.Estimate
                ? "The rate used is the Bayesian estimate, whether that is above or below the design rate, "
                    + "and never below a cause's floor."
                : "A failure raises the rate used at once, and two or more can outvote the design. Hours without "
                    + "failure lower it below design only when the whole 90 % interval is below design.",
            "Time without a good signal earns no failure-free hours, but counts as age and toward a test falling due.",
            "A bypassed or failed measure gets no credit. Installed measures are kept, and cost nothing more.",
            plant.Horizon is { } horizon
                ? $"A cost includes {Figures.Hours(horizon.TotalHours)} of upkeep."
                : "A cost is the price alone, without upkeep.",
            "The probability that a target is met comes from random draws of the uncertain rates. "
                + "The date on which a hazard goes over supposes that no test is done and nothing is renewed.",
            "SisEdge only advises. It is no protection layer, and takes no credit.",
        ];
}

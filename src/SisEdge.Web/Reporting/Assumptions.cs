using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>What must be true for the figures to hold.</summary>
internal static class Assumptions
{
    public static Html Write(Report report)
    {
        var warnings = report.Warnings;
        return $"""
            {AdviceView.Bullets(Of(report.Plant))}
            <h3>Warnings</h3>{(
                warnings.Length > 0
                    ? AdviceView.Bullets(warnings)
                    : Html.Of($"<p class='quiet'>No claim breaks the credit rules.</p>")
            )}
            """;
    }

    private static string[] Of(Plant plant) =>
        [
            "Design rates, modifiers, PFDs, targets and costs are the plant file's. SisEdge cannot tell whether they are right, or whether a scenario is missing.",
            "A hazard's frequency is the sum of its scenarios, and meets the target when it is at or below it. A year is 8,760 hours.",
            "Layers fail independently, except through the equipment that the plant file says they depend on. A layer that depends on a cause's own equipment gets no credit against that cause.",
            "Average PFDs are multiplied. That is optimistic for layers that are proof-tested at the same time: by 4/3 for two layers, and by 2 for three.",
            "A subsystem's PFD follows the simplified low-demand formulas of IEC 61508-6 Annex B. An overdue test lengthens its interval.",
            "A SIL here is the band of a PFD, capped by hardware fault tolerance. Systematic capability is not assessed, and this report certifies nothing.",
            plant.Rates == RatePolicy.Estimate
                ? "The rate used is the Bayesian estimate, whether that is above or below the design rate, and never below a cause's floor."
                : "A failure raises the rate used at once. Hours without failure lower it below design only when the whole 90 % interval is below design.",
            "Time without a good signal earns no failure-free hours, but counts as age and toward a test falling due.",
            "A bypassed or failed measure gets no credit. Installed measures are kept, and cost nothing more.",
            plant.Horizon is { } horizon
                ? $"A cost includes {Figures.Hours(horizon.TotalHours)} of upkeep."
                : "A cost is the price alone, without upkeep.",
            "The probability that a target is met comes from random draws of the uncertain rates. The date on which a hazard goes over supposes that no test is done and nothing is renewed.",
            "SisEdge only advises. It is no protection layer, and takes no credit.",
        ];
}

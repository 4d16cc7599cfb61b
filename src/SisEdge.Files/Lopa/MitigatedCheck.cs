using System.Globalization;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Holds the sheet's own results against ours. A difference shows a column that was missed, or a slip in the sheet.
/// </summary>
internal static class MitigatedCheck
{
    public static (int Compared, int Differing) Run(Study study)
    {
        var compared = 0;
        var differing = 0;
        foreach (var hazard in study.Hazards.Items)
        {
            var total = hazard.Scenarios.Sum(Frequency);
            var stated = hazard.Scenarios.FindAll(scenario => scenario.Mitigated?.Size >= 0);

            // One figure for a hazard, once or in each of its rows, may be the sum of its scenarios.
            var areTotals = stated.All(scenario => Agree(scenario.Mitigated!.Size, total));
            compared += stated.Count;
            foreach (
                var scenario in stated.Where(scenario =>
                    !areTotals && !Agree(scenario.Mitigated!.Size, Frequency(scenario))
                )
            )
            {
                differing++;
                var ours = Frequency(scenario);
                scenario.Mitigated!.Where.Warn(
                    $"the sheet has {Figures.PerYear(scenario.Mitigated.Size)}, but "
                        + $"{string.Join(" x ", Factors(scenario).Select(Figures.Number))} is {Figures.PerYear(ours)}; "
                        + "check the sheet's formula, and that no modifier or layer was ignored"
                );
            }

            if (
                stated.Count > 1
                && hazard.Figure!.Size is var target
                && !Tolerance.Meets(total, target)
                && hazard.Scenarios.All(each => Tolerance.Meets(Frequency(each), target))
            )
            {
                hazard.First.Warn(
                    $"each scenario of {hazard.Quoted} meets the target alone, but their sum, "
                        + $"{Figures.PerYear(total)}, does not; SisEdge judges the sum"
                );
            }
        }

        return (compared, differing);
    }

    private static IEnumerable<double> Factors(StudyScenario scenario) =>
        [
            scenario.Cause.Figure!.Size,
            .. scenario.Modifiers.Select(modifier => modifier.Value),
            .. scenario.Measures.Where(m => m.IsInstalled).Select(m => m.Figure!.Value),
        ];

    private static double Frequency(StudyScenario scenario) => Factors(scenario).Aggregate((a, b) => a * b);

    // Sheets show two digits or more.
    private static bool Agree(double theirs, double ours) =>
        Math.Abs(theirs - ours) <= 0.01 * ours
        || Math.Abs(
            theirs
                - double.Parse(
                    (ours * (1 + Tolerance.Relative)).ToString("E1", CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                )
        )
            <= Tolerance.Relative * ours;
}

using System.Globalization;
using SisEdge.Core.Advising;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Files;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

/// <summary>
/// Small plants in tests/cases/models, each with the right result and the one that the first method gives.
/// </summary>
public class WorkedModelTests
{
    public static TheoryData<string, string, string, string> Cases =>
        [
            .. File.ReadLines(Repository.File("tests/cases/models/expected.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(row => (row[0], row[1], row[2], row[3])),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_method_gives_its_worked_result(string name, string what, string right, string released)
    {
        Check(Load(name), what, right, MethodVersion.Current, accuracy: 5e-4);
        if (released != "cannot be written")
        {
            Check(Load(name), what, released, MethodVersion.First, accuracy: 3e-3);
        }
    }

    [Theory]
    [InlineData("plain-pfds-tested-together", 4.0 / 3, "A and B are tested on the same day")]
    [InlineData("staggered-layers", 0.826, "A and B have staggered tests")]
    [InlineData("unequal-intervals", 1.101, "A and B are tested together whenever their intervals meet")]
    [InlineData("shared-valve", 85.7, "LEVEL and PRESSURE share XV")]
    [InlineData("same-make", 12.45, "A and B use the same make, a, with a common cause of 10 %")]
    [InlineData("requires", 1000, "TRIP requires MONITOR")]
    public void A_scenario_shows_its_plain_product_its_factor_and_why(string name, double factor, string reason)
    {
        var figures = Load(name).Assessed();
        var row = figures.Hazards[0].Scenarios[0];

        Near(row.Credited.Aggregate(0.1, (product, id) => product * figures.Measure(id).CreditedPfd), row.Product);
        Near(factor, row.Dependence, 1e-3);
        Near(row.Frequency, row.Product * row.Dependence);
        Assert.StartsWith(reason, row.DependenceReason, StringComparison.Ordinal);
    }

    private static Plant Load(string name) => PlantFile.Load(Repository.File($"tests/cases/models/{name}.yaml"));

    private static void Check(Plant plant, string what, string expected, int method, double accuracy)
    {
        var evidence = Nothing with { Method = method };
        if (what == "add")
        {
            Assert.Equal(expected.Split(' '), new Advisor().Advise(plant, evidence).Add);
            return;
        }

        var figures = Assessor.Assess(plant, evidence);
        var found = what == "pfd" ? figures.Measures[0].Pfd : figures.Hazards[0].Current;
        Near(double.Parse(expected, CultureInfo.InvariantCulture), found, accuracy);
    }
}

using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Files;

namespace SisEdge.Core.Tests;

/// <summary>Plants to test on, written as a user writes them.</summary>
internal static class Sample
{
    public const double Year = 8760;

    public static DateTimeOffset Start { get; } = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static Evidence Nothing { get; } = Evidence.None(Start);

    public static Plant FuelSupply { get; } = PlantFile.Load(Repository.File("examples/fuel-supply/plant.yaml"));

    public static Plant TankFarm { get; } = PlantFile.Load(Repository.File("examples/tank-farm/plant.yaml"));

    public static Plant Plant(string sections) =>
        PlantFile.Parse("format: 1\nid: sample\n" + sections, "sample.yaml").Plant;

    /// <summary>
    /// Equipment P is the source of cause C, and the installed measure M guards hazard H against it. Each argument
    /// holds keys.
    /// </summary>
    public static Plant Single(
        string measure = "pfd: 0.01",
        string cause = "rate: 0.1/y",
        string equipment = "name: Pump",
        string target = "2e-3/y",
        string top = ""
    ) =>
        Plant(
            $$$"""
            {{{top}}}
            equipment: {P: { {{{equipment}}} }}
            device_types: {valve: {lambda_du: 2e-6/h}, sensor: {lambda_du: 1e-6/h}}
            causes: {C: {equipment: P, {{{cause}}} }}
            measures: {M: {cost: 10, installed: true, {{{measure}}} }}
            hazards: {H: {target: {{{target}}}, scenarios: [{cause: C, measures: [M]}]}}
            """
        );

    public static Assessment Assessed(this Plant plant) => Assessor.Assess(plant, Nothing);

    public static MeasureAssessment Measure(this Assessment assessment, string id) =>
        assessment.Measures.Single(measure => measure.Id == id);

    public static void Near(double expected, double actual, double relative = 1e-9) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"Expected {expected}, within {relative} of it, but found {actual}."
        );
}

using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Verdicts;
using static SisEdge.Core.Units.Figures;

namespace SisEdge.App.Terminal;

/// <summary>What <c>evaluate</c> prints. Every table starts with what is worst.</summary>
/// <param name="observed">The evidence comes from a ledger, so there is life in service to show.</param>
internal sealed class AssessmentView(Plant plant, Assessment assessment, bool observed)
{
    /// <param name="degraded">Some signals are not good, or the evidence is old.</param>
    public void WriteTo(Sheet sheet, string? provenance, bool degraded)
    {
        var judgement = Safety.Of(assessment);
        sheet.Paragraph(
            $"{plant.Name ?? plant.Id}{(degraded ? ", in its last known state" : "")}: "
                + $"{VerdictView.Headline(judgement)}.",
            provenance,
            assessment.Warnings.Count == 0
                ? null
                : $"Read the {Count(assessment.Warnings.Count, "warning")} at the end before relying on these figures."
        );
        VerdictView.WriteCautions(sheet, judgement);
        var figures = new PlantFigures(plant, assessment);
        VerdictView.WriteNow(sheet, figures, assessment.Now);
        foreach (var table in Tables(figures))
        {
            sheet.Add(table);
        }

        sheet.Bullets("Warnings", [.. assessment.Warnings.Select(warning => warning.Message)]);
    }

    private IEnumerable<Core.Tables.Table> Tables(PlantFigures figures)
    {
        HazardAssessment[] hazards = [.. figures.WorstFirst];
        yield return HazardTables.Hazards(figures, hazards);
        yield return HazardTables.Scenarios(figures, hazards, named: true, brief: true);
        yield return HazardTables.Dependence(figures, hazards, named: true);
        yield return MeasureTables.Measures(figures, assessment.Measures);
        yield return MeasureTables.Justified(figures, assessment.Measures);
        yield return FunctionTables.Verification(figures, figures.Installed);
        yield return MeasureTables.Options(figures, assessment.Measures);
        yield return FunctionTables.Subsystems(figures, assessment.Measures, named: true);
        yield return FunctionTables.Instruments(figures, assessment.Instruments);
        yield return HazardTables.Without(figures, hazards, named: true);
        yield return RateTables.Causes(figures, assessment.Causes);
        yield return RateTables.DeviceTypes(figures, assessment.DeviceTypes);
        if (observed)
        {
            yield return RateTables.Equipment(figures, assessment.Equipment);
            yield return MeasureTables.Demands(figures, figures.Installed);
            yield return MeasureTables.Bypasses(figures, figures.Installed);
        }
    }
}

using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Tables;

/// <summary>Design rates set against what the plant has done. Rates are per year of operation.</summary>
public static class RateTables
{
    public static IEnumerable<CauseRate> NotableFirst(IEnumerable<CauseRate> causes) =>
        causes.OrderByDescending(cause => cause.Contradicted).ThenByDescending(cause => cause.Failures);

    public static Table<CauseRate> Causes(PlantFigures figures, IEnumerable<CauseRate> causes) =>
        Table
            .Of("Causes", NotableFirst(causes))
            .Link("Cause", cause => figures.Plant.Causes[cause.Id])
            .Hours("Observed", cause => cause.OperatingHours)
            .Whole("Failures", cause => cause.Failures)
            .Number("Design /y", cause => cause.Design)
            .Number("Estimate /y", cause => cause.Estimate)
            .Number("90 % interval from", cause => cause.Lower)
            .Number("up to", cause => cause.Upper)
            .Number("Used /y", cause => cause.Used)
            .Share("Duty", cause => cause.Duty < 1 ? cause.Duty : null)
            .Marks("Design rate", cause => [Marks.Contradicted(cause.Contradicted)]);

    public static Table<DeviceTypeRate> DeviceTypes(PlantFigures figures, IEnumerable<DeviceTypeRate> types) =>
        Table
            .Of("Device types", types.OrderByDescending(t => t.Contradicted).ThenByDescending(t => t.Failures))
            .Link("Device type", type => figures.Plant.DeviceTypes[type.Id])
            .Hours("Tested service", type => type.DeviceHours)
            .Whole("Hidden failures", type => type.Failures)
            .Number("Design /y", type => type.Design)
            .Number("Estimate /y", type => type.Estimate)
            .Number("90 % interval from", type => type.Lower)
            .Number("up to", type => type.Upper)
            .Number("Used /y", type => type.Used)
            .Marks("Design rate", type => [Marks.Contradicted(type.Contradicted)]);

    public static Table<EquipmentUse> Equipment(PlantFigures figures, IEnumerable<EquipmentUse> equipment) =>
        Table
            .Of("Equipment", equipment.OrderByDescending(use => use.Failed).ThenByDescending(RunsMoreThanDeclared))
            .Link("Equipment", use => figures.Plant.Equipment[use.Id])
            .Hours("Operating", use => use.OperatingHours)
            .Hours("Unobserved", use => use.UnobservedHours)
            .Hours("Age", use => use.AgeHours)
            .Whole("Starts", use => figures.Plant.Equipment[use.Id].RunningWhen is null ? null : use.Starts)
            .Share("Declared duty", use => use.DeclaredDuty)
            .Share("Duty used", use => use.Duty)
            .Marks("State", State);

    private static bool RunsMoreThanDeclared(EquipmentUse use) => use.Duty > use.DeclaredDuty;

    private static CellPart?[] State(EquipmentUse use) =>
        [
            use.Failed ? new CellPart.Mark(Tone.Bad, "failed") : null,
            RunsMoreThanDeclared(use) ? new CellPart.Mark(Tone.Warning, "above its declared duty") : null,
        ];
}

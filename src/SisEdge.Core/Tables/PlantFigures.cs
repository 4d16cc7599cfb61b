using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Tables;

/// <summary>A plant's model and its assessment, joined by id. Every table is made from one of these.</summary>
public class PlantFigures(Plant plant, Assessment assessment) : PlantIndex(plant)
{
    public Assessment Assessment => assessment;

    /// <summary>False if the figures are only the last known, so that nothing may be called safe.</summary>
    public bool Current { get; init; } = true;

    public IEnumerable<HazardAssessment> WorstFirst =>
        assessment.Hazards.OrderBy(VerdictOf).ThenByDescending(hazard => hazard.Current / hazard.Target);

    public IEnumerable<MeasureAssessment> Installed =>
        assessment.Measures.Where(measure => measure.State != MeasureState.NotInstalled);

    public Verdict VerdictOf(HazardAssessment hazard) => Safety.Of(hazard, Current);

    public HazardAssessment Hazard(string id) => assessment.Hazards[Plant.Hazards.IndexOf(id)];

    public MeasureAssessment Measure(string id) => assessment.Measures[Plant.Measures.IndexOf(id)];

    public InstrumentAssessment Instrument(string id) => assessment.Instruments[Plant.Instruments.IndexOf(id)];

    public EquipmentUse Equipment(string id) => assessment.Equipment[Plant.Equipment.IndexOf(id)];

    public CauseRate Cause(string id) => assessment.Causes[Plant.Causes.IndexOf(id)];

    /// <summary>The way in which a measure is built; for one that is not installed, the first.</summary>
    public MeasureOption OptionOf(MeasureAssessment measure) =>
        Plant.Measures[measure.Id].Options.First(option => option.Id == measure.Option);
}

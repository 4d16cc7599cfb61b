using SisEdge.Core.Advising;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>A plant's model, risk and advice, joined by id, as the dashboard and the report both show them.</summary>
internal sealed class PlantView(Plant plant, Assessment assessment, Advice advice)
{
    private readonly Dictionary<string, double> advised = advice
        .Hazards.Where(h => h.Advised != h.Current)
        .ToDictionary(h => h.Id, h => h.Advised);
    private readonly Dictionary<string, MeasureReference> purchases = advice
        .Add.Select(MeasureReference.Parse)
        .ToDictionary(choice => choice.Measure);

    public Plant Plant => plant;

    public Assessment Assessment => assessment;

    public Advice Advice => advice;

    /// <summary>The figures are only the last known, so nothing may be called safe.</summary>
    public bool InDoubt { get; init; }

    /// <summary>A hazard's name links to its page.</summary>
    public bool Linked { get; init; }

    public IEnumerable<HazardAssessment> WorstFirst =>
        assessment
            .Hazards.OrderBy(hazard => hazard.Met)
            .ThenBy(hazard => Tolerance.Meets(hazard.WorstCase, hazard.Target))
            .ThenByDescending(hazard => hazard.Current / hazard.Target);

    public IEnumerable<MeasureAssessment> Installed =>
        assessment.Measures.Where(measure => measure.State != MeasureState.NotInstalled);

    public static Html Name(Entry entry) => $"<b>{entry.Id}</b> {entry.Name}";

    /// <summary>With enough digits that a near miss does not read as the target itself.</summary>
    public static string Frequency(HazardAssessment hazard) => Figures.Beside(hazard.Current, hazard.Target);

    public static string Ratio(HazardAssessment hazard) => Figures.Beside(hazard.Current / hazard.Target, 1);

    public Html HazardName(string id) =>
        Linked
            ? Html.Of($"<a href='/hazards?id={Uri.EscapeDataString(id)}'>{Name(plant.Hazards[id])}</a>")
            : Name(plant.Hazards[id]);

    public MeasureAssessment Measure(string id) => assessment.Measures[plant.Measures.IndexOf(id)];

    public EquipmentUse Equipment(string id) => assessment.Equipment[plant.Equipment.IndexOf(id)];

    public CauseRate Cause(string id) => assessment.Causes[plant.Causes.IndexOf(id)];

    /// <summary>A hazard that the advice leaves alone keeps its live figure, which may have drifted since the advice was made.</summary>
    public double Advised(HazardAssessment hazard) => advised.GetValueOrDefault(hazard.Id, hazard.Current);

    /// <summary>The way of building this measure that the advice says to buy, if any.</summary>
    public MeasureReference? Purchase(string measure) => purchases.TryGetValue(measure, out var choice) ? choice : null;

    /// <summary>As installed; for a measure that is not, of the option advised.</summary>
    public double Pfd(MeasureAssessment measure) =>
        (
            measure.State == MeasureState.NotInstalled && Purchase(measure.Id) is { } choice
                ? measure.Options?.FirstOrDefault(o => o.Id == choice.Option)?.Pfd
                : null
        ) ?? measure.Pfd;
}

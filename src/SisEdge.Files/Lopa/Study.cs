using SisEdge.Core.Plants;
using SisEdge.Files.Input;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>A hazard, a cause or a measure, as far as the sheets have told of it.</summary>
/// <param name="text">What the sheet calls it.</param>
/// <param name="first">Where it is first named.</param>
internal sealed class StudyItem(string id, string text, CellLocation first)
{
    public string Id => id;

    public string Text => text;

    public CellLocation First => first;

    public string? Description { get; set; }

    /// <summary>A hazard's target, a cause's frequency or a measure's PFD.</summary>
    public StatedFigure? Figure { get; set; }

    /// <summary>Where an error asks for that figure, if no row gives it.</summary>
    public CellLocation? FigureCell { get; set; }

    public StatedFigure? Cost { get; set; }

    public MeasureKind? Kind { get; set; }

    public bool IsInstalled { get; set; }

    /// <summary>The scenarios of a hazard or a cause, or those that credit a layer.</summary>
    public List<StudyScenario> Scenarios { get; } = [];

    public string? Name =>
        Description is null ? (Text == Id ? null : Text)
        : Text == Id || Text == Description ? Description
        : $"{Text}: {Description}";

    public string Quoted => Problems.Quote(Text);
}

/// <param name="row">Where the sheet has it, as in "row 5".</param>
internal sealed class StudyScenario(StudyItem hazard, StudyItem cause, string row)
{
    public StudyItem Hazard => hazard;

    public StudyItem Cause => cause;

    public string Row => row;

    public List<StatedFigure> Modifiers { get; } = [];

    public IEnumerable<(string Name, StatedFigure Figure)> NamedModifiers =>
        Modifiers.Select(figure => (figure.Where.Column!.Name!, figure));

    /// <summary>Installed layers first, then candidates.</summary>
    public List<StudyItem> Measures { get; } = [];

    /// <summary>The layers that the sheet names here, but that are not in the plant file.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>The sheet's own result.</summary>
    public StatedFigure? Mitigated { get; set; }
}

/// <summary>What the worksheet and the candidates say together.</summary>
internal sealed class Study
{
    private int links;
    private int scenarios;

    public Catalogue Hazards { get; } = new("hazard", "target", Limits.Scenarios);

    public Catalogue Causes { get; } = new("cause", "frequency", Limits.Scenarios);

    public Catalogue Measures { get; } = new("measure", "PFD", Limits.Measures);

    public IEnumerable<StudyScenario> Scenarios => Hazards.Items.SelectMany(hazard => hazard.Scenarios);

    public UncreditedLayers Uncredited { get; } = new();

    /// <summary>The first scenario of each hazard and cause.</summary>
    public Dictionary<(StudyItem Hazard, StudyItem Cause), StudyScenario> FirstScenarios { get; } = [];

    /// <summary>The scenarios come from more than one sheet.</summary>
    public bool HasSeveralSheets { get; init; }

    public string? Currency { get; set; }

    public StudyScenario AddScenario(StudyItem hazard, StudyItem cause, SheetTable table, Sheets.Row row)
    {
        if (++scenarios > Limits.Scenarios)
        {
            throw table.Problems.Refusal(
                row.Number,
                $"there are more than the limit of {Limits.Scenarios:N0} scenarios; split the plant into units"
            );
        }

        var place = HasSeveralSheets ? $"{row.Name} of {Problems.Quote(Names.OneLine(table.SheetName!))}" : row.Name;
        var scenario = new StudyScenario(hazard, cause, place);
        hazard.Scenarios.Add(scenario);
        cause.Scenarios.Add(scenario);
        return scenario;
    }

    /// <summary>Counts a pairing of a measure with a scenario against the limit.</summary>
    public void CountLink(CellLocation where)
    {
        if (++links > Limits.ImportedLinks)
        {
            throw where.Problems.Refusal(
                where.Row.Number,
                $"measures apply to scenarios more than the limit of {Limits.ImportedLinks:N0} times; "
                    + "split the plant into units"
            );
        }
    }

    /// <summary>Reports each figure that no row has given, and names that may be slips.</summary>
    public void ReportGaps(bool costsGiven)
    {
        const string GiveIt = "give it here, even if it equals the one above";
        foreach (var hazard in Hazards.Items)
        {
            if (hazard is { Scenarios: [], Figure: null })
            {
                hazard.First.Warn($"{hazard.Quoted} has no target and no cause, so the row was skipped as a remark");
            }
            else if (hazard.Scenarios is [])
            {
                hazard.First.Error(
                    $"{hazard.Quoted} has no cause, so it would always look safe; give it one, or delete the row"
                );
            }
            else if (hazard.Figure is null)
            {
                hazard.FigureCell!.Value.Error($"{hazard.Quoted} has no target; {GiveIt}, or with --target");
            }
        }

        foreach (var cause in Causes.Items.Where(cause => cause.Figure is null))
        {
            cause.FigureCell!.Value.Error($"{cause.Quoted} has no frequency; {GiveIt}");
        }

        Hazards.WarnOfNearTwins();
        Measures.WarnOfNearTwins();
        Measures.Items.ForEach(measure => ReportGaps(measure, costsGiven));
    }

    private static void ReportGaps(StudyItem measure, bool costsGiven)
    {
        if (measure.Figure is null)
        {
            measure.First.Error($"{measure.Quoted} has no PFD; give its PFD or RRF in this row");
        }

        if (measure is { Cost: null, IsInstalled: false })
        {
            measure.First.Error($"{measure.Quoted} has no cost; give it in this row");
        }
        else if (measure.Cost is null && costsGiven)
        {
            measure.First.Warn(
                $"{measure.Quoted} has no cost among the candidates, so 'optimize --from-scratch' takes it as free; "
                    + "add a row for it there"
            );
        }
    }
}

using SisEdge.Files.Input;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>Why a layer gets no credit.</summary>
/// <param name="Reason">What the sheet says and where, worded to follow the layer's name.</param>
/// <param name="HoldsEverywhere">It is said of the device itself, and not of its place in one scenario.</param>
internal sealed record Denial(Standing Standing, string Reason, bool HoldsEverywhere = false);

/// <summary>
/// The layers that a worksheet names but does not credit. One that is proposed becomes a candidate if the candidates
/// give it a cost. Any other is left out.
/// </summary>
internal sealed class UncreditedLayers
{
    private readonly List<Entry> entries = [];
    private readonly HashSet<string> proposed = [];

    public void Add(LayerText layer, CellLocation where, StatedFigure? pfd, StudyScenario scenario, Denial denial)
    {
        entries.Add(new(layer.Name, layer.BareName, where, pfd, scenario, denial));
        if (denial.Standing == Standing.Proposed)
        {
            proposed.UnionWith([Catalogue.Key(layer.Name), Catalogue.Key(layer.BareName)]);
        }
    }

    public bool Proposes(StudyItem measure) => proposed.Contains(Catalogue.Key(measure.Text));

    /// <summary>A remark such as "to be installed" is often written only where a tag is first named.</summary>
    public void WithdrawElsewhere(Catalogue measures)
    {
        HashSet<StudyItem> withdrawn = [];
        foreach (var entry in entries.FindAll(entry => entry.Denial.HoldsEverywhere && Names.IsTag(entry.BareName)))
        {
            if (measures.All(entry.BareName) is not [var measure] || !withdrawn.Add(measure))
            {
                continue;
            }

            var denial = entry.Denial with
            {
                Reason = $"is not installed or not in service according to {entry.Where.NameFrom(measure.First)}",
            };
            foreach (var scenario in measure.Scenarios)
            {
                scenario.Measures.Remove(measure);
                entries.Add(new(measure.Text, measure.Text, measure.First, measure.Figure, scenario, denial));
            }
        }

        measures.Remove(withdrawn);
    }

    /// <summary>Reports what has become of each, once the candidates are known.</summary>
    public void Settle(Study study)
    {
        foreach (var entry in entries)
        {
            var start = $"{Problems.Quote(entry.Name)} {entry.Denial.Reason}, and gets no credit";
            var measure = study.Measures.Find(entry.Name) ?? study.Measures.Find(entry.BareName);
            var isProposed = entry.Denial.Standing == Standing.Proposed;
            if (isProposed && measure is { IsInstalled: false })
            {
                measure.Figure = StatedFigure.Agreed(measure.Figure, entry.Pfd, measure.Text, "PFD");
                if (!entry.Scenario.Measures.Contains(measure))
                {
                    study.CountLink(entry.Where);
                    entry.Scenario.Measures.Add(measure);
                }

                entry.Where.Warn($"{start}; it is a candidate, which advice may choose");
            }
            else
            {
                var remedy =
                    isProposed && measure is null ? ", until --candidates gives it a cost" : " of this scenario";
                entry.Scenario.LeftOut.Add(entry.BareName);
                entry.Where.Warn($"{start}; it is left out{remedy}");
            }
        }
    }

    private sealed record Entry(
        string Name,
        string BareName,
        CellLocation Where,
        StatedFigure? Pfd,
        StudyScenario Scenario,
        Denial Denial
    );
}

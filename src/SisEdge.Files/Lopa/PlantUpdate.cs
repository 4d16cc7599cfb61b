using SisEdge.Core.Plants;
using SisEdge.Files.Editing;
using SisEdge.Files.Input;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Takes a revised study into the plant file that an earlier one gave. The sheets own their figures, and what they have
/// dropped goes. Everything else in the file stays as it is.
/// </summary>
internal sealed class PlantUpdate
{
    private static readonly string[] ImportedKeys = ["name", "kind", "cost", "pfd", "installed", "rate"];

    private readonly Study study;
    private readonly Plant plant;
    private readonly Problems problems;
    private readonly YamlEditor editor;
    private readonly Dictionary<StudyItem, string> ids = [];
    private readonly UpdateRules rules;

    /// <param name="problems">Of the plant file.</param>
    public PlantUpdate(Study study, PlantDocument old, bool hasCandidates, Problems problems)
    {
        this.study = study;
        this.problems = problems;
        plant = old.Plant;
        editor = new(old.Text, problems.File);
        Match(study.Causes, plant.Causes);
        Match(study.Measures, plant.Measures);
        Match(study.Hazards, plant.Hazards);
        rules = new(study, plant, SheetOrigins.In(old.Text), hasCandidates, item => ids[item]);
    }

    /// <summary>The text of the updated plant file.</summary>
    public string Apply()
    {
        editor.Root.AddsBefore = "causes";
        if (study.Currency is { } currency && currency != plant.Currency)
        {
            editor.Root.Set("currency", YamlText.Scalar(currency));
        }

        study.Causes.Items.ForEach(UpdateCause);
        study.Measures.Items.ForEach(UpdateMeasure);
        var scenarios = new ScenarioUpdate(rules, problems, item => ids[item]);
        var hazards = editor.Root.Map("hazards");
        var revised = study.Hazards.Items.Where(hazard => hazard.Scenarios.Count > 0).ToList();
        revised.ForEach(hazard => UpdateHazard(hazard, hazards, scenarios));
        var revisedIds = revised.Select(hazard => ids[hazard]).ToHashSet();
        foreach (var hazard in plant.Hazards.Where(hazard => !revisedIds.Contains(hazard.Id)))
        {
            if (!scenarios.Apply(hazards.Map(hazard.Id), hazard, []))
            {
                hazards.Remove(hazards[hazard.Id]);
            }
        }

        RemoveUnused("causes", scenarios.DroppedCauses.Except(scenarios.UsedCauses));
        var needed = plant
            .Measures.SelectMany(measure =>
                measure
                    .Options.SelectMany(option => option.Requires.Concat(option.Excludes))
                    .Concat(measure.Requires)
                    .Concat(measure.Excludes)
            )
            .Select(reference => reference.Measure);
        RemoveUnused("measures", scenarios.DroppedMeasures.Except(scenarios.UsedMeasures).Except(needed));
        editor.Before = SheetOrigins.Without(editor.Before) + rules.Origins;
        return editor.ToString();
    }

    private static bool Differs(double? old, StatedFigure? figure) =>
        figure is not null && !(Math.Abs((old ?? double.NaN) - figure.Size) <= 1e-9 * figure.Size);

    /// <summary>A name that was changed by hand stays, unless the sheet has a description of its own.</summary>
    private static void UpdateName(YamlCollection section, Entry old, StudyItem item)
    {
        if (item.Name is { } name && name != old.Name && (old.Name is null || item.Description is not null))
        {
            section.Map(old.Id).Set("name", PlantWriter.Name(item));
        }
    }

    private void Match<T>(Catalogue catalogue, Section<T> section)
        where T : Entry
    {
        var known = new PlantIds<T>(section);
        HashSet<string> taken = [.. catalogue.Items.Select(item => item.Id)];
        foreach (var item in catalogue.Items)
        {
            ids[item] = known.Find(item.Id)?.Id is { } id && taken.Add(id) ? id : item.Id;
        }
    }

    private void UpdateCause(StudyItem cause)
    {
        var causes = editor.Root.Map("causes");
        if (plant.Causes.Find(ids[cause]) is not { } old)
        {
            causes.Set(cause.Id, PlantWriter.Cause(cause));
            return;
        }

        UpdateName(causes, old, cause);
        if (Differs(old.Rate.PerYear, cause.Figure))
        {
            causes.Map(old.Id).Set("rate", $"{cause.Figure}");
        }
    }

    private void UpdateMeasure(StudyItem measure)
    {
        var measures = editor.Root.Map("measures");
        if (plant.Measures.Find(ids[measure]) is not { } old)
        {
            measures.Set(measure.Id, PlantWriter.Measure(measure));
            return;
        }

        UpdateName(measures, old, measure);
        var hasOptions = old.Options is not [{ Id: null }];
        var changes = new Dictionary<string, string?>
        {
            ["kind"] = measure.Kind is not null && measure.Kind != old.Kind ? PlantWriter.Kind(measure) : null,
            ["cost"] =
                !hasOptions && !old.Temporary && Differs(old.Options[0].Cost, measure.Cost) ? $"{measure.Cost}" : null,
        };
        if (hasOptions || old.Options[0].Pfd is null)
        {
            measure.Figure!.Where.Warn(
                $"{measure.Quoted} has {(hasOptions ? "options" : "subsystems")} in {problems.File}, "
                    + $"which are kept in place of the PFD {measure.Figure}"
            );
        }
        else if (Differs(old.Options[0].Pfd, measure.Figure))
        {
            changes["pfd"] = $"{measure.Figure}";
        }

        var isInstalled = rules.IsInstalled(old.Id);
        if (isInstalled && old.Installed is null && hasOptions)
        {
            measure.First.Warn($"{measure.Quoted} gets no credit until {problems.File} says which option is installed");
        }
        else if (isInstalled != old.Installed is not null)
        {
            changes["installed"] = isInstalled ? "true" : "false";
            changes["cost"] ??= hasOptions || isInstalled ? null : $"{measure.Cost}";
        }

        foreach (var (key, value) in changes.Where(change => change.Value is not null))
        {
            measures.Map(old.Id).Set(key, value);
        }
    }

    private void UpdateHazard(StudyItem hazard, YamlCollection hazards, ScenarioUpdate scenarios)
    {
        var old = plant.Hazards.Find(ids[hazard]);
        var fields = hazards.Map(ids[hazard]);
        if (old is null)
        {
            fields.Set("name", PlantWriter.Name(hazard));
        }
        else
        {
            UpdateName(hazards, old, hazard);
        }

        if (Differs(old?.Target.PerYear, hazard.Figure))
        {
            fields.Set("target", $"{hazard.Figure}");
        }

        scenarios.Apply(fields, old, hazard.Scenarios);
    }

    /// <summary>
    /// One with keys or a comment of somebody's own stays, and 'check' points out that nothing uses it.
    /// </summary>
    private void RemoveUnused(string name, IEnumerable<string> unused)
    {
        var section = editor.Root.Map(name);
        foreach (var entry in unused.Select(id => section[id]).OfType<YamlEntry>().ToList())
        {
            var isAsImported =
                entry is { IsShared: false, Collection: { } fields }
                && fields.Entries.All(field => ImportedKeys.Contains(field.Key) && !field.Tail.Contains('#'))
                && !entry.Tail.Contains('#');
            if (isAsImported)
            {
                section.Remove(entry);
            }
        }
    }
}

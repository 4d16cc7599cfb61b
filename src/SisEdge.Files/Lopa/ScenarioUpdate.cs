using SisEdge.Core.Plants;
using SisEdge.Files.Editing;
using SisEdge.Files.Input;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Takes the revised rows of a hazard into its scenarios, and notes which causes and measures are still in use.
/// </summary>
internal sealed class ScenarioUpdate(UpdateRules rules, Problems problems, Func<StudyItem, string> idOf)
{
    public HashSet<string> UsedCauses { get; } = [];

    public HashSet<string> UsedMeasures { get; } = [];

    public HashSet<string> DroppedCauses { get; } = [];

    public HashSet<string> DroppedMeasures { get; } = [];

    /// <summary>Returns whether the hazard has any scenario left.</summary>
    /// <param name="old">Null for a hazard that the file does not have.</param>
    public bool Apply(YamlCollection hazard, Hazard? old, List<StudyScenario> rows)
    {
        var isEditable = old is null || hazard["scenarios"]?.Collection is { IsMap: false };
        if (!isEditable)
        {
            throw problems.Refusal(hazard["scenarios"]?.Line ?? 0, $"write the scenarios of '{old!.Id}' out as a list");
        }

        var list = hazard.List("scenarios");
        var waiting = rows.GroupBy(row => idOf(row.Cause))
            .ToDictionary(group => group.Key, group => new Queue<StudyScenario>(group));
        var written = list
            .Entries.Zip(old?.Scenarios ?? [])
            .OrderBy(pair => !SheetOrigins.HasRowMark($"{pair.First}"))
            .ToList();
        foreach (var (entry, scenario) in written)
        {
            if (waiting.GetValueOrDefault(scenario.Cause)?.TryDequeue(out var row) == true)
            {
                Revise(entry, scenario, row);
            }
            else if (SheetOrigins.HasRowMark($"{entry}"))
            {
                list.Remove(entry);
                DroppedCauses.Add(scenario.Cause);
                DroppedMeasures.UnionWith(scenario.Measures);
                problems.Warn(
                    entry.Line,
                    $"'{scenario.Cause}' leads to '{old!.Id}' in no row of the sheet, so that scenario is removed"
                );
            }
            else
            {
                UsedCauses.Add(scenario.Cause);
                UsedMeasures.UnionWith(scenario.Measures);
                foreach (var id in scenario.Measures.Where(rules.IsNewlyInstalled))
                {
                    problems.Warn(
                        entry.Line,
                        $"the sheet has '{id}' installed, so it counts in this scenario too; check that it should"
                    );
                }
            }
        }

        var added = waiting.Values.SelectMany(queue => queue).ToHashSet();
        foreach (var row in rows.Where(added.Contains))
        {
            list.Append(PlantWriter.Scenario(row, idOf), SheetOrigins.RowMark(row));
        }

        UsedCauses.UnionWith(rows.Select(row => idOf(row.Cause)));
        UsedMeasures.UnionWith(rows.SelectMany(row => row.Measures).Select(idOf));
        return list.Entries.Any();
    }

    private void Revise(YamlEntry entry, Scenario old, StudyScenario row)
    {
        var fields = entry.Collection
            ?? throw problems.Refusal(entry.Line, "write this scenario out, without an alias");
        foreach (var each in fields.Entries.Prepend(entry))
        {
            each.Tail = SheetOrigins.WithRowMark(each.Tail, row);
        }

        ReviseModifiers(fields, old, row, entry.Line);
        var listed = row.Measures.ConvertAll(measure => idOf(measure));
        foreach (var id in old.Measures.Except(listed))
        {
            if (rules.KeepsMeasure(id))
            {
                UsedMeasures.Add(id);
                continue;
            }

            var measures = fields.List("measures", onOneLine: true);
            measures.Remove(measures.Entries.FirstOrDefault(item => item.Scalar == id) ?? throw Shared(entry));
            DroppedMeasures.Add(id);
            WarnOfLoss(entry.Line, id, row);
        }

        foreach (var id in listed.Except(old.Measures))
        {
            fields.List("measures", onOneLine: true).Append(YamlText.Scalar(id));
        }
    }

    private void ReviseModifiers(YamlCollection fields, Scenario old, StudyScenario row, int line)
    {
        foreach (var (name, figure) in row.NamedModifiers)
        {
            if (!old.Modifiers.Contains(new(name, figure.Value)))
            {
                fields.Map("modifiers", onOneLine: true).Set(name, $"{figure}");
            }
        }

        var dropped = old
            .Modifiers.Select(modifier => modifier.Name)
            .Except(row.NamedModifiers.Select(each => each.Name));
        foreach (var name in dropped.Where(name => !rules.KeepsModifier(name)))
        {
            var modifiers = fields.Map("modifiers", onOneLine: true);
            modifiers.Remove(modifiers[name] ?? throw Shared(fields["modifiers"]!));
            WarnOfLoss(line, name, row);
        }
    }

    private void WarnOfLoss(int line, string id, StudyScenario row)
    {
        var doubt = rules.KnowsOrigins ? "" : "; if it was added by hand, add it again, and later updates will keep it";
        problems.Warn(line, $"'{id}' is not in {row.Row} of the sheet, so it is taken out of that scenario{doubt}");
    }

    private Core.BadInputException Shared(YamlEntry entry) =>
        problems.Refusal(
            entry.Line,
            "this has to change, but it comes from an alias; write it out, and run this again"
        );
}

using SisEdge.Core.Advising;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Verdicts;

/// <summary>The causes that are under way, and what still stands between each and its hazards.</summary>
internal static class ActiveCauses
{
    private const string EpisodePrefix = "failure:";

    /// <summary>In the order of the plant file.</summary>
    public static string[] Ids(RiskModel model) =>
        [
            .. model
                .Evidence.Counters.Episodes.Where(episode =>
                    episode.StartsWith(EpisodePrefix, StringComparison.Ordinal)
                )
                .Select(episode => episode[EpisodePrefix.Length..])
                .Where(id => model.Plant.Causes.Find(id) is { OccursWhen: not null })
                .OrderBy(model.Plant.Causes.IndexOf),
        ];

    /// <summary>Where several scenarios lead from one cause to one hazard, the least protected one is given.</summary>
    public static ActiveCause[] Of(RiskModel model)
    {
        var ids = Ids(model);
        var worst = ids.Length == 0 ? model.Present : model.Without(model.Evidence.Unknown);
        return
        [
            .. from id in ids
            from hazard in model.Plant.Hazards
            let ways = hazard.Scenarios.Where(scenario => scenario.Cause == id)
            where ways.Any()
            select ways.Select(scenario => Along(model, hazard.Id, scenario, worst)).MinBy(way => way.Standing.Count),
        ];
    }

    public static Caution Caution(RiskModel model, ActiveCause cause)
    {
        var standing = cause.Standing.Count switch
        {
            0 when cause.Unknown.Count > 0 => $"no layer is known to stand between it and {cause.Hazard}",
            0 => $"no layer stands between it and {cause.Hazard}",
            1 => $"only {cause.Standing[0]} stands between it and {cause.Hazard}",
            _ => $"{Figures.List(cause.Standing)} stand between it and {cause.Hazard}",
        };
        var text = $"{model.Plant.Causes[cause.Id].Label} is under way, and {standing}";
        if (cause.Out.Count > 0)
        {
            text += $"; {Figures.List(cause.Out)} {(cause.Out.Count == 1 ? "is" : "are")} out";
        }

        if (cause.Unknown.Count > 0)
        {
            text += $"; the state of {Figures.List(cause.Unknown)} is unknown";
        }

        return new(CautionCodes.CauseActive, cause.Id, text);
    }

    private static ActiveCause Along(RiskModel model, string hazard, Plants.Scenario scenario, Design worst)
    {
        List<string> standing = [];
        List<string> lost = [];
        List<string> unseen = [];
        var source = model.Plant.Causes[scenario.Cause].Equipment;
        foreach (var id in scenario.Measures)
        {
            var index = model.Plant.Measures.IndexOf(id);
            if (model.States[index] == MeasureState.NotInstalled)
            {
                continue;
            }

            // What has just failed cannot also be what protects.
            var failsWithCause = source is not null && model.Plant.Measures[index].DependsOn.Contains(source);
            if (model.IsUnavailable(index) || failsWithCause)
            {
                lost.Add(id);
            }
            else if (worst.StateOf(index) != MeasureState.Working)
            {
                unseen.Add(id);
            }
            else if (model.Credit[index] < 1)
            {
                standing.Add(id);
            }
        }

        return new(scenario.Cause, hazard, standing, lost, unseen);
    }
}

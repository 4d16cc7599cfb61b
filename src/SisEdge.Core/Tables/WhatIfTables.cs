using SisEdge.Core.Advising;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Tables;

public static class WhatIfTables
{
    /// <summary>The hazards that the changes make worse come first, and those that they leave alone last.</summary>
    /// <param name="onlyMoved">Leaves the last of these out.</param>
    public static Table<WhatIfHazard> Hazards(PlantIndex index, WhatIfAnswer answer, bool onlyMoved)
    {
        var verdicts = answer.Advice.Hazards.ToDictionary(hazard => hazard.Id, hazard => Safety.Of(hazard));
        var hazards = answer
            .Hazards.Where(hazard => !onlyMoved || Moves(hazard))
            .OrderByDescending(hazard => hazard.Worse)
            .ThenByDescending(Moves)
            .ThenByDescending(hazard => hazard.Changed / hazard.Target);
        return Table
            .Of("What if", hazards)
            .Link("Hazard", hazard => index.Plant.Hazards[hazard.Id])
            .Number("Target /y", hazard => hazard.Target)
            .Number("Target before /y", hazard => hazard.TargetBefore)
            .Figure("Now /y", hazard => Cell.Judged(hazard.Current, hazard.TargetBefore ?? hazard.Target))
            .Figure("With the change /y", hazard => Cell.Judged(hazard.Changed, hazard.Target))
            .Marks("Verdict", hazard => [Marks.Of(verdicts[hazard.Id])])
            .Figure("Year's average /y", hazard => Cell.Judged(hazard.YearAverage, hazard.Target))
            .Number("Events added", hazard => hazard.AddedEvents);
    }

    private static bool Moves(WhatIfHazard hazard) =>
        hazard.TargetBefore is not null
        || hazard.Worse
        || Figures.Beside(hazard.Changed, hazard.Target) != Figures.Beside(hazard.Current, hazard.Target);
}

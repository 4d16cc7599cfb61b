using SisEdge.Core.Advising;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Tables;

public static class WhatIfTables
{
    /// <summary>The hazards that the changes move, the worst first.</summary>
    public static Table<WhatIfHazard> Hazards(PlantFigures figures, WhatIfAnswer answer) =>
        Table
            .Of("What if", answer.Hazards.Where(Moves).OrderByDescending(hazard => hazard.Changed / hazard.Target))
            .Link("Hazard", hazard => figures.Plant.Hazards[hazard.Id])
            .Number("Target /y", hazard => hazard.Target)
            .Figure("Now /y", hazard => Cell.Beside(hazard.Current, hazard.Target))
            .Figure("Then /y", hazard => AdviceTables.Against(hazard.Changed, hazard.Target))
            .Figure("Year's average /y", hazard => Cell.Beside(hazard.YearAverage, hazard.Target));

    private static bool Moves(WhatIfHazard hazard) =>
        !Tolerance.Meets(hazard.Changed, hazard.Current) || !Tolerance.Meets(hazard.Current, hazard.Changed);
}

using SisEdge.Core.Advising;
using SisEdge.Core.Plants;
using SisEdge.Core.Tables;

namespace SisEdge.App.Terminal;

/// <summary>What <c>what-if</c> prints.</summary>
internal static class WhatIfView
{
    public static void WriteTo(Sheet sheet, Plant plant, WhatIfAnswer answer, string? provenance)
    {
        sheet.Paragraph([.. answer.Verdict, provenance]);
        sheet.Add(WhatIfTables.Hazards(new(plant), answer, onlyMoved: false));
    }
}

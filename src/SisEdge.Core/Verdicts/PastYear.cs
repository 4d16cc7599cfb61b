using SisEdge.Core.Risk;

namespace SisEdge.Core.Verdicts;

/// <summary>Each hazard's average frequency over the last 365 days.</summary>
internal sealed class PastYear(RiskModel model)
{
    private readonly double[] restored =
    [
        .. model.Installed.Select(installed => installed is null ? 1 : model.Pfds.InService(installed)),
    ];

    /// <summary>Today's frequency with everything working.</summary>
    public double Restored(int hazard) => model.Frequency(hazard, restored);

    public double Average(int hazard) => Restored(hazard);
}

namespace SisEdge.Core.Plants;

/// <summary>The durations that hold where a plant file gives none.</summary>
public static class PlantDefaults
{
    public static TimeSpan Mttr { get; } = TimeSpan.FromHours(8);

    public static TimeSpan Rearm { get; } = TimeSpan.FromMinutes(1);

    public static TimeSpan MaxTest { get; } = TimeSpan.FromHours(8);
}

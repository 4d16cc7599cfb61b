using SisEdge.Simulator.Plants;
using SisEdge.Simulator.Scripts;

namespace SisEdge.Simulator.History;

/// <summary>Years of ordinary trouble: one fault at a time, a few in a year, each for some hours.</summary>
internal static class RandomFaults
{
    private const int MeanDaysBetween = 120;
    private const int LongestHours = 8;

    public static IEnumerable<FaultStep> Draw(PlantKind kind, int seed, TimeSpan length)
    {
        var random = new Random(seed);
        var start = Pause(random);
        while (start < length)
        {
            var fault = kind.Faults[random.Next(kind.Faults.Count)].Id;
            var end = start + TimeSpan.FromHours(random.Next(1, LongestHours + 1));
            yield return new(start, fault, Active: true);
            yield return new(end, fault, Active: false);
            start = end + Pause(random);
        }
    }

    private static TimeSpan Pause(Random random) => TimeSpan.FromHours(random.Next(24, 2 * MeanDaysBetween * 24));
}

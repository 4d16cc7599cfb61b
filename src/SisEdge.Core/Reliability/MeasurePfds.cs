using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Reliability;

/// <summary>The PFDs of measures, given each device type's rate of undetected failures.</summary>
/// <param name="undetected">In the order of the plant's device types.</param>
internal sealed class MeasurePfds(Plant plant, Rate[] undetected)
{
    public static MeasurePfds AsDesigned(Plant plant) =>
        new(plant, [.. plant.DeviceTypes.Select(type => type.LambdaDu)]);

    /// <summary>Newly installed, and tested as planned.</summary>
    public double New(MeasureOption option) =>
        option.Pfd ?? Math.Min(1, option.Subsystems.Sum(part => Part(part, null)));

    /// <param name="ahead">Hours from now, with no test in them.</param>
    /// <param name="tested">As if it had just passed a proof test.</param>
    public double InService(InstalledMeasure installed, double ahead = 0, bool tested = false)
    {
        if (installed.Option.Pfd is not { } design)
        {
            // A loop rather than a query, since sampling comes here millions of times.
            var sum = 0.0;
            for (var index = 0; index < installed.Option.Subsystems.Count; index++)
            {
                sum += Part(installed.Option.Subsystems[index], installed, ahead, tested);
            }

            return installed.AtLeastItsRecord(Math.Min(1, sum), plant);
        }

        var updated =
            installed.Trials > 0 && installed.Belief is { } belief
                ? belief.Summary().Used(design, plant.Rates)
                : design;
        return installed.AtLeastItsRecord(Math.Min(1, updated * (tested ? 1 : installed.Stretch(ahead))), plant);
    }

    public double Part(Subsystem part, InstalledMeasure? installed, double ahead = 0, bool tested = false) =>
        PfdFormulas.Average(
            part,
            Undetected(part),
            plant.DeviceTypes[part.Type].LambdaDd,
            installed is null || tested ? 0 : installed.SinceTest(part.Id) + ahead,
            installed is null ? 0 : installed.SinceRenewal(part.Id) + ahead
        );

    public double Exposure(Subsystem part, InstalledMeasure? installed) =>
        PfdFormulas.Exposure(
            part,
            Undetected(part),
            plant.DeviceTypes[part.Type].LambdaDd,
            installed?.SinceTest(part.Id) ?? 0,
            installed?.SinceRenewal(part.Id) ?? 0
        );

    private Rate Undetected(Subsystem part) => undetected[plant.DeviceTypes.IndexOf(part.Type)];
}

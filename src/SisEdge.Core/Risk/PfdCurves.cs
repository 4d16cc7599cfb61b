using SisEdge.Core.Reliability;
using SisEdge.Core.Reliability.Dependence;

namespace SisEdge.Core.Risk;

/// <summary>A function's calculated PFD over its test calendar, for drawing.</summary>
internal static class PfdCurves
{
    private const int MostTests = 120;
    private const int LeastPoints = 24;

    /// <summary>A point this close to a test shows the PFD just before or just after it.</summary>
    private const double Beside = 1e-4;

    /// <summary>From the common test day to the longest interval or mission time. Null for a constant PFD.</summary>
    public static PfdPoint[]? Of(Layer layer)
    {
        if (layer.Tests is { } plain)
        {
            var swing = Math.Min(layer.Pfd, 1 - layer.Pfd);
            return [new(0, layer.Pfd - swing), new(plain.ActualInterval, layer.Pfd + swing)];
        }

        if (layer.Groups.Length == 0)
        {
            return null;
        }

        var regimes = FaultTrees.RegimesOf([layer]);
        var shortest = regimes.SelectMany(regime => regime.Modes()).Min(mode => mode.DownTime.Step);
        var span = Math.Min(regimes.Max(regime => Math.Max(regime.Interval, regime.Mission)), MostTests * shortest);
        if (TestCalendar.TestHours(regimes, span, !Staggering.IsKept(regimes)) is not { } tests)
        {
            return null;
        }

        var steps = Math.Max(1, LeastPoints / (tests.Length - 1));
        double[] hours =
        [
            .. tests
                .Zip(tests.Skip(1))
                .SelectMany(stretch =>
                    Enumerable
                        .Range(0, steps + 1)
                        .Select(step =>
                            double.Lerp(stretch.First + Beside, stretch.Second - Beside, (double)step / steps)
                        )
                ),
        ];
        return FaultTrees
            .Curve(layer, hours)
            ?.Zip(hours, (pfd, hour) => new PfdPoint(Math.Round(hour, 2), pfd))
            .ToArray();
    }
}

using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Reliability;

/// <summary>The simplified equations of IEC 61508-6 Annex B, for low demand. Times are hours.</summary>
internal static class PfdFormulas
{
    /// <summary>The equations take 1 - exp(-λT) to be λT, which is 5 % off here.</summary>
    public const double Range = 0.1;

    /// <param name="sinceTest">Counts when it is longer than the planned interval.</param>
    /// <param name="sinceRenewal">Counts when it is longer than the mission time.</param>
    public static double Average(
        Subsystem part,
        Rate undetected,
        Rate detected,
        double sinceTest = 0,
        double sinceRenewal = 0
    )
    {
        var (du, dd, mttr) = (undetected.PerHour, detected.PerHour, part.Mttr.TotalHours);
        var dangerous = du + dd;
        if (dangerous == 0)
        {
            return 0;
        }

        var (t1, t2) = Intervals(part, sinceTest, sinceRenewal);
        double Hidden(int k) => (part.TestCoverage * ((t1 / k) + mttr)) + ((1 - part.TestCoverage) * ((t2 / k) + mttr));
        double Down(int k) => ((du * Hidden(k)) + (dd * mttr)) / dangerous;
        var alone = ((1 - part.Beta) * du) + ((1 - part.BetaD) * dd);
        var common = (part.Beta * du * Hidden(2)) + (part.BetaD * dd * mttr);
        var pfd = (part.Voting.FaultTolerance, part.Voting.Channels) switch
        {
            (0, var channels) => channels * dangerous * Down(2),
            (1, var channels) => (channels * (channels - 1) * alone * alone * Down(2) * Down(3)) + common,
            _ => (6 * alone * alone * alone * Down(2) * Down(3) * Down(4)) + common,
        };
        return Math.Min(1, pfd);
    }

    /// <summary>The λT that must stay under <see cref="Range"/>.</summary>
    public static double Exposure(
        Subsystem part,
        Rate undetected,
        Rate detected,
        double sinceTest = 0,
        double sinceRenewal = 0
    )
    {
        var (t1, t2) = Intervals(part, sinceTest, sinceRenewal);
        return Math.Max(
            (undetected.PerHour + detected.PerHour) * t1,
            (1 - part.TestCoverage) * undetected.PerHour * t2
        );
    }

    /// <summary>SIL 1 is a PFD from 0.01 up to, but not including, 0.1. Rounding never earns a level.</summary>
    public static int SilBand(double pfd) =>
        (pfd * (1 + Risk.Tolerance.Relative)) switch
        {
            < 1e-4 => 4,
            < 1e-3 => 3,
            < 1e-2 => 2,
            < 1e-1 => 1,
            _ => 0,
        };

    /// <summary>IEC 61511-1, low demand: no redundancy up to SIL 2, one spare channel for SIL 3, two for SIL 4.</summary>
    public static int SilCap(int faultTolerance) => Math.Min(4, 2 + faultTolerance);

    private static (double Test, double Mission) Intervals(Subsystem part, double sinceTest, double sinceRenewal)
    {
        var test = Math.Max(part.TestInterval.TotalHours, sinceTest);
        return (test, Math.Max(test, Math.Max(part.MissionTime?.TotalHours ?? 0, sinceRenewal)));
    }
}

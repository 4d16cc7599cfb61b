using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>
/// The simplified equations of IEC 61508-6 Annex B, for low demand. Times are hours and rates are per hour.
/// </summary>
internal static class PfdFormulas
{
    /// <summary>The equations take 1 - exp(-λT) to be λT, which is 5 % off here.</summary>
    public const double Range = 0.1;

    /// <summary>Whether the standard has an equation for this voting.</summary>
    public static bool Cover(Voting voting) => voting.FaultTolerance == 0 || voting.Channels <= 3;

    /// <summary>The average PFD of like channels that are tested together.</summary>
    /// <param name="undetected">λDU of one channel.</param>
    /// <param name="detected">λDD of one channel.</param>
    public static double Average(Voting voting, double undetected, double detected, TestRegime tests, BetaModel beta)
    {
        var dangerous = undetected + detected;
        if (dangerous == 0)
        {
            return 0;
        }

        // The first failure of a group lies a half of the interval back on average, the second a third, and so on.
        double UndetectedDownTime(int failure) =>
            (tests.Coverage * ((tests.ActualInterval / (failure + 1)) + tests.Mttr))
            + ((1 - tests.Coverage) * ((tests.ActualMission / (failure + 1)) + tests.Mttr));
        double EquivalentDownTime(int failure) =>
            ((undetected * UndetectedDownTime(failure)) + (detected * tests.Mttr)) / dangerous;

        var channelDownTime = EquivalentDownTime(1); // tCE
        if (voting.FaultTolerance == 0)
        {
            return Math.Min(1, voting.Channels * dangerous * channelDownTime);
        }

        var independentRate = ((1 - beta.Undetected) * undetected) + ((1 - beta.Detected) * detected);
        var independent = voting.Channels * independentRate * channelDownTime;
        for (var failure = 2; failure <= voting.FaultTolerance + 1; failure++)
        {
            var groupDownTime = EquivalentDownTime(failure); // tGE, then tG2E
            independent *= (voting.Channels - failure + 1) * independentRate * groupDownTime;
        }

        var commonCause =
            (beta.Undetected * undetected * UndetectedDownTime(1)) + (beta.Detected * detected * tests.Mttr);
        return Math.Min(1, independent + (beta.Factor * commonCause));
    }

    /// <summary>The λT that must stay under <see cref="Range"/>.</summary>
    public static double Exposure(double undetected, double detected, TestRegime tests) =>
        Math.Max(
            (undetected + detected) * tests.ActualInterval,
            (1 - tests.Coverage) * undetected * tests.ActualMission
        );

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

    /// <summary>The lowest PFD in a SIL's band.</summary>
    public static double BestPfd(int sil) =>
        sil switch
        {
            1 => 1e-2,
            2 => 1e-3,
            3 => 1e-4,
            4 => 1e-5,
            _ => throw new ArgumentOutOfRangeException(nameof(sil), sil, "A SIL is 1 to 4."),
        };

    /// <summary>
    /// IEC 61511-1, low demand: no redundancy up to SIL 2, one spare channel for SIL 3, two for SIL 4.
    /// </summary>
    public static int SilCap(int faultTolerance) => Math.Min(4, 2 + faultTolerance);
}

/// <summary>The shares of a channel's failures that have a common cause.</summary>
/// <param name="Undetected">β.</param>
/// <param name="Detected">βD.</param>
/// <param name="Factor">Multiplies the common-cause term, to fit β to the voting.</param>
internal readonly record struct BetaModel(double Undetected, double Detected, double Factor);

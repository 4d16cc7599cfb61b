using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk.Sampling;

namespace SisEdge.Core.Risk;

/// <summary>How sure the figures are, how long they will hold, and what each function has to achieve.</summary>
public static class Outlook
{
    /// <summary>How far ahead a forecast looks.</summary>
    public const int ForecastYears = 50;

    /// <summary>
    /// Adds what takes a search or sampling: each hazard's probability of meeting its target and the date on which it
    /// goes over, and all of <see cref="Verification"/>.
    /// </summary>
    /// <exception cref="OperationCanceledException">Cancelled before every hazard was done.</exception>
    public static Assessment AddTo(
        Assessment assessment,
        Plant plant,
        Evidence evidence,
        int seed,
        CancellationToken cancel = default
    ) => AddTo(assessment, new RiskModel(plant, evidence), seed, cancel);

    internal static Assessment AddTo(Assessment assessment, RiskModel model, int seed, CancellationToken cancel)
    {
        var sampler = new UncertaintySampler(model, seed);
        var forecaster = new Forecaster(model);
        HazardAssessment WithOutlook(HazardAssessment hazard, int index)
        {
            cancel.ThrowIfCancellationRequested();
            return hazard with
            {
                ProbabilityMet = sampler.ProbabilityMet(index, cancel),
                Forecast = forecaster.Of(index),
            };
        }

        return Verification.AddTo(assessment, model, cancel) with
        {
            Hazards = [.. assessment.Hazards.Select(WithOutlook)],
        };
    }
}

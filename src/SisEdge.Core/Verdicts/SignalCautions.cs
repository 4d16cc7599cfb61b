using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Verdicts;

/// <summary>The cautions that come of not seeing the plant.</summary>
internal sealed class SignalCautions(RiskModel model, Variations variations)
{
    private readonly Plant plant = model.Plant;
    private readonly HashSet<string> stale = [.. model.Evidence.Stale];
    private readonly Design? worst = model.Evidence.Unknown.IsEmpty ? null : model.Without(model.Evidence.Unknown);

    public IEnumerable<Caution> Of(int hazard) => NotRunning(hazard).Concat(InDoubt(hazard)).Concat(Unseen(hazard));

    private IEnumerable<Cause> CausesOf(int hazard) =>
        plant.Hazards[hazard].Scenarios.Select(scenario => scenario.Cause).Distinct().Select(id => plant.Causes[id]);

    private IEnumerable<Caution> NotRunning(int hazard)
    {
        if (model.Evidence.NotRunning && PartBehind(hazard).Signals().Any())
        {
            yield return new(
                CautionCodes.NotRunning,
                plant.Id,
                "No service is reading the signals, so a bypass, a fault or a cause under way would not be seen"
            );
        }
    }

    /// <summary>The plant cut down to what the hazard's figure rests on.</summary>
    private Plant PartBehind(int hazard)
    {
        var causes = CausesOf(hazard).ToList();
        var installed = variations
            .MeasuresOf(hazard)
            .Select(index => model.Installed[index])
            .OfType<Reliability.InstalledMeasure>()
            .ToList();
        var equipment = causes
            .Select(cause => cause.Equipment)
            .Concat(installed.SelectMany(item => item.Measure.DependsOn));
        var tags = installed.SelectMany(item => item.Option.Subsystems).SelectMany(part => part.Tags());
        return plant with
        {
            Causes = [.. causes],
            Measures = [.. installed.Select(item => item.Measure)],
            Equipment = [.. equipment.OfType<string>().Distinct().Select(id => plant.Equipment[id])],
            Instruments = [.. tags.Distinct().Select(tag => plant.Instruments[tag])],
        };
    }

    private IEnumerable<Caution> InDoubt(int hazard)
    {
        if (
            worst is not null
            && model.Frequency(hazard, worst) is var worstCase
            && worstCase > model.Frequency(hazard)
            && !Tolerance.Meets(worstCase, model.Target(hazard))
        )
        {
            var part = PartBehind(hazard);
            string[] own =
            [
                .. model.Evidence.Unknown.Where(id =>
                    (part.Measures.Find(id) ?? part.Instruments.Find(id) ?? (Entry?)part.Equipment.Find(id)) is not null
                ),
            ];
            yield return new(
                CautionCodes.SignalsLost,
                plant.Hazards[hazard].Id,
                $"The state of {Figures.List(own.Length > 0 ? own : model.Evidence.Unknown)} is unknown; at worst, "
                    + $"{plant.Hazards[hazard].Id} is at {Figures.Beside(worstCase, model.Target(hazard))}/y, "
                    + "over target"
            );
        }
    }

    private IEnumerable<Caution> Unseen(int hazard)
    {
        foreach (var cause in stale.Count == 0 ? [] : CausesOf(hazard))
        {
            if (cause.OccursWhen?.Signals.Where(stale.Contains).ToList() is { Count: > 0 } lost)
            {
                yield return new(
                    CautionCodes.SignalsLost,
                    cause.Id,
                    $"{cause.Label} could be under way unseen, as there is no good reading of {Figures.List(lost)}"
                );
            }
        }
    }
}

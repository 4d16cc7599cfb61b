using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>What the plant loses when one measure or instrument is out.</summary>
internal sealed class Outages(RiskModel model)
{
    private readonly Design trial = model.Present.Clone();

    /// <summary>For each hazard, its frequency without each of its working layers; highest first.</summary>
    public FrequencyWithout[] Without(int hazard)
    {
        var current = model.Frequency(hazard);
        Dictionary<int, double> gains = [];
        HashSet<int> listed = [];
        foreach (var scenario in model.Layers.Scenarios[hazard])
        {
            listed.UnionWith(scenario.Listed);
            var frequency = model.ScenarioFrequency(scenario, trial);
            foreach (var measure in scenario.Measures.Where(measure => model.States[measure] == MeasureState.Working))
            {
                trial.SetState(measure, MeasureState.Bypassed);
                gains[measure] =
                    gains.GetValueOrDefault(measure) + (model.ScenarioFrequency(scenario, trial) - frequency);
                trial.SetState(measure, MeasureState.Working);
            }
        }

        return
        [
            .. gains
                .Where(gain => listed.Contains(gain.Key))
                .Select(gain => new FrequencyWithout(model.Plant.Measures[gain.Key].Id, current + gain.Value))
                .OrderByDescending(without => without.Frequency),
        ];
    }

    /// <summary>The hazardous events to be expected from all the time that the measure has been bypassed.</summary>
    public double AddedByBypasses(int measure) =>
        Added(
            FollowUps.BypassHours(model.Installed[measure]!.Tally, model.Evidence),
            model.Layers.HazardsOf[measure],
            trial.OwnState(measure),
            state => trial.SetState(measure, state)
        );

    /// <summary>The same for an instrument.</summary>
    public double AddedByBypassesOfInstrument(int instrument, double hours) =>
        Added(hours, model.Layers.HazardsOfInstrument[instrument], trial.InstrumentState(instrument), state =>
            trial.SetInstrumentState(instrument, state)
        );

    private double Added(double hours, int[] hazards, MeasureState present, Action<MeasureState> set)
    {
        if (hours == 0)
        {
            return 0;
        }

        double[] While(MeasureState state)
        {
            set(state);
            return Array.ConvertAll(hazards, hazard => model.Frequency(hazard, trial));
        }

        var added = While(MeasureState.Bypassed)
            .Zip(While(MeasureState.Working), (without, with) => without - with)
            .Sum();
        set(present);
        return Math.Max(0, added) * hours / Rate.HoursPerYear;
    }
}

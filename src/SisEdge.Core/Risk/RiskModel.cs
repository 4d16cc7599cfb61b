using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>A plant and its evidence as numbers: the one source of every figure. Arrays follow the plant's order.</summary>
internal sealed class RiskModel
{
    private readonly bool fromScratch;

    /// <param name="fromScratch">As if nothing were installed, and so nothing bypassed or failed.</param>
    public RiskModel(Plant plant, Evidence evidence, bool fromScratch = false)
    {
        (Plant, Evidence, Layers, this.fromScratch) = (plant, evidence, Layers.Of(plant), fromScratch);
        Causes = new CauseRate[plant.Causes.Count];
        CauseFrequencies = new double[Causes.Length];
        for (var cause = 0; cause < Causes.Length; cause++)
        {
            Causes[cause] = Rates.Of(plant.Causes[cause], plant, evidence);
            CauseFrequencies[cause] = Causes[cause].Frequency;
        }

        DeviceTypes = [.. plant.DeviceTypes.Select(type => Rates.Of(type, plant, evidence))];
        Pfds = new(plant, Array.ConvertAll(DeviceTypes, type => Rate.FromPerYear(type.Used)));

        Installed = new InstalledMeasure?[plant.Measures.Count];
        States = new MeasureState[Installed.Length];
        for (var index = 0; index < Installed.Length && !fromScratch; index++)
        {
            var measure = plant.Measures[index];
            if (evidence.Of(measure).InstalledOption(measure) is { } option)
            {
                Installed[index] = new(measure, option, evidence);
                States[index] = StateIfInstalled(measure);
            }
        }

        DisableThoseLeftWithoutSupport(States);
        Credit = new double[States.Length];
        for (var index = 0; index < Credit.Length; index++)
        {
            Credit[index] = States[index] == MeasureState.Working ? Pfds.InService(Installed[index]!) : 1;
        }
    }

    public Plant Plant { get; }

    public Evidence Evidence { get; }

    public Layers Layers { get; }

    public CauseRate[] Causes { get; }

    /// <summary>Per calendar year.</summary>
    public double[] CauseFrequencies { get; }

    public DeviceTypeRate[] DeviceTypes { get; }

    public MeasurePfds Pfds { get; }

    public InstalledMeasure?[] Installed { get; }

    public MeasureState[] States { get; }

    /// <summary>The PFD that each measure is credited with: 1 unless it is working.</summary>
    public double[] Credit { get; }

    public double Frequency(int hazard, double[]? pfds = null) =>
        Layers.Frequency(hazard, CauseFrequencies, pfds ?? Credit);

    public double Target(int hazard) => Plant.Hazards[hazard].Target.PerYear;

    public bool IsUnavailable(int measure) =>
        States[measure] is not (MeasureState.Working or MeasureState.NotInstalled);

    /// <summary>The demands a year that the design assumed. No other layer is taken to act first.</summary>
    public double DesignDemandRate(int measure)
    {
        var sum = 0.0;
        foreach (var index in Layers.CausesOf[measure])
        {
            var cause = Plant.Causes[index];
            sum += cause.Rate.PerYear * (Plant.Equipment.Find(cause.Equipment)?.Duty ?? 1);
        }

        return Plant.Measures[measure].DemandRate?.PerYear ?? sum;
    }

    /// <summary>The credits with these measures out, and with them any that require them.</summary>
    public double[] CreditWithout(IEnumerable<string> measures)
    {
        var states = (MeasureState[])States.Clone();
        foreach (var index in measures.Select(Plant.Measures.IndexOf).Where(index => index >= 0))
        {
            states[index] = MeasureState.Disabled;
        }

        DisableThoseLeftWithoutSupport(states);
        return [.. Credit.Select((pfd, index) => states[index] == MeasureState.Working ? pfd : 1)];
    }

    /// <summary>The credits with this installed measure at work, and with it any that were only waiting for it.</summary>
    public double[] CreditWith(int measure)
    {
        var states = Array.ConvertAll(Installed, installed =>
            installed is null ? MeasureState.NotInstalled : StateIfInstalled(installed.Measure)
        );
        states[measure] = MeasureState.Working;
        DisableThoseLeftWithoutSupport(states);
        return
        [
            .. Credit.Select(
                (pfd, index) =>
                    states[index] == MeasureState.Working && IsUnavailable(index)
                        ? Pfds.InService(Installed[index]!)
                        : pfd
            ),
        ];
    }

    public MeasureState StateIfInstalled(Measure measure) =>
        Evidence.Of(measure) switch
        {
            _ when fromScratch => MeasureState.Working,
            { Failed.Holds: true } => MeasureState.Failed,
            { Bypassed.Holds: true } => MeasureState.Bypassed,
            _ => measure.DependsOn.Count > 0 && FailedEquipment(measure).Any()
                ? MeasureState.Disabled
                : MeasureState.Working,
        };

    public IEnumerable<Equipment> FailedEquipment(Measure measure) =>
        measure.DependsOn.Select(id => Plant.Equipment[id]).Where(equipment => Evidence.Of(equipment).Failed.Holds);

    /// <summary>What an installed measure requires and does not have.</summary>
    public IEnumerable<MeasureReference> Lacks(InstalledMeasure installed, MeasureState[] states) =>
        installed
            .Measure.Requires.Concat(installed.Option.Requires)
            .Where(needed =>
                !IsInstalled(needed) || states[Plant.Measures.IndexOf(needed.Measure)] != MeasureState.Working
            );

    public bool IsInstalled(MeasureReference reference) =>
        Installed[Plant.Measures.IndexOf(reference.Measure)] is { } installed
        && (reference.Option is null || reference.Option == installed.Option.Id);

    /// <summary>A hazard's scenarios, largest share first.</summary>
    public ScenarioShare[] Shares(int hazard)
    {
        var scenarios = Plant.Hazards[hazard].Scenarios;
        var frequencies = new double[scenarios.Count];
        foreach (var branch in Layers.Hazards[hazard])
        {
            frequencies[branch.Scenario] += branch.Frequency(CauseFrequencies, Credit);
        }

        var total = frequencies.Sum();
        var shares = scenarios.Select(
            (scenario, index) =>
            {
                var whole = Layers.Whole(Plant, scenario, index);
                string[] credited =
                [
                    .. whole.Measures.Where(m => States[m] == MeasureState.Working).Select(m => Plant.Measures[m].Id),
                ];
                return new ScenarioShare(
                    index,
                    scenario.Cause,
                    CauseFrequencies[whole.Cause] * whole.Weight,
                    frequencies[index],
                    total > 0 ? frequencies[index] / total : 0,
                    credited
                );
            }
        );
        return [.. shares.OrderByDescending(share => share.Frequency)];
    }

    private void DisableThoseLeftWithoutSupport(MeasureState[] states)
    {
        for (var changed = true; changed; )
        {
            changed = false;
            for (var index = 0; index < states.Length; index++)
            {
                if (
                    states[index] == MeasureState.Working
                    && Installed[index] is { } installed
                    && installed.Measure.Requires.Count + installed.Option.Requires.Count > 0
                    && Lacks(installed, states).Any()
                )
                {
                    (states[index], changed) = (MeasureState.Disabled, true);
                }
            }
        }
    }
}

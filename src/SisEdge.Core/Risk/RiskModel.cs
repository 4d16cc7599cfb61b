using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;

namespace SisEdge.Core.Risk;

/// <summary>
/// A plant and its evidence as numbers: the one source of every figure. Arrays follow the plant's order.
/// </summary>
internal sealed class RiskModel
{
    private readonly bool fromScratch;

    /// <summary>For each measure, the factor on the scenarios that call on it. Null while all are 1.</summary>
    private readonly double[]? demandFactors;

    /// <param name="fromScratch">As if nothing were installed, and so nothing bypassed or failed.</param>
    public RiskModel(Plant plant, Evidence evidence, bool fromScratch = false)
    {
        this.fromScratch = fromScratch;
        Plant = AdoptedPlant.Of(plant, evidence);
        Evidence = evidence;
        Layers = Layers.Of(Plant, evidence.Method);
        Causes = [.. Plant.Causes.Select(cause => Rates.Of(cause, Plant, evidence))];
        CauseFrequencies = Array.ConvertAll(Causes, cause => cause.Frequency);
        DeviceTypes = [.. Plant.DeviceTypes.Select(type => Rates.Of(type, Plant, evidence))];

        Installed = new InstalledMeasure?[Plant.Measures.Count];
        for (var index = 0; index < Installed.Length; index++)
        {
            var measure = Plant.Measures[index];
            if (!fromScratch && evidence.Of(measure).InstalledOption(measure) is { } option)
            {
                Installed[index] = new(measure, option, evidence, InstrumentTest);
            }

            if (
                Outvoting.DemandFactor(measure, Layers.CausesOf[index], CauseFrequencies, Plant, evidence)
                is > 1
                    and var factor
            )
            {
                (demandFactors ??= new double[Installed.Length])[index] = factor;
            }
        }

        InstrumentClocks =
            Plant.Instruments.Count == 0
                ? []
                : TestClock.OfInstruments(Plant, Installed.OfType<InstalledMeasure>(), evidence);
        Present = new(this);
        States = new MeasureState[Installed.Length];
        Credit = new double[Installed.Length];
        for (var index = 0; index < Installed.Length; index++)
        {
            // Building every layer here leaves nothing for a reader of Present to write.
            var credit = Installed[index] is null ? 1 : Present.LayerOf(index).CreditedPfd;
            States[index] = Present.StateOf(index);
            Credit[index] = States[index] == MeasureState.Working ? credit : 1;
        }
    }

    /// <summary>With the test intervals that records have adopted.</summary>
    public Plant Plant { get; }

    public Evidence Evidence { get; }

    public Layers Layers { get; }

    public IReadOnlyList<TestInterval> Intervals => Layers.Links.Intervals;

    public CauseRate[] Causes { get; }

    /// <summary>Per calendar year, whether or not their equipment is stopped.</summary>
    public double[] CauseFrequencies { get; }

    public DeviceTypeRate[] DeviceTypes { get; }

    public InstalledMeasure?[] Installed { get; }

    /// <summary>Null for an instrument that no installed measure uses.</summary>
    public TestClock?[] InstrumentClocks { get; }

    /// <summary>The plant as it stands. Change only a clone of it.</summary>
    public Design Present { get; }

    public MeasureState[] States { get; }

    /// <summary>The PFD that each measure is credited with: 1 unless it is working.</summary>
    public double[] Credit { get; }

    /// <summary>The plant with its design rates, and with nothing observed but the intervals adopted.</summary>
    public static RiskModel AsDesigned(RiskModel model) =>
        new(model.Plant, Evidence.None(model.Evidence.Time) with { Method = model.Evidence.Method }, fromScratch: true);

    public double Target(int hazard) => Plant.Hazards[hazard].Target.PerYear;

    public double Frequency(int hazard) => Frequency(hazard, Present);

    /// <summary>Per year.</summary>
    public double Frequency(int hazard, Design design)
    {
        var sum = 0.0;
        foreach (var scenario in Layers.Scenarios[hazard])
        {
            AddFrequency(ref sum, scenario, design, CauseFrequencies[scenario.Cause]);
        }

        return sum;
    }

    public double ScenarioFrequency(int hazard, int scenario, Design design) =>
        ScenarioFrequency(Layers.Scenarios[hazard][scenario], design);

    /// <param name="causeFrequency">Per year, in place of the present one.</param>
    public double ScenarioFrequency(ScenarioLayers scenario, Design design, double? causeFrequency = null)
    {
        var sum = 0.0;
        AddFrequency(ref sum, scenario, design, causeFrequency ?? CauseFrequencies[scenario.Cause]);
        return sum;
    }

    /// <summary>The factor by which demands that no cause explains raise a scenario, in every design.</summary>
    public double DemandFactor(ScenarioLayers scenario) =>
        demandFactors is null
            ? 1
            : scenario.Listed.Aggregate(1.0, (most, measure) => Math.Max(most, demandFactors[measure]));

    /// <summary>
    /// A scenario's frequency with no layer: its cause, modifiers and demand factor, or zero while it is stopped.
    /// </summary>
    public double Unmitigated(ScenarioLayers scenario, Design design) =>
        design.IsStopped(scenario.Source)
            ? 0
            : CauseFrequencies[scenario.Cause] * DemandFactor(scenario) * scenario.Weight;

    /// <summary>The record of an option that was removed. Buying it again erases none of its failures.</summary>
    public InstalledMeasure? Removed(int measure, int option) =>
        !fromScratch
        && Layers.IsDependent
        && Evidence.Of(Plant.Measures[measure]).Fitted is { Installed: false } fitting
        && fitting.Option == Plant.Measures[measure].Options[option].Id
            ? new(Plant.Measures[measure], option, Evidence, InstrumentTest)
            : null;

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

    /// <summary>
    /// The plant with these measures and instruments out, and with them all that cannot act without them.
    /// </summary>
    public Design Without(IEnumerable<string> ids)
    {
        var design = Present.Clone();
        foreach (var id in ids)
        {
            if (Plant.Measures.IndexOf(id) is >= 0 and var measure)
            {
                design.SetState(measure, MeasureState.Disabled);
            }
            else if (Plant.Instruments.IndexOf(id) is >= 0 and var instrument)
            {
                design.SetInstrumentState(instrument, MeasureState.Disabled);
            }
        }

        return design;
    }

    /// <summary>An option as numbers: as it stands if it is the installed one, and new otherwise.</summary>
    public Layer LayerOf(int measure, int option) =>
        Present.OptionOf(measure) == option
            ? Present.LayerOf(measure)
            : LayerBuilder.Build(this, Present, measure, option);

    /// <summary>The PFD that an installed measure would have with no test overdue.</summary>
    public double PfdIfTested(int measure)
    {
        var tested = Present.Clone();
        tested.TestAll();
        return tested.LayerOf(measure).Pfd;
    }

    /// <summary>What signals and records say of the measure itself.</summary>
    public MeasureState OwnState(Measure measure) =>
        StateOf(Evidence.Of(measure).Failed, Evidence.Of(measure).Bypassed);

    public MeasureState OwnState(Instrument instrument) =>
        StateOf(Evidence.Of(instrument).Failed, Evidence.Of(instrument).Bypassed);

    /// <summary>
    /// Its state with its equipment and instruments counted in, but not the measures that it requires.
    /// </summary>
    public MeasureState StateIfInstalled(Measure measure)
    {
        var index = Plant.Measures.IndexOf(measure.Id);
        var isCutOff =
            FailedEquipment(measure).Any() || (Installed[index] is not null && Present.LayerOf(index).IsLost);
        return OwnState(measure) is var own && own == MeasureState.Working && isCutOff && !fromScratch
            ? MeasureState.Disabled
            : own;
    }

    public IEnumerable<Equipment> FailedEquipment(Measure measure) =>
        measure.DependsOn.Select(id => Plant.Equipment[id]).Where(equipment => Evidence.Of(equipment).Failed.Holds);

    /// <summary>The instruments of an installed measure that are bypassed or failed.</summary>
    public IEnumerable<Instrument> InstrumentsOut(InstalledMeasure installed) =>
        installed
            .Option.Subsystems.SelectMany(part => part.Tags())
            .Distinct()
            .Select(tag => Plant.Instruments[tag])
            .Where(instrument => OwnState(instrument) != MeasureState.Working);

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
    public ScenarioShare[] Shares(int hazard) => ScenarioShares.Of(this, hazard);

    internal bool IsEquipmentOut(Equipment equipment) => !fromScratch && Evidence.Of(equipment).Failed.Holds;

    private MeasureState StateOf(Declared failed, Declared bypassed) =>
        fromScratch ? MeasureState.Working
        : failed.Holds ? MeasureState.Failed
        : bypassed.Holds ? MeasureState.Bypassed
        : MeasureState.Working;

    private (double Interval, double Since) InstrumentTest(string tag) =>
        (
            Plant.Instruments[tag].TestInterval.TotalHours,
            InstrumentClocks[Plant.Instruments.IndexOf(tag)]?.SinceTest ?? 0
        );

    private void AddFrequency(ref double sum, ScenarioLayers scenario, Design design, double causeFrequency)
    {
        if (design.IsStopped(scenario.Source))
        {
            return;
        }

        var demands = causeFrequency * DemandFactor(scenario);
        if (!scenario.IsPlain)
        {
            var coupled = CountedLayers.Of(this, scenario, design).Failure.Probability;
            sum += Credited(demands * scenario.Weight, scenario.Independent, design) * coupled;
            return;
        }

        foreach (var branch in scenario.Branches)
        {
            sum += Credited(demands * branch.Weight, branch.Measures, design);
        }
    }

    private static double Credited(double frequency, int[] measures, Design design)
    {
        foreach (var measure in measures)
        {
            frequency *= design.Credit(measure);
        }

        return frequency;
    }
}

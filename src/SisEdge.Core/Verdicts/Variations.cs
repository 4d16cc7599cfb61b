using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Verdicts;

/// <summary>One way in which the plant differs from having everything at work and nothing temporary in force.</summary>
internal readonly record struct Circumstance(SpanKind Kind, PlantSection Section, string Id)
{
    public bool IsOutage => Kind is not (SpanKind.Applied or SpanKind.Stopped);

    public static Circumstance Of(StateSpan span) => new(span.Kind, span.Section, span.Id);
}

/// <summary>
/// Today's plant under other circumstances than today's, and the spans for which each has really held.
/// </summary>
internal sealed class Variations(RiskModel model)
{
    private readonly Plant plant = model.Plant;
    private readonly Dictionary<(int Hazard, string Circumstances), double> known = [];
    private Design? restored;

    /// <summary>What holds now, in the plant's order: equipment, measures and then instruments.</summary>
    public IReadOnlyList<StateSpan> OpenSpans { get; } = [.. Holding(model)];

    /// <summary>
    /// What held earlier in the year. A removal that lasts is one of these, since there is nothing to restore, and so
    /// is a fault or a bypass that outlasts its measure's time in service.
    /// </summary>
    public IEnumerable<StateSpan> EndedSpans() =>
        model
            .Evidence.SpansOfPastYear()
            .Where(span => span.To is not null || span.Kind == SpanKind.Removed || IsOutageOfAbsent(span))
            .Select(span => span.To is null ? span with { To = model.Evidence.Hours } : span);

    /// <summary>The hazards that it bears on; none for an id that the plant does not have.</summary>
    public IReadOnlyList<int> HazardsOf(Circumstance item) =>
        item.Section switch
        {
            PlantSection.Measure when plant.Measures.IndexOf(item.Id) is >= 0 and var measure => model.Layers.HazardsOf[
                measure
            ],
            PlantSection.Instrument when plant.Instruments.IndexOf(item.Id) is >= 0 and var instrument => model
                .Layers
                .HazardsOfInstrument[instrument],
            PlantSection.Equipment when plant.Equipment.IndexOf(item.Id) is >= 0 and var equipment => model
                .Layers
                .HazardsOfEquipment[equipment],
            _ => [],
        };

    /// <summary>
    /// The installed measures that the hazard's figure depends on, or the temporary ones that it could.
    /// </summary>
    public IEnumerable<int> MeasuresOf(int hazard) =>
        model.Layers.Scenarios[hazard].SelectMany(scenario => scenario.Measures).Distinct();

    /// <summary>For each of the hazard's measures that a record put in, the time before that.</summary>
    public StateSpan[] InstalledLater(int hazard) =>
        [
            .. from index in MeasuresOf(hazard)
            let measure = plant.Measures[index]
            where measure is { Installed: null, Temporary: false }
            let first = model.Evidence.Of(measure).Fittings?.Find(fitting => fitting.Installed)
            where first is not null
            select new StateSpan(SpanKind.Removed, PlantSection.Measure, measure.Id, double.MinValue, first.At),
        ];

    /// <summary>The hazard's frequency under these circumstances and no others.</summary>
    public double Frequency(int hazard, IReadOnlyList<Circumstance> circumstances)
    {
        var names = circumstances.Select(item => $"{(int)item.Kind} {(int)item.Section} {item.Id}");
        var key = (hazard, string.Join('\n', names.Order(StringComparer.Ordinal)));
        if (!known.TryGetValue(key, out var frequency))
        {
            frequency = known[key] = Frequency(hazard, Restored(), circumstances);
        }

        return frequency;
    }

    /// <summary>
    /// The frequency in a design with further circumstances, none of which holds in it. The design is left as it was.
    /// </summary>
    public double Frequency(int hazard, Design design, IReadOnlyList<Circumstance> further)
    {
        foreach (var item in further.OrderBy(item => item.IsOutage))
        {
            Set(design, item, holds: true);
        }

        var frequency = model.Frequency(hazard, design);
        foreach (var item in further)
        {
            Set(design, item, holds: false);
        }

        return frequency;
    }

    /// <summary>Begins or ends a circumstance in a design.</summary>
    public void Set(Design design, Circumstance item, bool holds)
    {
        var state =
            !holds ? MeasureState.Working
            : item.Kind == SpanKind.Bypass ? MeasureState.Bypassed
            : MeasureState.Failed;
        switch (item.Section, item.Kind)
        {
            case (PlantSection.Equipment, SpanKind.Stopped):
                design.SetStopped(plant.Equipment.IndexOf(item.Id), holds);
                break;
            case (PlantSection.Equipment, _):
                design.SetEquipmentOut(plant.Equipment.IndexOf(item.Id), holds);
                break;
            case (PlantSection.Instrument, _):
                design.SetInstrumentState(plant.Instruments.IndexOf(item.Id), state);
                break;
            case (_, not SpanKind.Applied):
                design.SetState(plant.Measures.IndexOf(item.Id), state);
                break;
            case (_, _) when !plant.Measures[item.Id].Temporary:
                // It was temporary when it was applied, and an edit has since made it a lasting measure.
                break;
            case (_, _) when holds:
                design.Install(plant.Measures.IndexOf(item.Id), 0);
                break;
            default:
                design.Remove(plant.Measures.IndexOf(item.Id));
                break;
        }
    }

    /// <summary>It reads the states themselves, since the first release saved them without spans.</summary>
    private static IEnumerable<StateSpan> Holding(RiskModel model)
    {
        var evidence = model.Evidence;
        var since = evidence.Tallies.OpenSpans.ToLookup(Circumstance.Of, span => span.From);
        return (
            from item in OfEquipment(model).Concat(OfMeasures(model)).Concat(OfInstruments(model))
            select new StateSpan(item.Kind, item.Section, item.Id, since[item].DefaultIfEmpty(evidence.Hours).Min())
        );
    }

    private static IEnumerable<Circumstance> OfEquipment(RiskModel model)
    {
        foreach (var equipment in model.Plant.Equipment)
        {
            if (model.Evidence.Of(equipment).Failed.Holds)
            {
                yield return new(SpanKind.Fault, PlantSection.Equipment, equipment.Id);
            }

            if (model.Evidence.IsStopped(equipment))
            {
                yield return new(SpanKind.Stopped, PlantSection.Equipment, equipment.Id);
            }
        }
    }

    private static IEnumerable<Circumstance> OfMeasures(RiskModel model)
    {
        foreach (var installed in model.Installed.OfType<Reliability.InstalledMeasure>())
        {
            var id = installed.Measure.Id;
            if (installed.Measure.Temporary)
            {
                yield return new(SpanKind.Applied, PlantSection.Measure, id);
            }

            if (installed.Tally.Failed.Holds)
            {
                yield return new(SpanKind.Fault, PlantSection.Measure, id);
            }

            if (installed.Tally.Bypassed.Holds)
            {
                yield return new(SpanKind.Bypass, PlantSection.Measure, id);
            }
        }
    }

    private static IEnumerable<Circumstance> OfInstruments(RiskModel model)
    {
        foreach (var instrument in model.Plant.Instruments)
        {
            var tally = model.Evidence.Of(instrument);
            if (tally.Failed.Holds)
            {
                yield return new(SpanKind.Fault, PlantSection.Instrument, instrument.Id);
            }

            if (tally.Bypassed.Holds)
            {
                yield return new(SpanKind.Bypass, PlantSection.Instrument, instrument.Id);
            }
        }
    }

    private bool IsOutageOfAbsent(StateSpan span) =>
        span is { Section: PlantSection.Measure, Kind: SpanKind.Fault or SpanKind.Bypass }
        && plant.Measures.IndexOf(span.Id) is >= 0 and var measure
        && model.Installed[measure] is null;

    private Design Restored()
    {
        if (restored is null)
        {
            restored = model.Present.Clone();
            restored.RestoreAll();
            restored.LiftAll();
        }

        return restored;
    }
}

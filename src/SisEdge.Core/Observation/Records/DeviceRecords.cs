using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation.Records;

/// <summary>Records of what has happened to a measure, an instrument or equipment.</summary>
internal sealed class DeviceRecords(Plant plant, Journal journal)
{
    private readonly FittingRecords fittings = new(plant, journal);

    public PlantEvent Draft(RecordRequest request)
    {
        if (plant.Measures.Find(request.Subject) is { } measure)
        {
            return OfMeasure(measure, request);
        }

        if (plant.Instruments.Find(request.Subject) is { } instrument)
        {
            return OfInstrument(instrument, request);
        }

        if (request.Type is not (EventTypes.Fault or EventTypes.Repair or EventTypes.Replacement))
        {
            var kind = plant.Instruments.Count == 0 ? "measure" : "measure or instrument";
            throw Recorder.Unknown(request.Subject, kind, [.. plant.Measures, .. plant.Instruments]);
        }

        IReadOnlyList<Entry> known = [.. plant.Measures, .. plant.Instruments, .. plant.Equipment];
        var kinds = plant.Instruments.Count == 0 ? "measure or equipment" : "measure, instrument or equipment";
        return OfEquipment(
            plant.Equipment.Find(request.Subject) ?? throw Recorder.Unknown(request.Subject, kinds, known),
            request
        );
    }

    /// <summary>Applies or lifts a temporary measure, or a stop of equipment.</summary>
    public PlantEvent Cover(RecordRequest request)
    {
        var id = request.Subject;
        var applied = request.Type == EventTypes.Applied;
        if (plant.Measures.Find(id) is { Temporary: true } measure)
        {
            var inForce = journal.Tallies.Measures.GetValueOrDefault(id)?.Applied ?? default;
            CheckSwitch(inForce, request, applied, $"cover by {id}", $"{id} is not in force.");
            return MeasureEvents.Cover(measure, applied);
        }

        if (plant.Equipment.Find(id) is { } equipment)
        {
            var stopped = journal.Tallies.Equipment.GetValueOrDefault(id)?.Stopped ?? default;
            CheckSwitch(stopped, request, applied, $"stop of {id}", $"{id} is not stopped.");
            return MeasureEvents.Cover(equipment, applied);
        }

        throw plant.Measures.Find(id) is null
            ? Recorder.Unknown(
                id,
                "temporary measure or equipment",
                [.. plant.Measures.Where(other => other.Temporary), .. plant.Equipment]
            )
            : new($"{id} is not a temporary measure; record it as installed or removed.");
    }

    /// <summary>
    /// A record for today must change the state. One with a date may belong to another time altogether.
    /// </summary>
    /// <param name="what">Such as "bypass of S3".</param>
    private static void CheckSwitch(Declared state, RecordRequest request, bool starts, string what, string notOn)
    {
        if (request.IsDated || starts != state.ByRecord)
        {
            return;
        }

        throw new BadInputException(
            starts ? $"A {what} is on record already."
            : state.BySignal ? $"The {what} comes from its signal, and ends when that does."
            : notOn
        );
    }

    private static PlantEvent Bypass(Entry entry, Declared bypassed, RecordRequest request)
    {
        var starts = request.Type == EventTypes.BypassStarted;
        CheckSwitch(bypassed, request, starts, $"bypass of {entry.Id}", $"{entry.Id} is not bypassed.");
        return MeasureEvents.Bypass(entry, starts);
    }

    private static PlantEvent Repair(Entry entry, Declared failed) =>
        MeasureEvents.About(
            entry,
            EventTypes.Repair,
            failed.BySignal ? "was repaired, but gets no credit while it signals a fault" : "was repaired"
        );

    private static void RefuseParts(RecordRequest request, string kind)
    {
        if (request.Command.Parts is { Count: > 0 } || request.Command.FailedChannels is not null)
        {
            throw new BadInputException($"{request.Subject} is {kind}, which has no parts; leave them out.");
        }
    }

    private static BadInputException NoPartialTest(string what) =>
        new($"{what} has no partial_test in the plant file; add one, or record a proof test or a fault.");

    private PlantEvent OfEquipment(Equipment equipment, RecordRequest request)
    {
        RefuseParts(request, "equipment");
        var aged = (journal.Counters.Equipment.GetValueOrDefault(equipment.Id) ?? new()).Aged(journal.Hours);
        return request.Type switch
        {
            EventTypes.Fault => MeasureEvents.Fault(equipment, began: true),
            EventTypes.Repair => Repair(
                equipment,
                journal.Tallies.Equipment.GetValueOrDefault(equipment.Id)?.Failed ?? default
            ),

            // The new unit is taken to have run all the time since, which makes it no younger than it is.
            _ => MeasureEvents.About(equipment, request.Type, "was replaced") with
            {
                AgedHours = aged - request.Ago.TotalHours,
            },
        };
    }

    private PlantEvent OfInstrument(Instrument instrument, RecordRequest request)
    {
        RefuseParts(request, "an instrument");
        var tally = journal.Tallies.Instruments.GetValueOrDefault(instrument.Id, InstrumentTally.None);
        if (request.IsDated && journal.Hours - request.Ago.TotalHours < tally.NewAt - (1.0 / 3600))
        {
            request.Question($"That is before {instrument.Id} was installed.");
        }

        return request.Type switch
        {
            EventTypes.Fault => MeasureEvents.Fault(instrument, began: true),
            EventTypes.BypassStarted or EventTypes.BypassEnded => Bypass(instrument, tally.Bypassed, request),
            EventTypes.Repair => Repair(instrument, tally.Failed),
            EventTypes.Replacement => MeasureEvents.About(instrument, request.Type, "was replaced"),
            EventTypes.PartialTestPassed when instrument.PartialTest is null => throw NoPartialTest(instrument.Id),
            EventTypes.TestPassed
            or EventTypes.TestFailed
            or EventTypes.PartialTestPassed
            or EventTypes.PartialTestFailed => MeasureEvents.Trial(request.Type, instrument),
            _ => throw new BadInputException(
                $"A {request.Type} is recorded against the measure that uses {instrument.Id}, not the instrument."
            ),
        };
    }

    private PlantEvent OfMeasure(Measure measure, RecordRequest request)
    {
        var command = request.Command;
        var option = fittings.OptionFor(measure, request);
        var parts = CommandChecks.Parts(command, measure, option);
        var tally = journal.Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);
        return request.Type switch
        {
            EventTypes.SpuriousTrip => MeasureEvents.SpuriousTrip(measure),
            EventTypes.Fault => MeasureEvents.Fault(measure, began: true),
            EventTypes.Stroke => MeasureEvents.Stroke(
                measure,
                command.Seconds ?? throw new BadInputException("A stroke needs the seconds that it took.")
            ),
            EventTypes.BypassStarted or EventTypes.BypassEnded => Bypass(measure, tally.Bypassed, request),
            EventTypes.Repair => Repair(measure, tally.Failed),
            EventTypes.Replacement => MeasureEvents.About(
                measure,
                request.Type,
                parts is null ? "was replaced" : $"was replaced ({Figures.List(parts)})"
            ) with
            {
                Option = option.Id,
                Parts = parts?.Length < option.Subsystems.Count ? parts : null,
            },
            EventTypes.PartialTestPassed or EventTypes.PartialTestFailed when !HasPartialTest(option, parts) =>
                throw NoPartialTest(parts is null ? measure.Id : $"That part of {measure.Id}"),
            EventTypes.Demand when command.Seconds > measure.ResponseTime?.TotalSeconds => throw new BadInputException(
                $"{measure.Id} must act within {Figures.Number(measure.ResponseTime!.Value.TotalSeconds)} s, "
                    + "so that was too late; record it as demand_failed."
            ),
            _ => MeasureEvents.Trial(request.Type, measure, option, parts, command.FailedChannels, command.Seconds),
        };
    }

    private bool HasPartialTest(MeasureOption option, string[]? parts) =>
        option
            .Subsystems.Where(part => parts?.Contains(part.Id) ?? true)
            .Any(part =>
                part.Channels.Count == 0
                    ? part.PartialTest is not null
                    : part.Tags().Any(tag => plant.Instruments[tag].PartialTest is not null)
            );
}

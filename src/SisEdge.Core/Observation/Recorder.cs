using System.Globalization;
using SisEdge.Core.Live;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation;

/// <summary>Checks what a person reports against the plant, and turns it into events.</summary>
/// <param name="history">Every event that the journal has handed over.</param>
internal sealed class Recorder(
    Plant plant,
    Journal journal,
    Func<Evidence> evidence,
    Func<IReadOnlyList<PlantEvent>> history
)
{
    public static BadInputException Unknown(string id, string kind, IReadOnlyList<Entry> known) =>
        MeasureReference.Parse(id) is { Option: not null, Measure: var bare }
        && known.Any(entry => entry is Measure && entry.Id == bare)
            ? new($"An option is named only to install it; write {bare}.")
            : new(
                $"The plant has no {kind} '{id}'. It has {Figures.List([.. known.Select(entry => entry.Id).OrderByDescending(other => other.AsSpan().CommonPrefixLength(id))])}."
            );

    /// <exception cref="BadInputException">Nothing has been recorded.</exception>
    public PlantEvent Record(Command command, string source)
    {
        var (type, subject, ago) = CommandChecks.ForRecord(command, journal.Time);
        IReadOnlyList<PlantEvent> past = type == EventTypes.Void ? [.. history(), .. journal.Fresh] : [];
        var draft = type switch
        {
            EventTypes.Void => Void(subject, past),
            EventTypes.Failure => MeasureEvents.Failure(plant.Causes.Find(subject) ?? throw NotACause(subject)),
            EventTypes.Installed => Install(MeasureReference.Parse(subject)),
            EventTypes.Fault or EventTypes.Repair or EventTypes.Replacement when plant.Measures.Find(subject) is null =>
                OfEquipment(type, subject, command, ago),
            _ => OfMeasure(type, Find(subject), command),
        };
        var added = journal.Add(
            draft with
            {
                By = command.By!.Trim(),
                Source = source,
                Note = command.Note,
                Id = command.Id,
            },
            ago
        );
        if (type == EventTypes.Void)
        {
            journal.Recount([.. past, added]);
        }
        else if (
            type == EventTypes.Stroke
            && plant.Measures[subject] is { Stroke: { } check } valve
            && added.Seconds > check.Limit.TotalSeconds
        )
        {
            journal.Add(MeasureEvents.SlowStroke(valve), ago);
        }

        return added;
    }

    /// <summary>Installs several measures in an order that their exclusions allow: moves away from an option go first.</summary>
    public void InstallTogether(IEnumerable<string> choices, Action<string> install)
    {
        foreach (
            var choice in choices
                .OrderBy(choice => Installed(Find(MeasureReference.Parse(choice).Measure)) is null)
                .ToList()
        )
        {
            install(choice);
        }
    }

    private BadInputException NotACause(string id) =>
        plant.Measures.Find(id) is null && plant.Equipment.Find(id) is null
            ? Unknown(id, "cause", plant.Causes)
            : new(
                $"A failure is recorded against a cause, and {id} is not one. For a measure or equipment that is out of order, record a fault."
            );

    private Measure Find(string id) => plant.Measures.Find(id) ?? throw Unknown(id, "measure", plant.Measures);

    private MeasureTally TallyOf(Measure measure) =>
        journal.Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);

    private MeasureOption? Installed(Measure measure) =>
        TallyOf(measure).InstalledOption(measure) is { } option ? measure.Options[option] : null;

    private PlantEvent OfEquipment(string type, string id, Command command, TimeSpan ago)
    {
        var equipment = plant.Equipment.Find(id)
            ?? throw Unknown(id, "measure or equipment", [.. plant.Measures, .. plant.Equipment]);
        if (command.Parts is { Count: > 0 })
        {
            throw new BadInputException($"{id} is equipment, which has no parts; leave them out.");
        }

        var aged = (evidence().Counters.Equipment.GetValueOrDefault(id) ?? new()).Aged(journal.Hours);
        return type == EventTypes.Fault
            ? MeasureEvents.Fault(equipment, began: true)
            : new()
            {
                Type = type,
                Subject = id,
                Equipment = true,
                Message = $"{equipment.Label} was {(type == EventTypes.Repair ? "repaired" : "replaced")}",

                // The new unit is taken to have run all the time since, which makes it no younger than it is.
                AgedHours = type == EventTypes.Replacement ? aged - ago.TotalHours : null,
            };
    }

    private PlantEvent OfMeasure(string type, Measure measure, Command command)
    {
        var option = Installed(measure)
            ?? throw new BadInputException($"{measure.Id} is not installed; record it as installed first.");
        var parts = CommandChecks.Parts(command, measure, option);
        var tally = TallyOf(measure);
        PlantEvent Plain(string message) =>
            new()
            {
                Type = type,
                Subject = measure.Id,
                Message = $"{measure.Label} was {message}",
            };
        return type switch
        {
            EventTypes.SpuriousTrip => MeasureEvents.SpuriousTrip(measure),
            EventTypes.Fault => MeasureEvents.Fault(measure, began: true),
            EventTypes.Stroke => MeasureEvents.Stroke(
                measure,
                command.Seconds ?? throw new BadInputException("A stroke needs the seconds that it took.")
            ),
            EventTypes.BypassStarted when tally.Bypassed.ByRecord => throw new BadInputException(
                $"A bypass of {measure.Id} is on record already."
            ),
            EventTypes.BypassEnded when !tally.Bypassed.ByRecord => throw new BadInputException(
                tally.Bypassed.BySignal
                    ? $"The bypass of {measure.Id} comes from its signal, and ends when that does."
                    : $"{measure.Id} is not bypassed."
            ),
            EventTypes.BypassStarted or EventTypes.BypassEnded => MeasureEvents.Bypass(
                measure,
                type == EventTypes.BypassStarted
            ),
            EventTypes.Repair => Plain(
                "repaired" + (tally.Failed.BySignal ? ", but gets no credit while it signals a fault" : "")
            ),
            EventTypes.Removed => Plain("removed"),
            EventTypes.Replacement => Plain("replaced" + (parts is null ? "" : $" ({Figures.List(parts)})")) with
            {
                Parts = parts?.Length < option.Subsystems.Count ? parts : null,
                Renewed = option.Subsystems.Count == 0 ? null : parts ?? [.. option.Subsystems.Select(part => part.Id)],
            },
            EventTypes.Demand when command.Seconds > measure.ResponseTime?.TotalSeconds => throw new BadInputException(
                $"{measure.Id} must act within {Figures.Number(measure.ResponseTime!.Value.TotalSeconds)} s, so that was too late; record it as demand_failed."
            ),
            _ => MeasureEvents.Trial(type, measure, option, parts, command.FailedChannels, command.Seconds),
        };
    }

    private PlantEvent Install(MeasureReference choice)
    {
        var measure = Find(choice.Measure);
        var index = measure.IndexOfOption(choice.Option);
        if (index < 0)
        {
            throw new BadInputException(
                $"'{choice}' does not name one way to build {measure.Id}; write {string.Join(" or ", measure.Options.Select((_, o) => measure.ChoiceId(o)))}."
            );
        }

        var option = measure.Options[index];
        if (ReferenceEquals(Installed(measure), option))
        {
            throw new BadInputException($"{choice} is installed already; if it was renewed, record a replacement.");
        }

        static bool Bars(Measure holder, MeasureOption held, Measure other, MeasureOption theirs) =>
            holder
                .Excludes.Concat(held.Excludes)
                .Any(barred => barred.Measure == other.Id && (barred.Option ?? theirs.Id) == theirs.Id);
        if (
            plant.Measures.FirstOrDefault(other =>
                Installed(other) is { } theirs
                && (Bars(measure, option, other, theirs) || Bars(other, theirs, measure, option))
            ) is
            { } clash
        )
        {
            throw new BadInputException(
                $"{choice} and the installed {clash.Id} exclude each other; record {clash.Id} as removed first."
            );
        }

        return new()
        {
            Type = EventTypes.Installed,
            Subject = measure.Id,
            Option = option.Id,
            Message = $"{measure.Label} was installed{(option.Id is null ? "" : $" as {option.Id}")}",
        };
    }

    private static PlantEvent Void(string subject, IReadOnlyList<PlantEvent> past)
    {
        var wrong = long.TryParse(subject, NumberStyles.None, CultureInfo.InvariantCulture, out var sequence)
            ? past.FirstOrDefault(e => e.Sequence == sequence)
            : null;
        var refusal = wrong switch
        {
            null => $"There is no event '{subject}'; give its sequence number from the history.",
            _ when past.FirstOrDefault(e => e.Voids == sequence) is { } earlier =>
                $"Event {sequence} was voided already, by event {earlier.Sequence}.",
            { Type: EventTypes.Void } => "A void cannot be voided; record the event again instead.",
            { By: null, Type: EventTypes.BypassStarted or EventTypes.BypassEnded or EventTypes.Fault } =>
                $"Event {sequence} follows the state of a signal, which a record cannot overrule; mend the signal or its condition.",
            _ when !EventTypes.Recordable.Contains(wrong.Type) && wrong.Type != EventTypes.DemandUnjudged =>
                $"Event {sequence} is a notice ({wrong.Type}) and counts toward no figure, so there is nothing to void.",
            _ => null,
        };
        return refusal is null
            ? new()
            {
                Type = EventTypes.Void,
                Subject = wrong!.Subject,
                Voids = sequence,
                Message = $"Event {sequence} is void: {wrong.Message}",
            }
            : throw new BadInputException(refusal);
    }
}

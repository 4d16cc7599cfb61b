using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation.Records;

/// <summary>Records of what people have decided: answers to the advice, intervals, and evidence to let go.</summary>
internal sealed class DecisionRecords(Plant plant, Journal journal, Func<Evidence> evidence)
{
    /// <summary>One event for each section in which the ledger has the id and the plant does not.</summary>
    public List<PlantEvent> Retire(string id)
    {
        List<PlantEvent> drafts =
        [
            .. from section in Orphans.Sections
            where Orphans.IdsIn(journal.Tallies, section).Contains(id) && Orphans.Find(plant, section, id) is null
            select new PlantEvent
            {
                Type = EventTypes.Retired,
                Subject = id,
                Section = section,
                Message = $"The evidence of {Orphans.Noun(section)} {id}, which the plant no longer has, is let go",
            },
        ];
        if (drafts.Count > 0)
        {
            return drafts;
        }

        if (Orphans.Sections.Any(section => Orphans.Find(plant, section, id) is not null))
        {
            throw new BadInputException($"The plant still has {id}. Only an id that has left it can be retired.");
        }

        string[] orphans = [.. Orphans.Of(plant, evidence()).Select(orphan => orphan.Id)];
        var hint = orphans.Length == 0 ? "" : $" The orphans are {Figures.List(orphans)}.";
        throw new BadInputException($"The ledger has no evidence for '{id}', so there is nothing to retire.{hint}");
    }

    public PlantEvent SetInterval(RecordRequest request)
    {
        var hours = request.IntervalHours
            ?? throw new BadInputException("An interval_set needs the interval, such as --interval 6mo.");
        RequireInterval(request.Subject);
        return new()
        {
            Type = request.Type,
            Subject = request.Subject,
            IntervalHours = hours,
            Message = $"The proof test interval of {request.Subject} is set to {Figures.Hours(hours)}",
        };
    }

    public PlantEvent Answer(RecordRequest request)
    {
        var command = request.Command;
        var namesStepOnly = request.Type != EventTypes.Accepted || request.IntervalHours is not null;
        if (!namesStepOnly && plant.Hazards.Find(request.Subject) is { } hazard)
        {
            return AcceptCautions(hazard, request);
        }

        var step = FindStep(request);
        RequireNote(request, needed: request.Type != EventTypes.Accepted);
        var interval = request.IntervalHours is { } hours ? $" (a test every {Figures.Hours(hours)})" : "";
        var until = command.Until is { } date ? $" until {Figures.Time(date)}" : "";
        return new()
        {
            Type = request.Type,
            Subject = step.Measure,
            Option = step.Option,
            IntervalHours = request.IntervalHours,
            Until = command.Until,
            Message = $"The step for {step}{interval} is {request.Type}{until}",
        };
    }

    private static void RequireNote(RecordRequest request, bool needed)
    {
        if (needed && string.IsNullOrWhiteSpace(request.Command.Note))
        {
            throw new BadInputException($"To record {request.Subject} as {request.Type}, add a note that says why.");
        }
    }

    private PlantEvent AcceptCautions(Hazard hazard, RecordRequest request)
    {
        RequireNote(request, needed: true);
        if (request.IsDated)
        {
            throw new BadInputException("A caution is accepted as it stands today; leave the time out.");
        }

        var (whole, outages) = Verdicts.Judge.PastYearRatios(plant, evidence(), hazard.Id);
        return new()
        {
            Type = request.Type,
            Subject = hazard.Id,
            Section = PlantSection.Hazard,
            PastYearRatio = whole,
            OutageRatio = outages,
            Message = $"The past year and the target of {hazard.Label} are accepted as they stand",
        };
    }

    private MeasureReference FindStep(RecordRequest request)
    {
        var id = request.Subject;
        if (request.IntervalHours is not null)
        {
            RequireInterval(id);
            return new(id);
        }

        List<string> steps =
        [
            .. plant.Measures.Select(measure => measure.Id),
            .. plant.Measures.SelectMany(measure => measure.Options.Select((_, option) => measure.ChoiceId(option))),
            .. TestIntervals.Of(plant).Select(interval => interval.Id),
            .. plant.Equipment.Select(equipment => equipment.Id),
        ];
        if (steps.Contains(id))
        {
            return MeasureReference.Parse(id);
        }

        throw request.Type == EventTypes.Accepted
            ? Recorder.Unknown(id, "hazard or step", [.. plant.Hazards.Select(hazard => hazard.Id), .. steps])
            : Recorder.Unknown(id, "measure, interval or equipment", steps);
    }

    private void RequireInterval(string id)
    {
        List<string> ids = [.. TestIntervals.Of(plant).Select(interval => interval.Id)];
        if (!ids.Contains(id))
        {
            throw Recorder.Unknown(id, "proof test interval", ids);
        }
    }
}

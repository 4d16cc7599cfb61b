using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Advising;

/// <summary>
/// Makes each change of a what-if by the record that would make it, so that it cannot differ from the real thing.
/// </summary>
internal sealed class TrialRecords
{
    private const string By = "what-if";

    private readonly Plant plant;
    private readonly Journal journal;
    private readonly Recorder recorder;

    private TrialRecords(Plant plant, Evidence evidence)
    {
        this.plant = plant;
        journal = new(plant, evidence, lastSequence: 0);
        recorder = new(plant, journal, () => evidence with { Tallies = journal.Tallies }, () => []);
    }

    public static Evidence Apply(Plant plant, Evidence evidence, WhatIfQuestion question)
    {
        var trial = new TrialRecords(plant, evidence);
        trial.Make(question);

        // Equipment that is stopped would be seen to stand still.
        var stopped = (question.Stop ?? []).Select(id => "stopped:" + id);
        return evidence with
        {
            Tallies = trial.journal.Tallies,
            Counters = evidence.Counters with { Episodes = [.. evidence.Counters.Episodes.Union(stopped)] },
        };
    }

    private void Make(WhatIfQuestion question)
    {
        foreach (var id in question.Restore?.Distinct() ?? [])
        {
            Restore(id);
        }

        var added = (question.Add ?? []).ToLookup(id => plant.Measures.Find(id)?.Temporary == true);
        recorder.InstallTogether([.. added[false]], Buy);
        Record(EventTypes.Applied, added[true].Concat(question.Apply ?? []).Concat(question.Stop ?? []).Distinct());
        Record(EventTypes.TestPassed, question.Test ?? []);
        Record(EventTypes.Failure, question.Fail ?? []);
        Record(EventTypes.BypassStarted, (question.Bypass ?? []).Where(id => !IsBypassed(id)));
    }

    /// <summary>What is bought is new, even where a unit of its kind was removed before.</summary>
    private void Buy(string choice)
    {
        Record(EventTypes.Installed, [choice]);
        Record(EventTypes.Replacement, [MeasureReference.Parse(choice).Measure]);
    }

    private bool IsBypassed(string id) =>
        journal.Tallies.Measures.GetValueOrDefault(id) is { Bypassed.Holds: true }
        || journal.Tallies.Instruments.GetValueOrDefault(id) is { Bypassed.Holds: true };

    private void Record(string type, IEnumerable<string> subjects)
    {
        foreach (var subject in subjects)
        {
            recorder.Record(new(Type: type, Subject: subject, By: By), By);
        }
    }

    private void Restore(string id)
    {
        var entry = plant.Measures.Find(id) ?? plant.Instruments.Find(id) ?? (Entry?)plant.Equipment.Find(id);
        if (entry is null)
        {
            throw Recorder.Unknown(
                id,
                "measure, instrument or equipment",
                [.. plant.Measures, .. plant.Instruments, .. plant.Equipment]
            );
        }

        Record(EventTypes.Repair, [id]);

        // In a real plant the signals would follow the repair.
        var cleared = new PlantEvent
        {
            Type = EventTypes.FaultCleared,
            Subject = id,
            Equipment = entry is Equipment,
            Instrument = entry is Instrument,
        };
        journal.Add(cleared);
        if (entry is not Equipment)
        {
            journal.Add(cleared with { Type = EventTypes.BypassEnded });
            journal.Add(cleared with { Type = EventTypes.BypassEnded, By = By });
        }
    }
}

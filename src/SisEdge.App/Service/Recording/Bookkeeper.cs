using SisEdge.App.Service.Watching;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Service.Recording;

/// <summary>Holds what the ledger is owed until a save succeeds. Events and the evidence that counts them go in together.</summary>
internal sealed class Bookkeeper
{
    /// <summary>Advice numbers are reserved this far ahead, so that a heartbeat needs no write and none repeats after a crash.</summary>
    private const long SequencesAhead = 10_000;

    /// <summary>Each holds a copy of the evidence, so a long disk failure keeps only the newest.</summary>
    private const int MostUnsavedAdvice = 100;

    private readonly LedgerWriter ledger;
    private readonly PlantWatch watch;
    private readonly List<PlantEvent> events = [];
    private readonly List<StoredAdvice> advice = [];
    private readonly List<ModelText> models = [];
    private string? model;
    private long sequence;
    private long ceiling;

    public Bookkeeper(LedgerWriter ledger, PlantWatch watch, PlantDocument plant)
    {
        (this.ledger, this.watch, model) = (ledger, watch, ledger.Saved.LastModel);
        sequence = ceiling = ledger.Saved.AdviceCeiling;
        Add(plant);
    }

    /// <summary>Why the last save failed; null if it did not.</summary>
    public string? Problem { get; private set; }

    public bool Owes => events.Count + advice.Count + models.Count > 0 || sequence > ceiling;

    public long NextAdviceSequence() => ++sequence;

    public void Add(StoredAdvice stored)
    {
        advice.RemoveRange(0, Math.Max(0, advice.Count - MostUnsavedAdvice + 1));
        advice.Add(stored);
    }

    /// <summary>Keeps the text of a model that differs from the last one, so that its advice can be replayed.</summary>
    public void Add(PlantDocument document)
    {
        var plant = document.Plant;
        if (plant.Hash == model)
        {
            return;
        }

        if (model is not null)
        {
            watch.Observer.Note(
                EventTypes.ModelLoaded,
                plant.Id,
                $"Model {plant.Hash} takes the place of {model}; the evidence is kept"
            );
        }

        model = plant.Hash;
        models.Add(new(plant.Hash, document.Text));
    }

    /// <summary>Takes over the observer's new events, and returns them.</summary>
    public PlantEvent[] Collect()
    {
        var taken = watch.TakeEvents();
        events.AddRange(taken);
        return taken;
    }

    /// <summary>Makes a record, unless its id has been recorded before. It is durable only after the next good save.</summary>
    public CommandResult Record(Command command, string source)
    {
        try
        {
            if (
                command.Id is { } id
                && (events.Find(item => item.Id == id) ?? ledger.Reader.EventWithId(id)) is { } earlier
            )
            {
                return Repeats(command, earlier)
                    ? new(id, true, earlier.Message, earlier.Sequence, Duplicate: true)
                    : new(
                        id,
                        false,
                        $"That id belongs to event {earlier.Sequence} ({earlier.Type} {earlier.Subject}); give this record an id of its own."
                    );
            }

            var added = watch.Observer.Record(command, source, () => [.. ledger.Reader.Events(new()), .. events]);
            return new(command.Id, true, added.Message, added.Sequence);
        }
        catch (Exception error) when (error is BadInputException or IOException)
        {
            return new(command.Id, false, error.Message);
        }
    }

    /// <summary>Call <see cref="Collect"/> first: the evidence that is saved counts every event so far.</summary>
    public bool Save(TrendPoint? trend = null)
    {
        Problem = ledger.Save(new(watch.Provenance.Kind, watch.Snapshot(), Reserve(), events, advice, models, trend));
        if (Problem is null)
        {
            ceiling = Reserve();
            events.Clear();
            advice.Clear();
            models.Clear();
        }

        return Problem is null;
    }

    /// <summary>A record made while no service runs gives out no advice, and so reserves nothing.</summary>
    private long Reserve() =>
        sequence == ledger.Saved.AdviceCeiling ? ceiling : Math.Max(ceiling, sequence + SequencesAhead);

    private static bool Repeats(Command command, PlantEvent earlier) =>
        CommandChecks.TypeOf(command) == earlier.Type
        && command.Subject?.Trim() is { } subject
        && (
            earlier.Voids is { } voided
                ? subject.TrimStart('0') == $"{voided}"
                : subject == (earlier.Option is null ? earlier.Subject : $"{earlier.Subject}:{earlier.Option}")
        );
}

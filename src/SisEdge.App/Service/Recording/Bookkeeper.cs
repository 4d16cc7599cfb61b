using SisEdge.App.Service.Watching;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Service.Recording;

/// <summary>
/// Holds what the ledger is owed until a save succeeds. Events and the evidence that counts them go in together.
/// </summary>
internal sealed class Bookkeeper
{
    /// <summary>
    /// Advice numbers are reserved this far ahead, so that a heartbeat needs no write and none repeats after a crash.
    /// </summary>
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
        this.ledger = ledger;
        this.watch = watch;
        model = ledger.Saved.LastModel;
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

        ModelChanges.Note(watch.Observer, document, model, TextOfModel);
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

    /// <summary>Every event that has been collected, saved or not.</summary>
    public IReadOnlyList<PlantEvent> History() => [.. ledger.Reader.Events(new()), .. events];

    /// <summary>Makes a record, unless it is a repeat. It is durable only after the next good save.</summary>
    public CommandResult Record(Command command, string source)
    {
        try
        {
            if (FindRepeated(command) is { } earlier)
            {
                return new(command.Id, true, earlier.Message, earlier.Sequence, Duplicate: true);
            }

            var added = watch.Observer.Record(command, source, History);
            var message = watch.Observer.RemarkOn(added) is { } remark ? $"{added.Message}. {remark}" : added.Message;
            return new(command.Id, true, message, added.Sequence);
        }
        catch (Exception error) when (error is BadInputException or IOException)
        {
            return new(command.Id, false, error.Message);
        }
    }

    /// <summary>Records all of a batch or none. The next good save makes all of it durable at once.</summary>
    public BatchResult Record(Batch batch, string source)
    {
        try
        {
            return watch.Provenance.Admit(batch, () => watch.Observer.Record(batch, source, History()));
        }
        catch (IOException error)
        {
            return new(Ok: false, error.Message);
        }
    }

    /// <summary>Call <see cref="Collect"/> first: the evidence that is saved counts every event so far.</summary>
    /// <param name="running">False where no service goes on reading the signals after this save.</param>
    public bool Save(TrendPoint? trend = null, bool running = true)
    {
        var evidence = watch.Snapshot() with { NotRunning = !running };
        Problem = ledger.Save(new(watch.Provenance.Kind, evidence, Reserve(), events, advice, models, trend));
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

    private string? TextOfModel(string hash) =>
        models.Find(unsaved => unsaved.Hash == hash)?.Text ?? ledger.Reader.Model(hash);

    /// <summary>An event that is not voided, and has the command's id and its content.</summary>
    private PlantEvent? FindRepeated(Command command)
    {
        if (command.Id is not { } id)
        {
            return null;
        }

        var alike = ledger
            .Reader.EventsWithId(id)
            .Concat(events.Where(item => item.Id == id))
            .Where(item => Repeats.HasSameContent(command, item))
            .ToList();
        PlantEvent[] voids = alike.Count == 0 ? [] : [.. ledger.Reader.Events(new(Type: EventTypes.Void)), .. events];
        return alike.Find(item => !Array.Exists(voids, later => later.TakesBack(item)));
    }
}

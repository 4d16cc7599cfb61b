using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;
using SisEdge.App.Service.Advising;
using SisEdge.App.Service.Recording;
using SisEdge.App.Service.Watching;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Signals;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Service;

/// <summary>The one owner of the evidence. <see cref="Round"/> lists what it does with whatever has come in.</summary>
internal sealed class ServiceLoop : IAsyncDisposable
{
    private static readonly TimeSpan LongestTick = TimeSpan.FromSeconds(1);

    /// <summary>
    /// The first advice waits this long for the first polls, so that a restart does not flash "degraded".
    /// </summary>
    private static readonly TimeSpan FirstPolls = TimeSpan.FromSeconds(2);

    private readonly WorkQueue queue = new();
    private readonly WaitingRecords records = new();
    private readonly TimeProvider time;
    private readonly ILogger logger;
    private readonly TimeSpan tick;
    private readonly PlantWatch watch;
    private readonly Bookkeeper books;
    private readonly AdviceSearch search;
    private readonly AdviceIssuer issuer;
    private readonly StatePublisher publisher;
    private readonly SavePolicy savePolicy;
    private readonly IntervalTimer sinceStart;

    /// <summary>Null until the first polls are in.</summary>
    private Situation? situation;

    /// <summary>The <see cref="PlantWatch.Version"/> that <see cref="situation"/> was worked out from.</summary>
    private long assessedVersion;
    private int ticked;
    private string? rejectedModel;

    public ServiceLoop(GatewayDocument document, LedgerWriter ledger, TimeProvider time, ILogger logger)
    {
        var plant = document.Plant.Plant;
        var heartbeat = document.Gateway.Mqtt?.Heartbeat ?? TimeSpan.FromMinutes(1);
        this.time = time;
        this.logger = logger;
        sinceStart = new(time);
        savePolicy = new(time);
        tick = heartbeat < LongestTick ? heartbeat : LongestTick;
        watch = new(document.Gateway, plant, ledger.Saved, time, () => ledger.Reader.Events(new()));
        Note(EventTypes.Started, $"The service started, with model {plant.Hash}");
        books = new(ledger, watch, document.Plant);
        search = new(ledger.Saved.LastAdvice, queue.Wake, time, logger);
        issuer = new(books, heartbeat, tick, time);
        Feed = new CommandRouter(RecordAsync, time).Feed;
        publisher = new(Feed, watch.Signals, time);
        Readings = queue.WriterFor<ReadingBatch>(watch.Take);
    }

    public LiveFeed Feed { get; }

    public ChannelWriter<ReadingBatch> Readings { get; }

    /// <summary>Called on the loop about once a second, which proves that it is going round.</summary>
    public Action? Alive { get; set; }

    /// <summary>Runs until cancelled, then saves.</summary>
    public async Task RunAsync(CancellationToken cancel)
    {
        await using var closing = cancel.Register(queue.Close);
        await using var timer = time.CreateTimer(_ => OnTimer(), null, TimeSpan.Zero, tick);
        while (await queue.Reader.WaitToReadAsync(CancellationToken.None))
        {
            Round(isTick: Interlocked.Exchange(ref ticked, 0) == 1);
        }

        Stop();
    }

    /// <param name="isTick">The round that comes once a second, whether or not anything has come in.</param>
    public void Round(bool isTick)
    {
        DoQueuedWork();
        if (isTick)
        {
            watch.CatchUp();
            Alive?.Invoke();
        }

        CollectEvents();
        Assess(isTick);
        var revised = Advise();
        Save(revised);
        Publish(isTick);
        records.Answer(books.Problem);
    }

    /// <summary>The last save.</summary>
    public void Stop()
    {
        watch.CatchUp();
        Note(EventTypes.Stopped, "The service stopped");
        CollectEvents();
        if (!books.Save(running: false))
        {
            logger.Warning($"What happened since the last good save is lost. {books.Problem}");
        }
    }

    /// <summary>Goes on with an edited plant and the same evidence.</summary>
    public ValueTask LoadAsync(PlantDocument document, CancellationToken cancel) =>
        queue.PostAsync(() => Load(document), cancel);

    public ValueTask RejectAsync(string problems, CancellationToken cancel) =>
        queue.PostAsync(() => Reject(problems), cancel);

    /// <summary>Answers once the batch is on disk.</summary>
    public async Task<BatchResult> RecordAsync(Batch batch, CancellationToken cancel)
    {
        BatchResult? result = null;
        var saved = await RecordAsync(
            () =>
            {
                result = books.Record(batch, "cli");
                return new(batch.Id, result.Ok, result.Message);
            },
            cancel
        );
        return result! with { Ok = saved.Ok, Message = saved.Message };
    }

    public ValueTask DisposeAsync() => search.DisposeAsync();

    private void OnTimer()
    {
        Volatile.Write(ref ticked, 1);
        queue.Wake();
    }

    private void Load(PlantDocument document)
    {
        rejectedModel = null;
        watch.CatchUp();
        CollectEvents();
        if (document.Plant.Hash == watch.Observer.Plant.Hash)
        {
            logger.ModelUnchanged();
            return;
        }

        watch.Load(document.Plant, books.History);
        books.Add(document);
    }

    private void Reject(string problems)
    {
        var running = watch.Observer.Plant.Hash;
        rejectedModel = $"The edited files were refused, and model {running} is still running. {problems}";
        watch.CatchUp();
        Note(EventTypes.ModelRejected, rejectedModel);
    }

    private Task<CommandResult> RecordAsync(Command command, string source, CancellationToken cancel) =>
        RecordAsync(() => books.Record(command, source), cancel);

    private async Task<CommandResult> RecordAsync(Func<CommandResult> record, CancellationToken cancel)
    {
        var sender = new TaskCompletionSource<CommandResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        await queue.PostAsync(
            () =>
            {
                watch.CatchUp();
                records.Add(record(), sender);
                CollectEvents();
            },
            cancel
        );
        return await sender.Task.WaitAsync(cancel);
    }

    /// <summary>
    /// Only what is there at the start, so that a flood of readings cannot keep the round from ending.
    /// </summary>
    private void DoQueuedWork()
    {
        for (var waiting = queue.Reader.Count; waiting > 0 && queue.Reader.TryRead(out var work); waiting--)
        {
            work();
        }
    }

    private void CollectEvents()
    {
        foreach (var item in books.Collect())
        {
            var level = item.Type == EventTypes.ModelRejected ? LogLevel.Warning : LogLevel.Information;
            logger.Event(level, item.Sequence, item.Type, item.Message);
        }
    }

    private void Assess(bool isTick)
    {
        if (situation is null ? !FirstPollsAreIn() : !isTick && assessedVersion == watch.Version)
        {
            return;
        }

        var before = situation;
        situation = Situation.Of(watch.Observer.Plant, watch.Snapshot());
        LogSignalQuality(before, situation);

        // The events that a review raises only tell of the figures, and change none.
        watch.Observer.Review(situation.Assessment);
        CollectEvents();
        if (assessedVersion != watch.Version)
        {
            search.Refresh();
        }

        assessedVersion = watch.Version;
    }

    private bool FirstPollsAreIn()
    {
        sinceStart.StartOnce();
        return watch.AllPolled || sinceStart.Elapsed >= FirstPolls;
    }

    private void LogSignalQuality(Situation? before, Situation after)
    {
        var stale = after.Evidence.Stale;
        if (logger.IsEnabled(LogLevel.Debug) && before?.Evidence.Stale.SequenceEqual(stale) != true)
        {
            var signals = stale.IsEmpty ? "none" : string.Join(", ", stale);
            logger.StaleSignals(signals);
        }
    }

    /// <summary>Returns whether there is a new revision of the advice.</summary>
    private bool Advise()
    {
        if (situation is null || search.Next(situation) is not var (advice, basis))
        {
            return false;
        }

        if (advice.Summary != Feed.Current?.Advice.Summary)
        {
            logger.Advice(advice.Summary);
        }

        return issuer.Offer(advice, basis.Evidence, watch.Provenance.Simulated);
    }

    private void Save(bool revised)
    {
        var wasFailing = books.Problem is not null;
        var reason = savePolicy.Decide(
            new()
            {
                Published = Feed.Current is not null,
                Revised = revised,
                RevisionDue = !search.IsCurrent,
                Unsaved = books.Owes,
                RecordWaiting = records.AnyAccepted,
                Failing = wasFailing,
                FastForward = watch.Clock.Speed > 1,
            }
        );
        if (reason == SaveReason.None)
        {
            return;
        }

        // A revision is saved with a point of the trend, and so stands for the periodic save.
        reason = revised ? SaveReason.Period : reason;
        var saved = books.Save(reason == SaveReason.Period ? situation?.TrendPoint() : null);
        savePolicy.NoteAttempt(reason, saved);
        ReportSave(saved, wasFailing);
    }

    private void ReportSave(bool saved, bool wasFailing)
    {
        if (saved)
        {
            logger.Saved();
        }

        if (!saved && !wasFailing)
        {
            logger.Warning($"Advice goes on, but nothing is being recorded. {books.Problem}");
        }
        else if (saved && wasFailing)
        {
            Note(
                EventTypes.RecordingResumed,
                "The ledger can be written again, and has the events that were held back"
            );
            queue.Wake();
        }
    }

    private void Publish(bool isTick)
    {
        if (situation is null || !search.IsCurrent)
        {
            return;
        }

        string?[] notices =
        [
            books.Problem is null ? null : $"Nothing is being recorded. {books.Problem}",
            watch.Clock.Doubt,
            rejectedModel,
        ];
        publisher.Publish(situation, issuer.Current(isTick), [.. notices.OfType<string>()]);
    }

    private void Note(string type, string message) => watch.Observer.Note(type, watch.Observer.Plant.Id, message);
}

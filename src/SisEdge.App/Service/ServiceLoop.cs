using System.Threading.Channels;
using SisEdge.App.Service.Advising;
using SisEdge.App.Service.Recording;
using SisEdge.App.Service.Watching;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Signals;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Service;

/// <summary>The one owner of the evidence. Each round takes what has come in, then assesses, advises, saves and publishes, in that order.</summary>
internal sealed class ServiceLoop : IAsyncDisposable
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(50);
    private static readonly TimeSpan RetrySaveEvery = TimeSpan.FromSeconds(2);

    /// <summary>The first advice waits this long for the first polls, so that a restart does not flash "degraded".</summary>
    private static readonly TimeSpan FirstPolls = TimeSpan.FromSeconds(2);

    private readonly Mailbox mailbox = new();
    private readonly List<(CommandResult Result, TaskCompletionSource<CommandResult> Sender)> unanswered = [];
    private readonly TimeProvider time;
    private readonly Log log;
    private readonly TimeSpan tick;
    private readonly PlantWatch watch;
    private readonly Bookkeeper books;
    private readonly AdviceSearch search;
    private readonly AdviceIssuer issuer;
    private readonly StatePublisher publisher;
    private readonly Lap sinceStart;
    private readonly Lap sinceSave;
    private Situation? now;
    private long assessedQuality;
    private int ticked;
    private string? rejectedModel;

    public ServiceLoop(GatewayDocument document, LedgerWriter ledger, TimeProvider time, Log log)
    {
        var (gateway, plant) = (document.Gateway, document.Plant);
        var heartbeat = gateway.Mqtt?.Heartbeat ?? TimeSpan.FromMinutes(1);
        (this.time, this.log, sinceStart, sinceSave) = (time, log, new(time), new(time));
        tick = heartbeat < Second ? heartbeat : Second;
        watch = new(gateway, plant.Plant, ledger.Saved, time);
        watch.Observer.Note(EventTypes.Started, plant.Plant.Id, $"The service started, with model {plant.Plant.Hash}");
        books = new(ledger, watch, plant);
        search = new(ledger.Saved.LastAdvice, mailbox.Wake, time, log);
        issuer = new(books, heartbeat, tick, time);
        Feed = new CommandDesk(RecordAsync, time).Feed;
        publisher = new(Feed, watch.Signals, time);
        Readings = mailbox.WriterFor<ReadingBatch>(watch.Take);
    }

    public LiveFeed Feed { get; }

    public ChannelWriter<ReadingBatch> Readings { get; }

    /// <summary>Called on the loop about once a second, which proves that it is going round.</summary>
    public Action? Alive { get; set; }

    /// <summary>Runs until cancelled, then saves.</summary>
    public async Task RunAsync(CancellationToken cancel)
    {
        sinceStart.Restart();
        await using var closing = cancel.Register(mailbox.Close);
        await using var timer = time.CreateTimer(_ => OnTimer(), null, TimeSpan.Zero, tick);
        while (await mailbox.Reader.WaitToReadAsync(CancellationToken.None))
        {
            // Only what is there now, so that a flood of readings cannot keep the round from ending.
            for (var waiting = mailbox.Reader.Count; waiting > 0 && mailbox.Reader.TryRead(out var work); waiting--)
            {
                work();
            }

            Round();
        }

        watch.CatchUp();
        watch.Observer.Note(EventTypes.Stopped, watch.Observer.Plant.Id, "The service stopped");
        Collect();
        if (!books.Save(now?.TrendPoint()))
        {
            log(Severity.Warning, $"What happened since the last good save is lost. {books.Problem}");
        }
    }

    /// <summary>Goes on with an edited plant and the same evidence.</summary>
    public ValueTask LoadAsync(PlantDocument document, CancellationToken cancel) =>
        mailbox.PostAsync(
            () =>
            {
                rejectedModel = null;
                watch.CatchUp();
                Collect();
                if (document.Plant.Hash == watch.Observer.Plant.Hash)
                {
                    log(Severity.Info, "The plant model is unchanged.");
                    return;
                }

                watch.Load(document.Plant);
                books.Add(document);
            },
            cancel
        );

    public ValueTask RejectAsync(string problems, CancellationToken cancel) =>
        mailbox.PostAsync(
            () =>
            {
                var plant = watch.Observer.Plant;
                rejectedModel = $"The edited files were refused, and model {plant.Hash} is still running. {problems}";
                watch.CatchUp();
                watch.Observer.Note(EventTypes.ModelRejected, plant.Id, rejectedModel);
            },
            cancel
        );

    public ValueTask DisposeAsync() => search.DisposeAsync();

    private void OnTimer()
    {
        Volatile.Write(ref ticked, 1);
        mailbox.Wake();
    }

    private async Task<CommandResult> RecordAsync(Command command, string source, CancellationToken cancel)
    {
        var sender = new TaskCompletionSource<CommandResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        await mailbox.PostAsync(
            () =>
            {
                watch.CatchUp();
                unanswered.Add((books.Record(command, source), sender));
                Collect();
            },
            cancel
        );
        return await sender.Task.WaitAsync(cancel);
    }

    private void Round()
    {
        var isTick = Interlocked.Exchange(ref ticked, 0) == 1;
        if (isTick)
        {
            watch.CatchUp();
            Alive?.Invoke();
        }

        Collect();
        var revised = false;
        if (Feed.Current is not null || watch.AllPolled || sinceStart.Elapsed >= FirstPolls)
        {
            if (now is null || isTick || assessedQuality != watch.Signals.QualityVersion)
            {
                Assess();
            }

            revised = search.Next(now) is var (advice, basis) && Issue(advice, basis);
        }

        Save(revised);
        if (now is not null && search.IsCurrent)
        {
            string?[] notices =
            [
                books.Problem is null ? null : $"Nothing is being recorded. {books.Problem}",
                watch.Clock.Doubt,
                rejectedModel,
            ];
            publisher.Publish(now, issuer.Current(), [.. notices.OfType<string>()]);
        }

        Answer();
    }

    /// <summary>Any event may have changed the figures, so they are worked out again before anything more is published.</summary>
    private void Collect()
    {
        if (LogEvents())
        {
            now = null;
        }
    }

    private bool LogEvents()
    {
        var events = books.Collect();
        foreach (var item in events)
        {
            log(
                item.Type == EventTypes.ModelRejected ? Severity.Warning : Severity.Info,
                $"Event {item.Sequence}, {item.Type}: {item.Message}"
            );
            search.Refresh();
        }

        return events.Length > 0;
    }

    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(now))]
    private void Assess()
    {
        (now, assessedQuality) = (Situation.Of(watch.Observer.Plant, watch.Snapshot()), watch.Signals.QualityVersion);
        watch.Observer.Review(now.Assessment);
        LogEvents();
    }

    private bool Issue(Core.Advising.Advice advice, Situation basis)
    {
        if (advice.Summary != Feed.Current?.Advice.Summary)
        {
            log(Severity.Info, $"Advice: {advice.Summary}");
        }

        return issuer.Offer(advice, basis.Evidence, watch.Provenance.Simulated);
    }

    private void Save(bool revised)
    {
        var failing = books.Problem is not null;
        var periodic =
            sinceSave.Elapsed
            >= (
                failing ? RetrySaveEvery
                : watch.Clock.Speed > 1 ? Second
                : SaveEvery
            );

        // The start is saved with the first advice, which then waits for one write and not two.
        var owed = books.Owes && !failing && (revised || Feed.Current is not null);
        if (!owed && !(periodic && Feed.Current is not null) && !unanswered.Exists(waiting => waiting.Result.Ok))
        {
            return;
        }

        var saved = books.Save(periodic || revised ? now?.TrendPoint() : null);
        if (periodic || !saved)
        {
            sinceSave.Restart();
        }

        if (!saved && !failing)
        {
            log(Severity.Warning, $"Advice goes on, but nothing is being recorded. {books.Problem}");
        }
        else if (saved && failing)
        {
            watch.Observer.Note(
                EventTypes.RecordingResumed,
                watch.Observer.Plant.Id,
                "The ledger can be written again, and has the events that were held back"
            );
            mailbox.Wake();
        }
    }

    private void Answer()
    {
        foreach (var (result, sender) in unanswered)
        {
            sender.SetResult(
                result.Ok && books.Problem is { } problem
                    ? new(
                        result.Id,
                        false,
                        $"The advice counts this record, but it is not safe on disk, and is lost if the service stops first. {problem} Send the same id again to see whether it has been saved."
                    )
                    : result
            );
        }

        unanswered.Clear();
    }
}

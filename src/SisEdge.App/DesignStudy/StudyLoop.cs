using SisEdge.App.Commands;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Files;
using SisEdge.Web;

namespace SisEdge.App.DesignStudy;

/// <summary>
/// Keeps the figures of a design study in step with its files. A save with a mistake changes no figure.
/// </summary>
internal sealed class StudyLoop
{
    private const int MostChanges = 12;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(200);

    /// <summary>A save is answered within this time, with advice that may not yet be proved the cheapest.</summary>
    private static readonly TimeSpan FirstSearch = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan FullSearch = TimeSpan.FromSeconds(60);

    private readonly StudyFiles files;
    private readonly TimeProvider time;
    private readonly Action<string> tell;
    private volatile StudyStatus status;
    private string stamp;
    private PlantDocument shown;
    private long revision;

    private StudyLoop(StudyFiles files, TimeProvider time, Action<string> tell)
    {
        this.files = files;
        this.time = time;
        this.tell = tell;
        stamp = files.Stamp();
        var model = files.Read();
        shown = model.Document;
        status = new(Path.GetFileName(files.Path), time.GetUtcNow()) { Warnings = model.Warnings };
        Feed = new((command, _, _) => Task.FromResult(Refused(command))) { WhatIfs = new(time) };
    }

    public LiveFeed Feed { get; }

    public StudyStatus Status => status;

    /// <param name="tell">Takes a line for the terminal.</param>
    /// <exception cref="BadInputException">The files have a mistake, so there are no figures to start from.</exception>
    public static async Task<StudyLoop> StartAsync(
        StudyFiles files,
        TimeProvider time,
        Action<string> tell,
        CancellationToken cancel
    )
    {
        var loop = new StudyLoop(files, time, tell);
        loop.Feed.Publish(await loop.WorkOutAsync(loop.shown.Plant, cancel));
        return loop;
    }

    /// <summary>Returns when it is cancelled.</summary>
    public async Task RunAsync(CancellationToken cancel)
    {
        try
        {
            while (true)
            {
                await ProveUntilSavedAsync(cancel);
                await TakeSaveAsync(cancel);
            }
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // Ctrl+C is how a study ends.
        }
    }

    private static CommandResult Refused(Command command) =>
        new(command.Id, Ok: false, "A design study has no ledger, so nothing can be recorded.");

    private static bool IsProved(Advice advice) => advice.Status is SolveStatus.Optimal or SolveStatus.Infeasible;

    private async Task ProveUntilSavedAsync(CancellationToken cancel)
    {
        using var overtaken = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var proof = ProveAsync(Feed.Current!, overtaken.Token);
        await NextSaveAsync(cancel);
        await overtaken.CancelAsync();
        await proof;
    }

    private async Task ProveAsync(LiveState state, CancellationToken overtaken)
    {
        if (IsProved(state.Advice))
        {
            return;
        }

        var advice = await Search.RunAsync(token => Advise(state, token), FullSearch, time, overtaken);
        if (!overtaken.IsCancellationRequested)
        {
            Feed.Publish(state with { Advice = advice });
        }
    }

    // A save counts once the files have stayed the same for one look, so that half a file is not taken for a mistake.
    private async Task NextSaveAsync(CancellationToken cancel)
    {
        var seen = stamp;
        string before;
        do
        {
            await Task.Delay(LookEvery, time, cancel);
            before = seen;
            seen = files.Stamp();
        } while (seen == stamp || seen != before);

        stamp = seen;
    }

    private async Task TakeSaveAsync(CancellationToken cancel)
    {
        status = status with { Behind = true };
        try
        {
            var model = files.Read();
            var after = await WorkOutAsync(model.Document.Plant, cancel);
            var changes = PlantDiff.Compare(shown, model.Document, after.Time).Sentences(MostChanges);
            shown = model.Document;
            Feed.Publish(after);
            status = new(status.File, after.Time) { Changes = changes, Warnings = model.Warnings };
            tell($"{status.File} was saved:");
            TellEach(changes);
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            status = status with { Mistakes = error.Message.Split('\n'), Behind = false };
            Feed.Publish(Feed.Current! with { Notices = status.Mistakes });
            tell($"{status.File} has a mistake, so the last good figures stay:");
            TellEach(status.Mistakes);
        }
    }

    private void TellEach(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            tell("  " + line);
        }
    }

    private async Task<LiveState> WorkOutAsync(Plant plant, CancellationToken cancel)
    {
        var evidence = Evidence.None(time.GetUtcNow());
        var assessment = Assessor.Assess(plant, evidence);
        var advice = await Search.RunAsync(
            token => new Advisor().Advise(plant, evidence, new(), token),
            FirstSearch,
            time,
            cancel
        );
        return new(evidence.Time, plant, evidence, assessment, Stamped(advice, plant.Hash), [], 0, 0);
    }

    private Advice Advise(LiveState state, CancellationToken cancel) =>
        Stamped(new Advisor().Advise(state.Plant, state.Evidence, new(), cancel), state.Plant.Hash);

    private Advice Stamped(Advice advice, string model) =>
        advice with
        {
            Model = model,
            Revision = Interlocked.Increment(ref revision),
        };
}

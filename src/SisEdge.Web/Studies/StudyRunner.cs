using System.Text.Json;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Web.Api;
using SisEdge.Web.Charts;
using SisEdge.Web.Views;

namespace SisEdge.Web.Studies;

/// <param name="Forecast">Null if it stays within target.</param>
internal sealed record HazardOutlook(string Id, double? ProbabilityMet, Crossing? Forecast);

/// <param name="Hazards">Empty if the plant is too large for the time limit.</param>
internal sealed record OutlookList(IReadOnlyList<HazardOutlook> Hazards);

/// <summary>The questions that are too slow to answer on every cycle of the service. Each has a time limit.</summary>
internal sealed class StudyRunner(IHistory history, WhatIfRunner whatIfs, TimeProvider time, CancellationToken stop)
{
    public const int MostEvents = 500;

    /// <summary>A page does not wait longer than this: it says that it is working, and asks again.</summary>
    public static readonly TimeSpan PagePatience = TimeSpan.FromMilliseconds(400);

    private const int MostSearched = 20_000;
    private const int MostPoints = 240;
    private const int MostIterations = 200;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(4);

    private readonly PacedQueue searchQueue = new(time, stop);
    private readonly PacedQueue readingQueue = new(time, stop);
    private readonly StudyCache searches = new(TimeSpan.FromMinutes(1), time, stop);
    private readonly StudyCache answers = new(TimeSpan.FromMinutes(1), time, stop);
    private readonly StudyCache readings = new(TimeSpan.FromSeconds(2), time, stop);

    public Task<StudyResult<Advice>?> FrontierAsync(LiveState state, bool fromScratch, TimeSpan patience) =>
        Search($"frontier {fromScratch}", state, patience, cancel =>
            new Advisor().Advise(
                state.Plant,
                state.Evidence,
                Options(state, fromScratch) with
                {
                    Frontier = FrontierChart.Steps,
                },
                cancel
            )
        );

    public Task<StudyResult<Advice>?> ConvergenceAsync(LiveState state, bool fromScratch, TimeSpan patience) =>
        Search($"convergence {fromScratch}", state, patience, cancel =>
        {
            var solve = new SolveOptions
            {
                Method = SolveMethod.CrossEntropy,
                CrossEntropy = new() { MaxIterations = MostIterations },
            };
            var advice = new Advisor().Advise(
                state.Plant,
                state.Evidence,
                Options(state, fromScratch) with
                {
                    Solve = solve,
                    Standing = null,
                },
                cancel
            );
            return advice with
            {
                Convergence = advice
                    .Convergence?.Select(round =>
                        round with
                        {
                            Parameters = round.Parameters.Take(ConvergenceChart.MostCurves).ToDictionary(),
                        }
                    )
                    .ToList(),
            };
        });

    public Task<StudyResult<OutlookList>?> OutlookAsync(LiveState state, TimeSpan patience) =>
        Search<OutlookList>("outlook", state, patience, cancel =>
        {
            try
            {
                return new([
                    .. Outlook
                        .AddTo(state.Assessment, state.Plant, state.Evidence, seed: 1, cancel)
                        .Hazards.Select(h => new HazardOutlook(h.Id, h.ProbabilityMet, h.Forecast)),
                ]);
            }
            catch (OperationCanceledException)
            {
                return new([]);
            }
        });

    public Task<StudyResult<WhatIfAnswer>?> WhatIfAsync(LiveState state, WhatIfQuestion question, TimeSpan patience) =>
        answers.AskAsync(JsonSerializer.Serialize(question, WebJson.Strict.WhatIfQuestion), state, patience, async () =>
            await whatIfs.AskAsync(() => state, question, stop)
            ?? throw new IOException("The gateway is busy with other questions. Ask again in a moment.")
        );

    /// <summary>Each measure as its design is verified, in the plant's order.</summary>
    public Task<StudyResult<IReadOnlyList<MeasureAssessment>>?> DesignAsync(LiveState state, TimeSpan patience) =>
        searches.AskAsync("design", state, patience, () =>
            readingQueue.RunAsync(() => Verification.OfDesign(state.Plant, state.Evidence, stop))
        );

    /// <param name="span">How far back to go; null for all there is.</param>
    /// <param name="sought">Words to look for among many more events than are otherwise read.</param>
    public Task<StudyResult<PeriodHistory>?> PastAsync(LiveState state, TimeSpan? span, string? sought = null) =>
        Read($"past {span} {sought}", state, () =>
        {
            var period = new HistoryQuery(From: state.Time - span, Last: sought is null ? MostEvents : MostSearched);
            var past = PeriodHistory.Read(history, period, PeriodHistory.MostPoints(state.Plant, MostPoints));
            var older = past.Events.SkipLast(MostEvents).Where(happened => PeriodHistory.Mentions(happened, sought!));
            return past with { Events = [.. older.TakeLast(MostEvents), .. past.Events.TakeLast(MostEvents)] };
        });

    /// <summary>The newest events of each of these ids.</summary>
    public Task<StudyResult<PeriodHistory>?> EventsOfAsync(LiveState state, IReadOnlyList<string> subjects) =>
        Read($"events {string.Join(' ', subjects)}", state, () =>
        {
            var first = PeriodHistory.Read(history, new(Subject: subjects[0], Last: MostEvents), points: 0);
            var others = subjects.Skip(1).SelectMany(id => history.Events(new(Subject: id, Last: MostEvents)));
            return first with { Events = [.. first.Events, .. others] };
        });

    public Task<StudyResult<PeriodHistory>?> LatestAsync(LiveState state, int events) =>
        Read($"latest {events}", state, () => PeriodHistory.Read(history, new(Last: events), points: 0));

    private static AdviceOptions Options(LiveState state, bool fromScratch) =>
        new()
        {
            FromScratch = fromScratch,
            Live = true,
            Standing = fromScratch ? null : state.Advice,
        };

    private Task<StudyResult<T>?> Read<T>(string question, LiveState state, Func<T> read) =>
        readings.AskAsync(question, state, PagePatience, () => readingQueue.RunAsync(read));

    private Task<StudyResult<T>?> Search<T>(
        string question,
        LiveState state,
        TimeSpan patience,
        Func<CancellationToken, T> work
    ) => searches.AskAsync(question, state, patience, () => searchQueue.RunAsync(() =>
            {
                using var limit = new CancellationTokenSource(Limit, time);
                using var stopping = stop.Register(limit.Cancel);
                return work(limit.Token);
            }));
}

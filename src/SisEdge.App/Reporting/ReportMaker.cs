using SisEdge.App.Commands;
using SisEdge.App.Service.Recording;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Files;
using SisEdge.Ledger;
using SisEdge.Web;
using SisEdge.Web.Reporting;

namespace SisEdge.App.Reporting;

/// <summary>Picks the model, the evidence and the advice that a report stands on.</summary>
/// <param name="limit">For the search, and again for the outlook.</param>
internal sealed class ReportMaker(TimeSpan limit, TimeProvider time, CancellationToken cancel)
{
    private const int FrontierSteps = 12;

    private static readonly TimeSpan DashboardLimit = TimeSpan.FromSeconds(4);

    /// <summary>Figures older than this, against the date that the reader will take them for, get a caution.</summary>
    private static readonly TimeSpan Fresh = TimeSpan.FromHours(1);

    public static ReportMaker ForDashboard(TimeProvider time, CancellationToken cancel) =>
        new(DashboardLimit, time, cancel);

    /// <summary>The reports that a running service's dashboard offers.</summary>
    public static ReportSource OfService(LedgerReader ledger, TimeProvider time) =>
        (state, from, to, cancel) => ForDashboard(time, cancel).OfServiceAsync(state, ledger, from, to);

    public async Task<Report> OfPlantFileAsync(PlantDocument document)
    {
        var none = Evidence.None(time.GetUtcNow());
        return await MakeAsync(document, none, await AdviseAsync(document.Plant, none, standing: null));
    }

    public Task<Report> OfStudyAsync(LiveState state, StudyStatus study) =>
        WithOutlookAsync(
            new(state.Plant, state.Evidence, state.Assessment, state.Advice with { Revision = null }, time.GetUtcNow())
            {
                FileWarnings = study.Warnings,
                Cautions =
                    study.Mistakes.Count == 0
                        ? []
                        : [$"{study.File} has a mistake. These are the figures of its last good version."],
            }
        );

    public async Task<Report> OfLedgerAsync(
        GatewayDocument gateway,
        LedgerReader ledger,
        DateTimeOffset? from,
        DateTimeOffset? to
    )
    {
        var saved = ledger.Saved;
        var newest = saved.Evidence
            ?? throw new BadInputException(
                "The ledger is still empty. Let 'sisedge run' start first, or report on the plant file alone."
            );
        if (from > newest.Time)
        {
            throw new BadInputException(
                $"The ledger ends at {Figures.Time(newest.Time)}, before the period begins; give an earlier --from."
            );
        }

        var report =
            to <= newest.Time
                ? await AsItWasAsync(gateway.Plant.Plant, ledger, to.Value)
                : await AsItIsAsync(gateway, saved, to < time.GetUtcNow() ? to.Value : time.GetUtcNow());
        return report with { Period = new(ledger, from, to), Simulated = saved.Kind == LedgerKind.Simulated };
    }

    private async Task<Report> OfServiceAsync(
        LiveState state,
        LedgerReader ledger,
        DateTimeOffset? from,
        DateTimeOffset? to
    )
    {
        if (from > state.Time)
        {
            throw new BadInputException("The period has not begun yet; give an earlier date.");
        }

        var text = ledger.Model(state.Plant.Hash);
        var report =
            to <= state.Time
                ? await AsItWasAsync(state.Plant, ledger, to.Value)
                : await WithOutlookAsync(
                    new(state.Plant, state.Evidence, state.Assessment, state.Advice, time.GetUtcNow())
                    {
                        Cautions = state.Notices,
                        FileWarnings = text is null ? [] : Warnings(PlantFile.Parse(text, "the plant file")),
                    }
                );
        return report with { Period = new(ledger, from, to), Simulated = state.Advice.Simulated == true };
    }

    private static string[] Warnings(PlantDocument document) => [.. document.Warnings.Select(w => w.Message)];

    /// <summary>
    /// A period that is over is reported as the gateway knew it then, whatever the plant file says today.
    /// </summary>
    private async Task<Report> AsItWasAsync(Plant today, LedgerReader ledger, DateTimeOffset to)
    {
        var (advice, evidence) = ledger.AdviceAt(to.AddTicks(-1))
            ?? throw new BadInputException(
                $"The ledger holds no advice from before {Figures.Time(to)}; give a later --to."
            );
        var text = ledger.Model(advice.Model ?? "")
            ?? throw new BadInputException($"The ledger lacks the model {advice.Model}; restore it from a backup.");
        var plant = PlantFile.Parse(text, $"model {advice.Model}");
        return await MakeAsync(
            plant,
            evidence,
            advice,
            plant.Plant.Hash == today.Hash
                ? null
                : "This is the model that was in force at the end of the period. The plant file has changed since, "
                    + $"to {today.Hash}.",
            to - evidence.Time <= Fresh
                ? null
                : "The figures are those of the last advice stored in the period. "
                    + $"The {Figures.Hours((to - evidence.Time).TotalHours)} after it are not counted in them."
        );
    }

    private async Task<Report> AsItIsAsync(GatewayDocument gateway, SavedState saved, DateTimeOffset now)
    {
        var document = gateway.Plant;
        var plant = document.Plant;
        var known = LedgerView.Open(gateway, now).Saved!;
        return await MakeAsync(
            document,
            known.Evidence,
            await AdviseAsync(plant, known.Evidence, saved.LastAdvice),
            saved.LastModel == plant.Hash
                ? null
                : $"The plant file has changed since the gateway last loaded it as {saved.LastModel}. "
                    + "These figures are for the file as it is now.",
            known.Fresh
                ? null
                : $"The ledger ends at {Figures.Time(known.Saved)}. Nothing is known of the plant after that."
        );
    }

    private Task<Advice> AdviseAsync(Plant plant, Evidence evidence, Advice? standing) =>
        Search.RunAsync(
            token =>
                new Advisor().Advise(
                    plant,
                    evidence,
                    new()
                    {
                        Frontier = FrontierSteps,
                        Standing = standing,
                        Live = !evidence.Stale.IsEmpty,
                    },
                    token
                ),
            limit,
            time,
            cancel
        );

    private Task<Report> MakeAsync(
        PlantDocument document,
        Evidence evidence,
        Advice advice,
        params string?[] cautions
    ) =>
        WithOutlookAsync(
            new(document.Plant, evidence, Assessor.Assess(document.Plant, evidence), advice, time.GetUtcNow())
            {
                Cautions = [.. cautions.OfType<string>()],
                FileWarnings = Warnings(document),
            }
        );

    private async Task<Report> WithOutlookAsync(Report report)
    {
        try
        {
            var assessment = await Search.RunAsync(
                token => Outlook.AddTo(report.Assessment, report.Plant, report.Evidence, seed: 1, token),
                limit,
                time,
                cancel
            );
            return report with { Assessment = assessment };
        }
        catch (OperationCanceledException)
        {
            const string Unsure =
                "There was no time to work out how sure the figures are. "
                + "sisedge report with a longer --time-limit adds that.";
            return report with { Cautions = [.. report.Cautions, Unsure] };
        }
    }
}

using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Tests;

public sealed class ReportCommandTests : IDisposable
{
    private static readonly DateTimeOffset Start = new(2020, 3, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly TempFolder folder = new();

    public ReportCommandTests()
    {
        File.Copy(Repository.File("examples/fuel-supply/plant.yaml"), Plant);
        File.Copy(Repository.File("examples/fuel-supply/gateway.yaml"), Gateway);
    }

    private string Plant => folder.File("plant.yaml");

    private string Gateway => folder.File("gateway.yaml");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_plant_file_alone_gives_a_design_report_on_standard_output()
    {
        var (exit, html, error) = await Executable.Run("report", Plant);

        Assert.Equal((0, ""), (exit, error));
        Assert.StartsWith("<!doctype html>", html);
        Assert.All(
            [
                PlantFile.Load(Plant).Hash,
                "Every hazard meets its target.",
                "Status: optimal",
                "SIL verification",
                "Probability met",
                "Assumptions",
            ],
            part => Assert.Contains(part, html)
        );
    }

    [Fact]
    public async Task A_cause_that_is_in_no_scenario_is_not_passed_over()
    {
        File.WriteAllText(Plant, File.ReadAllText(Plant).Replace("causes:\n", "causes:\n  forgotten: {rate: 0.5/y}\n"));

        var html = (await Executable.Run("report", Plant)).Output;

        Assert.All(["Read the 1 warning", "forgotten: it is in no scenario"], part => Assert.Contains(part, html));
    }

    [Fact]
    public async Task A_past_period_is_reported_with_the_model_and_the_advice_of_its_time()
    {
        var hash = WriteLedgerWithAFailureOnTheThirdDay();
        File.WriteAllText(Plant, File.ReadAllText(Plant).Replace("cost: 25,", "cost: 30,"));

        var before = (await Executable.Run("report", Gateway, "--to", "2020-03-02")).Output;
        var after = (await Executable.Run("report", Gateway, "--from", "2020-03-02", "--to", "2020-03-04")).Output;

        Assert.Contains("Every hazard meets its target.", before);
        Assert.All(
            [
                $"<code>{hash}</code>",
                "(Housing temperature monitor): for",
                "The plant file has changed since",
                "SIMULATED",
                "smelt hot",
            ],
            part => Assert.Contains(part, after)
        );
    }

    [Fact]
    public async Task A_ledger_that_ended_long_ago_is_not_passed_off_as_current()
    {
        WriteLedgerWithAFailureOnTheThirdDay();

        var (exit, _, _) = await Executable.Run("report", Gateway, "-o", folder.File("report.html"));

        var html = File.ReadAllText(folder.File("report.html"));
        Assert.Equal(0, exit);
        Assert.Contains("The ledger ends at 2020-03-05", html);
        Assert.DoesNotContain("Within target", html);
    }

    [Theory]
    [InlineData("plant.yaml --from 2020-03-01", "give the gateway file")]
    [InlineData("gateway.yaml --from 2020-03-02 --to 2020-03-02", "--from must be before --to")]
    [InlineData("gateway.yaml --from 2021-01-01", "before the period begins")]
    [InlineData("gateway.yaml --to 2019-01-01", "no advice from before")]
    [InlineData("plant.yaml -o plant.yaml", "is not an HTML file")]
    [InlineData("plant.yaml -o missing/report.html", "does not exist")]
    public async Task Bad_input_is_refused_with_the_remedy_and_nothing_is_lost(string arguments, string said)
    {
        var hash = WriteLedgerWithAFailureOnTheThirdDay();

        var (exit, output, error) = await Executable.Run([
            "report",
            .. arguments.Split(' ').Select(word => word.Contains('.') ? folder.File(word) : word),
        ]);

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(said, error);
        Assert.Equal(hash, PlantFile.Load(Plant).Hash);
    }

    private string WriteLedgerWithAFailureOnTheThirdDay()
    {
        var document = PlantFile.Read(Plant);
        var observer = new Observer(
            document.Plant,
            Evidence.None(Start),
            lastSequence: 0,
            deviceOf: _ => null,
            valueOf: _ => null
        );
        using var ledger = LedgerWriter.Open(folder.File("data"));
        for (var day = 0; day < 5; day++)
        {
            observer.Advance(day * 24, Start.AddDays(day), inTouch: true);
            if (day == 2)
            {
                observer.Record(new(Type: "failure", Subject: "PD.H", By: "day shift", Note: "smelt hot"), "cli", () =>
                    []
                );
            }

            var evidence = observer.Snapshot() with { Unknown = [] };
            var advice = new Advisor().Advise(document.Plant, evidence, new() { Live = true }) with
            {
                Sequence = day + 1,
                Revision = day + 1,
                Time = evidence.Time,
            };
            Assert.Null(
                ledger.Save(
                    new(
                        LedgerKind.Simulated,
                        evidence,
                        day + 1,
                        observer.TakeEvents(),
                        [new(advice, evidence)],
                        [new(document.Plant.Hash, document.Text)],
                        null
                    )
                )
            );
        }

        return document.Plant.Hash;
    }
}

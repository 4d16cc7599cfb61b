using System.Text.Json.Nodes;
using Sylvan.Data.Csv;

namespace SisEdge.App.Tests.History;

public sealed class HistoryTests(SampleLedger sample) : IClassFixture<SampleLedger>
{
    [Fact]
    public async Task The_table_has_events_and_advice_in_order_and_marks_what_is_voided_degraded_or_simulated()
    {
        var lines = (await History()).TrimEnd().Split('\n');

        Assert.Collection(
            lines,
            line => Assert.StartsWith("SIMULATED", line),
            line => Assert.StartsWith("Time", line),
            line =>
                Assert.Matches(
                    @"^2026-03-01 00:00:00Z +1 +failure +PD.H +@night +\[VOIDED by event 3\] Pump overheats",
                    line
                ),
            line => Assert.Matches(@"40 +advice .*\[DEGRADED\] Add D4", line),
            line => Assert.EndsWith("130 °C  [2Jforged)", line),
            line => Assert.Contains("Event 1 is void", line)
        );
    }

    [Theory]
    [InlineData("--from 2026-03-02 --to 2026-03-04", "40 2")]
    [InlineData("--type failure", "1")]
    [InlineData("--subject PD.H", "1 3")]
    [InlineData("--events --last 2", "2 3")]
    [InlineData("--last 3", "40 2 3")]
    [InlineData("--advice", "40")]
    [InlineData("--type advice", "40")]
    public async Task Filters_select_what_they_name(string filters, string sequences) =>
        Assert.Equal(
            sequences.Split(' '),
            Rows(await History(["--csv", .. filters.Split(' ')])).Select(row => row["sequence"])
        );

    [Fact]
    public async Task Json_keeps_text_exactly_and_marks_an_event_that_was_voided_after_the_period()
    {
        var json = JsonNode.Parse(await History("--json", "--to", "2026-03-04"))!;

        Assert.Equal([3, null], json["events"]!.AsArray().Select(item => (long?)item!["voided_by"]));
        Assert.Equal(SampleLedger.AwkwardNote, (string?)json["events"]![1]!["note"]);
        Assert.Equal("D4", (string?)json["advice"]![0]!["add"]![0]);
    }

    [Fact]
    public async Task In_csv_a_formula_stays_text_and_a_figure_stays_a_number()
    {
        var rows = Rows(await History("--csv"));

        Assert.Equal(("'=1+1", "'@night", "3"), (rows[0]["note"], rows[0]["by"], rows[0]["voided_by"]));
        Assert.Equal(
            ("optimal", "D4", "25", "fire", "1.25E-05"),
            (rows[1]["status"], rows[1]["add"], rows[1]["cost"], rows[1]["worst_hazard"], rows[1]["current"])
        );
        Assert.Equal("said \"ok\", 130 °C  [2Jforged", rows[2]["note"]);
        Assert.Equal("' -2+3", rows[3]["note"]);
    }

    [Fact]
    public async Task A_misspelt_filter_is_answered_with_what_the_ledger_has()
    {
        var (exit, output, error) = await Executable.Run("history", sample.Gateway, "--type", "failur");

        Assert.Equal((0, ""), (exit, output));
        Assert.Contains("failure, test_passed and void", error);
    }

    [Theory]
    [InlineData("--json --csv", "Choose one")]
    [InlineData("--advice --subject S3", "select events")]
    [InlineData("--from 2026-03-02 --to 2026-03-02", "must be before")]
    [InlineData("--from yesterday", "not a date")]
    public async Task Options_that_make_no_sense_are_refused(string options, string reason)
    {
        var (exit, output, error) = await Executable.Run(["history", sample.Gateway, .. options.Split(' ')]);

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(reason, error);
    }

    [Fact]
    public async Task While_the_plant_file_is_broken_the_data_folder_still_gives_the_history()
    {
        using var broken = new SampleLedger();
        broken.Folder.Write("plant.yaml", "format: [");

        var (exit, _, error) = await Executable.Run("history", broken.Gateway);

        Assert.Equal(2, exit);
        Assert.Contains("give its data folder", error);
        Assert.Contains("Pump overheats", (await Executable.Run("history", broken.Data)).Output);
    }

    private static List<Dictionary<string, string>> Rows(string csv)
    {
        using var reader = CsvDataReader.Create(new StringReader(csv));
        var rows = new List<Dictionary<string, string>>();
        while (reader.Read())
        {
            rows.Add(Enumerable.Range(0, reader.FieldCount).ToDictionary(reader.GetName, reader.GetString));
        }

        return rows;
    }

    private async Task<string> History(params string[] options)
    {
        var (exit, output, error) = await Executable.Run(["history", sample.Gateway, .. options]);
        Assert.Equal((0, ""), (exit, error));
        return output;
    }
}

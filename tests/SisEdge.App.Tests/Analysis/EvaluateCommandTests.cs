using static SisEdge.App.Tests.Analysis.Answer;

namespace SisEdge.App.Tests.Analysis;

public class EvaluateCommandTests
{
    [Fact]
    public async Task The_json_has_the_hazards_measures_and_causes_as_installed()
    {
        var json = await Json(0, "evaluate", FuelSupply);

        var (fire, drain, hot) = (
            json["hazards"].WithId("fire"),
            json["measures"].WithId("S3"),
            json["causes"].WithId("PD.H")
        );
        Assert.Equal(6.5e-6, (double)fire["current"]!, 1e-15);
        Assert.Equal(
            (1e-5, "PD.H", "S3"),
            (
                (double)fire["target"]!,
                (string?)fire["scenarios"]![0]!["cause"],
                (string?)fire["without"]![0]!["measure"]
            )
        );
        Assert.InRange((double)fire["probability_met"]!, 0.75, 0.9);
        Assert.Equal((5e-4, 2000, 3), ((double)drain["pfd"]!, (double)drain["risk_reduction"]!, (int)drain["sil"]!));
        Assert.All(["operating_hours", "failures", "design", "estimate", "lower", "upper", "used"], key =>
            Assert.NotNull(hot[key])
        );
        Assert.Equal(7.17, (double)json["hazards"].WithId("overflow")["forecast"]!["in_hours"]! / 8760, 0.01);
    }

    [Fact]
    public async Task The_tables_give_verdict_scenarios_subsystems_and_forecast()
    {
        var text = await Text(0, "evaluate", TankFarm);

        Assert.StartsWith("Tank farm: every hazard meets its target.\n", text, StringComparison.Ordinal);
        Assert.All(["Scenarios", "Subsystems", "Without each measure", "90 % interval", "left untested"], words =>
            Assert.Contains(words, text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_missed_target_exits_1_with_the_warnings_and_no_control_character_from_the_file()
    {
        using var folder = new TempFolder();
        var plant = folder.Write(
            "plant.yaml",
            """
            format: 1
            id: thin
            causes: {C: {name: "Red \e[31m alert", rate: 0.010002/y}}
            measures: {M: {kind: human, cost: 1, pfd: 0.01, installed: true}}
            hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [M]}]}}
            """
        );

        var text = await Text(1, "evaluate", plant);

        Assert.StartsWith("thin: OVER TARGET: H.", text, StringComparison.Ordinal);
        Assert.Matches(@"H +1\.0002e-3/y +1e-3/y +OVER", text);
        Assert.Contains("may not be claimed better than 0.1", text, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', text);
    }

    [Fact]
    public async Task A_thousand_measures_fit_a_few_screens_unless_all_are_asked_for()
    {
        using var folder = new TempFolder();
        var plant = Large(folder, 1000);

        var text = await Text(1, "evaluate", plant);

        Assert.InRange(text.Count('\n'), 50, 200);
        Assert.Contains("... and 960 more; --all lists them.", text, StringComparison.Ordinal);
        Assert.Contains("M999", await Text(1, "evaluate", plant, "--all"), StringComparison.Ordinal);
    }

    [Fact]
    public Task A_missing_file_is_bad_input() => Refused("nowhere.yaml", "evaluate", "nowhere.yaml");
}

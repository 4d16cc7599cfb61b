using static SisEdge.App.Tests.Analysis.Answer;

namespace SisEdge.App.Tests.Analysis;

public class OptimizeCommandTests
{
    private static readonly string[] Endless =
    [
        "optimize",
        FuelSupply,
        "--from-scratch",
        "--method",
        "cross-entropy",
        "--samples",
        "100000",
        "--elite",
        "10",
        "--smoothing",
        "0.001",
        "--stop",
        "0",
        "--max-iterations",
        "100000",
    ];

    [Theory]
    [InlineData("exact", "optimal")]
    [InlineData("exhaustive", "optimal")]
    [InlineData("cross-entropy", "feasible")]
    public async Task Every_method_finds_D3_and_S3_at_210_and_only_those_that_prove_it_say_optimal(
        string method,
        string status
    )
    {
        var json = await Json(0, "optimize", FuelSupply, "--from-scratch", "--method", method, "--seed", "1");

        Assert.Equal(["D3", "S3"], json["add"].Ids());
        Assert.Equal(
            (1, status, method, 210),
            ((int)json["schema"]!, (string?)json["status"], (string?)json["method"], (double)json["cost"]!)
        );
        Assert.Equal(6.5e-6, (double)json["hazards"].WithId("fire")["advised"]!, 1e-15);
        Assert.True((double)json["solve_ms"]! > 0);
        Assert.Equal(method == "cross-entropy", json["convergence"] is not null);
    }

    [Fact]
    public async Task The_tables_give_steps_alternatives_and_the_frontier()
    {
        var text = await Text(0, "optimize", FuelSupply, "--from-scratch", "--alternatives", "2", "--frontier");

        Assert.StartsWith("Add D3 and S3 at 210 EUR.\n", text, StringComparison.Ordinal);
        Assert.Matches("add +S3 +200 EUR +for fire and overflow +Emergency drain valve", text);
        Assert.Matches(@"\n390 +0\.7 +D1, D2, D5, S2, L1 +S3", text);
        Assert.Matches(@"\n210 +0\.7 +overflow +D3", text);
    }

    [Fact]
    public async Task Convergence_lists_each_iteration_with_its_parameters() =>
        Assert.Matches(
            @"Iteration +Elite score +Best safe +Undecided +D1 .* L1\n1 .*\n2 .*\n$",
            await Text(
                0,
                "optimize",
                FuelSupply,
                "--from-scratch",
                "--method",
                "cross-entropy",
                "--improved",
                "--max-iterations",
                "2",
                "--convergence"
            )
        );

    [Theory]
    [InlineData("240", 0, "D3 D4 S3 L1")]
    [InlineData("100", 1, "S2 L1")]
    public async Task A_budget_buys_the_safest_plant_and_exits_1_if_that_is_not_safe(
        string budget,
        int exit,
        string add
    ) =>
        Assert.Equal(
            add.Split(' '),
            (await Json(exit, "optimize", FuelSupply, "--from-scratch", "--budget", budget))["add"].Ids()
        );

    [Fact]
    public async Task The_horizon_on_the_command_line_outranks_the_plant_files()
    {
        var (none, ten) = (await Json(0, "optimize", TankFarm, "--horizon", "0y"), await Json(0, "optimize", TankFarm));

        Assert.True((double)none["total_cost"]! < (double)ten["total_cost"]!);
    }

    [Fact]
    public async Task Among_a_thousand_hazards_the_one_that_cannot_be_made_safe_is_named_first_with_how_close_it_gets()
    {
        using var folder = new TempFolder();

        var text = await Text(1, "optimize", Large(folder, 1000));

        Assert.StartsWith("No set of measures brings H7 under target", text, StringComparison.Ordinal);
        Assert.Contains(
            "H7 cannot be made safe with the measures on offer: the closest it gets is 0.05/y, 50 times its target",
            text,
            StringComparison.Ordinal
        );
        Assert.InRange(text.Count('\n'), 20, 130);
    }

    [Fact]
    public async Task The_time_limit_ends_a_search_without_claiming_a_proof()
    {
        var (_, output, error) = await Executable.Run([.. Endless, "--time-limit", "300ms", "--json"]);

        Assert.Matches("\"status\": \"(feasible|unknown)\"", output);
        Assert.Equal("The time limit was reached: this is the best answer so far.\n", error);
    }

    [Fact]
    public async Task A_terminal_shows_progress_and_Ctrl_C_prints_the_best_so_far()
    {
        // A test run in the background inherits an ignored SIGINT, which a user's terminal would not have.
        string[] command = ["env", "--default-signal=INT", .. Executable.Words, .. Endless];
        using var terminal = new ChildProcess(
            Outside.Program("script", "bsdutils"),
            [
                "--quiet",
                "--return",
                "--command",
                "exec " + string.Join(' ', command.Select(word => $"'{word}'")),
                "/dev/null",
            ]
        );
        await Wait.Until(
            () => terminal.Output.Contains("best 210", StringComparison.Ordinal),
            "the progress line",
            () => terminal.Output + terminal.Error
        );

        await terminal.Input.WriteAsync('\u0003');
        await terminal.Input.FlushAsync();

        Assert.Equal(0, await terminal.Exited());
        Assert.Contains("Add D3 and S3 at 210 EUR.", terminal.Output, StringComparison.Ordinal);
        Assert.Contains("Interrupted: this is the best answer so far.", terminal.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--method simplex", "write exact, cross-entropy or exhaustive")]
    [InlineData("--time-limit 10", "has no unit")]
    [InlineData("--budget NaN", "is not a number from 0")]
    [InlineData("--samples 50", "add --method cross-entropy")]
    [InlineData("--method cross-entropy --elite 200", "raise --samples")]
    [InlineData("--budget 5 --alternatives 2", "give one of the two")]
    public Task A_bad_flag_exits_2_with_a_remedy(string flags, string remedy) =>
        Refused(remedy, ["optimize", FuelSupply, .. flags.Split(' ')]);

    [Fact]
    public Task Exhaustive_search_refuses_a_plant_that_it_would_never_finish() =>
        Refused("use the exact method", "optimize", TankFarm, "--from-scratch", "--method", "exhaustive");
}

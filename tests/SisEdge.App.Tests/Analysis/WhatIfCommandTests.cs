using static SisEdge.App.Tests.Analysis.Answer;

namespace SisEdge.App.Tests.Analysis;

public class WhatIfCommandTests
{
    [Fact]
    public async Task Bypassing_S3_for_8_hours_is_a_no_with_what_would_cover_it()
    {
        var text = await Text(1, "what-if", FuelSupply, "--bypass", "S3", "--for", "8h");

        Assert.StartsWith("No.\noverflow would be at 0.14/y, 1400 times its target", text, StringComparison.Ordinal);
        Assert.Contains("It could stand for 1.88 h", text, StringComparison.Ordinal);
        Assert.Contains("for good, add D1, D2, D5, S2 and L1 at 380 EUR.", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_rate_a_PFD_and_a_target_can_be_tried()
    {
        var answer = await Json(
            0,
            "what-if",
            FuelSupply,
            "--rate",
            "TK.L=0.1/y",
            "--pfd",
            "D3=0.001",
            "--target",
            "overflow=1e-3/y"
        );

        Assert.Equal(
            (0.1 * 0.1 * 5e-4) + (0.06 * 0.01 * 0.001),
            (double)answer["hazards"].WithId("fire")["changed"]!,
            1e-12
        );
        Assert.Equal(1e-3, (double)answer["hazards"].WithId("overflow")["target"]!);
    }

    [Fact]
    public async Task Ids_may_be_listed_or_repeated_and_a_yes_exits_0() =>
        Assert.True(
            (bool)
                (
                    await Json(
                        0,
                        "what-if",
                        "--bypass",
                        "S3",
                        FuelSupply,
                        "--add",
                        "D1,D2, D5",
                        "--add",
                        "S2",
                        "--add",
                        "L1",
                        "--for",
                        "8h"
                    )
                )["tolerable"]!
        );

    [Theory]
    [InlineData("--fail", "PD.H", "D4")]
    [InlineData("--for", "8y", "L1")]
    public async Task A_failure_or_wear_out_changes_the_advice(string flag, string value, string add) =>
        Assert.Equal([add], (await Json(1, "what-if", FuelSupply, flag, value))["advice"]!["add"].Ids());

    [Theory]
    [InlineData("--json", "Say what to try")]
    [InlineData("--bypass S9", "no measure 'S9'")]
    [InlineData("--rate PD.H", "an id, '=' and a value")]
    [InlineData("--pfd S3=0,1", "is not a number")]
    [InlineData("--bypass S3,", "an id is empty")]
    [InlineData("--bypass S3 --for 8", "has no unit")]
    public Task A_bad_question_exits_2_with_a_remedy(string flags, string remedy) =>
        Refused(remedy, ["what-if", FuelSupply, .. flags.Split(' ')]);
}

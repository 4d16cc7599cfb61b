using static SisEdge.App.Tests.Analysis.Answer;

namespace SisEdge.App.Tests.Analysis;

public class WhatIfCommandTests
{
    [Fact]
    public async Task Bypassing_S3_for_8_hours_is_a_no_with_what_would_cover_it()
    {
        var text = await Text(1, "what-if", FuelSupply, "--bypass", "S3", "--for", "8h");

        Assert.StartsWith("No.\noverflow would be at 0.14/y, 1400 times its target", text, StringComparison.Ordinal);
        Assert.Contains("Restore S3; until then add D1, D2, D5, S2 and L1 at 380 EUR.", text, StringComparison.Ordinal);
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
    [InlineData("--bypass S3,", "an id is empty")]
    [InlineData("--bypass S3 --for 8", "has no unit")]
    public Task A_bad_question_exits_2_with_a_remedy(string flags, string remedy) =>
        Refused(remedy, ["what-if", FuelSupply, .. flags.Split(' ')]);
}

using System.Text.RegularExpressions;
using SisEdge.Core;
using SisEdge.Core.Changes;

namespace SisEdge.Files.Tests.Comparing;

public sealed partial class PlantDiffTests
{
    private const string Plant = """
        format: 1
        id: tank
        causes:
          FILL: {rate: 0.1/y}
          LEAK: {rate: 0.001/y}
        measures:
          TRIP: {pfd: 0.02, test_interval: 1y, installed: true}
          BUND: {pfd: 0.1, cost: 500}
        hazards:
          spill:
            target: 1e-3/y
            scenarios:
              - {cause: FILL, measures: [TRIP, BUND]}
              - {cause: LEAK, modifiers: {occupied: 0.1}, measures: [BUND]}
        """;

    [Theory]
    [InlineData("1e-3/y", "1e-2/y", "hazards/spill/target changed from 1e-3/y to 1e-2/y")]
    [InlineData("pfd: 0.02", "pfd: 0.03", "measures/TRIP/pfd changed from 0.02 to 0.03")]
    [InlineData("cost: 500", "cost: 500, installed: true", "measures/BUND/installed was added: true")]
    [InlineData("test_interval: 1y, ", "", "measures/TRIP/test_interval was removed: it was 1y")]
    [InlineData("[TRIP, BUND]", "[BUND]", "hazards/spill/scenarios/FILL/measures changed from [TRIP, BUND] to [BUND]")]
    [InlineData("ed: 0.1", "ed: 0.5", "hazards/spill/scenarios/LEAK/modifiers/occupied changed from 0.1 to 0.5")]
    [InlineData("id: tank", "id: tank\nequipment: {AIR: {duty: 0.5}}", "equipment/AIR was added: {duty: 0.5}")]
    [InlineData(
        "- {cause: FILL, measures: [TRIP, BUND]}",
        "",
        "hazards/spill/scenarios/FILL was removed: it was {cause: FILL, measures: [TRIP, BUND]}"
    )]
    public void One_edit_is_one_change_in_the_files_own_words(string from, string to, string expected) =>
        Assert.Equal(expected, Assert.Single(Edited((from, to)).Changes).Text);

    [Fact]
    public void Spelling_comments_and_order_are_no_change_beside_a_real_one()
    {
        var change = Edited(
            ("1y", "12mo"),
            ("pfd: 0.1", "pfd: 10 %"),
            ("installed: true}", "installed: yes} # checked"),
            ("[TRIP, BUND]", "[BUND, TRIP]"),
            ("0.001/y", "1e-3 per year"),
            ("500", "600")
        );

        Assert.Equal("measures/BUND/cost", Assert.Single(change.Changes).Path);
        Assert.Equal("No hazard is affected", change.Sentences()[^1]);
    }

    [Fact]
    public void A_file_is_the_same_as_itself() => Assert.Equal(["The model is unchanged"], Edited().Sentences());

    [Fact]
    public void A_renaming_is_one_change_and_does_not_hide_another()
    {
        var change = Edited(("FILL", "OVERFILL"), ("{rate: 0.1/y}", "{was: FILL, rate: 0.2/y}"));

        Assert.Equal(
            ["causes/OVERFILL/id changed from FILL to OVERFILL", "causes/OVERFILL/rate changed from 0.1/y to 0.2/y"],
            change.Changes.Select(figure => figure.Text)
        );
    }

    [Theory]
    [InlineData("1e-3/y", "1e-2/y", true, false)]
    [InlineData("1e-3/y", "1.5e-3/y", true, false)]
    [InlineData("1e-3/y", "1e-4/y", false, false)]
    [InlineData("pfd: 0.02", "pfd: 0.002", true, true)]
    [InlineData("pfd: 0.02", "pfd: 0.015", false, false)]
    public void An_edit_relaxes_a_hazard_if_it_raises_its_target_or_takes_it_from_over_to_met(
        string from,
        string to,
        bool relaxed,
        bool metByEdit
    )
    {
        var effect = Assert.Single(Edited((from, to)).Hazards);

        Assert.Equal((true, relaxed, metByEdit), (effect.Affected, effect.Relaxed, effect.MetByEdit));
    }

    [Fact]
    public void A_new_id_does_not_hide_a_raised_target()
    {
        var effect = Assert.Single(Edited(("spill", "release"), ("1e-3/y", "1e-2/y")).Hazards);

        Assert.Equal(("release", "spill", true), (effect.Id, effect.Was, effect.Relaxed));
    }

    [Fact]
    public void Every_number_of_the_tank_farm_that_is_changed_alone_is_reported()
    {
        var before = PlantFile.Read(Repository.File("examples/tank-farm/plant.yaml"));
        var tried = 0;
        foreach (var digit in FirstDigitOfAValue().Matches(before.Text).DistinctBy(match => match.Groups[1].Value))
        {
            var at = digit.Index + digit.Length - 1;
            var other = before.Text[at] == '2' ? "3" : "2";
            if (
                Parsed(before.Text.Remove(at, 1).Insert(at, other)) is { } after
                && after.Plant.Hash != before.Plant.Hash
            )
            {
                var changes = PlantDiff.Compare(before, after, DateTimeOffset.UnixEpoch).Changes;
                Assert.Contains(changes, change =>
                    change.Path.EndsWith(digit.Groups[1].Value, StringComparison.Ordinal)
                );
                tried++;
            }
        }

        Assert.True(tried >= 15, $"Only {tried} keys were tried.");
    }

    private static PlantDocument? Parsed(string text)
    {
        try
        {
            return PlantFile.Parse(text, "edited.yaml");
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static ModelChange Edited(params (string From, string To)[] edits) =>
        PlantDiff.Compare(
            PlantFile.Parse(Plant, "old.yaml"),
            PlantFile.Parse(
                edits.Aggregate(Plant, (text, edit) => text.Replace(edit.From, edit.To, StringComparison.Ordinal)),
                "new.yaml"
            ),
            DateTimeOffset.UnixEpoch
        );

    [GeneratedRegex(@"(\w+): [0.]*[1-9]")]
    private static partial Regex FirstDigitOfAValue();
}

namespace SisEdge.Files.Tests.Importing;

public class NameAndUnitTests : ImportTest
{
    private const string Short = "Hazard,Target (/yr),Cause,Frequency (/yr),IPL,PFD\n";

    [Theory]
    [InlineData("a) fire")]
    [InlineData("(2) fire")]
    [InlineData("1.2 Fire")]
    [InlineData("1.2.3. fire")]
    [InlineData("2 - fire")]
    [InlineData("2、fire")]
    [InlineData("• fire")]
    public void A_list_number_is_no_part_of_a_name(string name) =>
        Near(0.3, Current(Import($"{Short}fire,1e-5,leak,0.1\n{name},1e-5,heat,0.2")));

    [Theory]
    [InlineData("1.5 MPa steam enters")]
    [InlineData("2 pumps stop")]
    public void A_quantity_is(string name) =>
        Assert.Equal(name, PlantOf($"{Short}fire,1e-5,{name},0.1").Causes[0].Name);

    [Fact]
    public void A_generic_name_with_other_figures_under_another_hazard_is_another_thing()
    {
        var result = Import($"{Short}fire,1e-5,Loss of N2,0.1,Alarm,0.1\nspill,1e-4,Loss of N2,0.01,Alarm,0.5");

        Near(0.01, Current(result));
        Near(0.005, Current(result, "spill"));
    }

    [Theory]
    [InlineData("spill,1e-4,LIC-1 fails,0.2,,", "'LIC-1 fails' has the frequency 0.2/y here")]
    [InlineData("spill,1e-4,heat,0.2,Alarm,0.5\nblast,1e-4,wear,0.1,Alarm,", "'Alarm' has more than one PFD")]
    public void A_tag_with_two_figures_or_a_blank_that_could_be_either_is_refused(string rows, string why) =>
        Assert.Contains(why, Refused($"{Short}fire,1e-5,LIC-1 fails,0.1,Alarm,0.1\n{rows}"));

    [Theory]
    [InlineData("2", "0.1")]
    [InlineData("1", "0.5")]
    public void A_repeated_row_with_another_number_or_modifier_is_another_scenario(string number, string ignition) =>
        Assert.Equal(
            2,
            PlantOf($"No.,{Head}1,fire,1e-5,leak,0.1,0.1,A,0.1\n{number},fire,1e-5,leak,0.1,{ignition},B,0.1")
                .Hazards[0]
                .Scenarios.Count
        );

    [Theory]
    [InlineData("Frequency per regeneration,Regenerations per year", "0.001,50", 0.05)]
    [InlineData("Probability per operation,Operations/month", "0.001,5", 0.06)]
    [InlineData("Frequency,Batches per year", "0.001/batch,50", 0.05)]
    [InlineData("Frequency,Units", "1e-5,1/h", 0.0876)]
    [InlineData("Frequency (/yr),", "1e-5,pro Stunde", 0.0876)]
    [InlineData("Frequency (/yr),IPL,Unit", "0.1,,CDU", 0.1)]
    [InlineData("Fréquence", "1 / 10 ans", 0.1)]
    public void A_frequency_takes_its_unit_from_its_row(string headings, string cells, double perYear) =>
        Near(perYear, Current(Import($"Hazard,Target (/yr),Cause,{headings}\nfire,1e-5,leak,{cells}")));

    [Theory]
    [InlineData("", "Frequency per batch", "0.001", "Opportunities per year")]
    [InlineData("", "Frequency,Batches per year", "0.001,50", "may be per opportunity")]
    [InlineData("", "Frequency,Unit", "0.001,per fortnightly campaign", "is no unit")]
    [InlineData("All frequencies per hour\n", "Frequency", "1e-5", "has no unit")]
    public void A_unit_in_doubt_is_refused(string title, string headings, string cells, string why) =>
        Assert.Contains(why, Refused($"{title}Hazard,Target (/yr),Cause,{headings}\nfire,1e-5,leak,{cells}"));

    [Fact]
    public void Options_supply_only_what_the_sheet_lacks()
    {
        var bare = Request("Cause,Frequency (/yr)\nleak,0.1") with { Hazard = "fire", Target = "1e-4/y" };
        Near(1e-4, Run(bare).Document.Plant.Hazards["fire"].Target.PerYear);
        Assert.Contains(
            "--target: 'often' is not one plain number",
            Refusal.Of(() => Run(bare with { Target = "often" }))
        );

        var result = Run(
            Request($"{Short}fire,1e-5,leak,0.1\nspill,,leak,0.1") with
            {
                Hazard = "blast",
                Target = "1e-3/y",
            }
        );

        Assert.Equal(
            [1e-5, 1e-3],
            result.Document.Plant.Hazards.Select(hazard => Math.Round(hazard.Target.PerYear, 12))
        );
        Assert.Contains("--hazard was not used", Warnings(result));
    }

    [Fact]
    public void The_target_of_one_block_is_not_handed_to_the_next() =>
        Assert.Contains(
            "'spill' has no target",
            Refused(
                "Hazard:,fire\nTarget:,1e-5/y\nCause,Frequency (/yr)\nleak,0.1\nHazard:,spill\nCause,Frequency "
                    + "(/yr)\nheat,0.1"
            )
        );

    [Fact]
    public void A_header_may_begin_with_a_number_sign_and_a_cell_may_hold_an_escaped_line_break() =>
        Assert.Equal("Tank leaks", PlantOf($"#,{Short}1,fire,1e-5,Tank_x000D__x000A_leaks,0.1").Causes[0].Name);

    [Theory]
    [InlineData("<html><body><table><tr><td>Hazard", "a web page (HTML)")]
    [InlineData(
        "<?xml version=\"1.0\"?>\n<Workbook xmlns=\"urn:schemas-microsoft-com:office:spreadsheet\">",
        "an XML spreadsheet"
    )]
    [InlineData("%PDF-1.7", "a PDF")]
    [InlineData("Measure,Cost\nS3,200", "it seems to be a list of candidates")]
    [InlineData("Tag,Register\nlevel,30001", "sisedge import --signals ")]
    public void Another_kind_of_file_is_named_as_such(string text, string what) => Assert.Contains(what, Refused(text));
}

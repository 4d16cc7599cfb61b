namespace SisEdge.Files.Tests.Importing;

public class RowTests : ImportTest
{
    private const string First = Head + "fire,1e-5,leak,0.1,0.1,S3,0.01\n";

    [Theory]
    [InlineData(",")]
    [InlineData("\"\"\"\",ditto")]
    [InlineData("as above,〃")]
    [InlineData("FIRE ,1E-05")]
    [InlineData("fire.,1/100000")]
    [InlineData("ｆｉｒｅ,")]
    public void A_blank_or_ditto_hazard_is_the_one_above(string cells) =>
        AssertIsExample(Import(Worksheet.With("fire,0.00001,PD.H", $"{cells},PD.H"), Candidates));

    [Fact]
    public void A_blank_cause_under_a_new_hazard_is_the_one_above() =>
        Near(0.01, Current(Import(First + "spill,1e-3,,,,bund,0.1"), "spill"));

    [Fact]
    public void A_row_with_only_a_layer_adds_it_to_the_scenario_above_and_says_so()
    {
        var result = Import(First + ",,,,,bund,0.1");

        Near(1e-5, Current(result));
        Assert.Contains("added to the scenario of row 2", Warnings(result));
    }

    [Fact]
    public void A_row_with_its_own_modifier_or_number_is_another_scenario()
    {
        Near(1e-4 + 5e-3, Current(Import(First + ",,,,0.5,bund,0.1")));
        Near(1e-4 + 1e-2, Current(Import($"No.,{Head}1,fire,1e-5,leak,0.1,0.1,S3,0.01\n2,,,,,,bund,0.1")));
    }

    [Fact]
    public void A_blank_modifier_or_layer_gives_no_credit_and_says_so()
    {
        var result = Import(First + ",,heat,0.2,,,");

        Near(1e-4 + 0.2, Current(result));
        Assert.Contains(
            "cell E3 (Ignition probability): it is blank, so this modifier does not apply",
            Warnings(result)
        );
        Assert.Contains("cell F3 (IPL 1): it is blank, so no layer is credited", Warnings(result));
    }

    [Theory]
    [InlineData("N/A,N/A,N/A")]
    [InlineData("-,none,1")]
    [InlineData("1,n/a,")]
    [InlineData("NA,S3,N/A")]
    public void Not_applicable_means_no_credit(string cells) =>
        Near(1e-4 + 0.2, Current(Import($"{First},,heat,0.2,{cells}")));

    [Fact]
    public void Headings_remarks_totals_and_repeated_headers_are_not_scenarios()
    {
        var result = Import(
            $"{Head}fire,1e-5,,,,,\n,,leak,0.1,0.1,S3,0.01\n{Head},,heat,0.2,N/A,S3,\n,,Total,0.3,,,\nChecked in "
                + "March,,,,,,"
        );

        Near(1e-4 + 2e-3, Current(result));
        Assert.Equal([6, 7], result.Warnings.Select(warning => warning.Line));
    }

    [Theory]
    [InlineData(",,heat,0.2,,S3,0.001", "cell G3 (IPL 1 PFD): 'S3' has the PFD 0.001 here, but 0.01 in cell G2")]
    [InlineData(
        "fire,1e-4,heat,0.2,,,",
        "cell B3 (Target (/yr)): 'fire' has the target 1e-4/y here, but 1e-5/y in cell B2"
    )]
    [InlineData(
        "fire,1e-5,leak,0.2,,,",
        "cell D3 (Frequency (/yr)): 'leak' has the frequency 0.2/y here, but 0.1/y in cell D2"
    )]
    [InlineData(",,heat,,,,", "cell D3 (Frequency (/yr)): 'heat' has no frequency")]
    [InlineData("spill,,heat,0.2,,,", "cell B3 (Target (/yr)): 'spill' has no target")]
    [InlineData("spill,1e-4,,,,,", "cell A3 (Hazard): 'spill' has no cause")]
    [InlineData(",,heat,0.2,,bund,", "cell F3 (IPL 1): 'bund' has no PFD")]
    [InlineData(",,heat,0.2,,,0.01", "cell F3 (IPL 1): no layer is named for the figure in cell G3")]
    [InlineData(",,,,,S3,0.01", "cell F3 (IPL 1): 'S3' is already credited in this scenario, in cell F2")]
    [InlineData(",,heat,0.2,1.5,,", "cell E3 (Ignition probability): '1.5' is out of range")]
    [InlineData(",,\"heat,0.2,,,\n,,wear,0.1,,,", "a quote is not closed")]
    public void A_figure_that_is_missing_or_stated_twice_is_never_guessed(string row, string message) =>
        Assert.Contains($"worksheet.csv:3: {message}", Refused(First + row));

    [Fact]
    public void Rows_are_numbered_as_a_spreadsheet_shows_them() =>
        Assert.Contains("cell D7", Refused($"\nTitle\n\n{Head}fire,1e-5,\"two\nlines\",0.1,,,\n\n,,heat,often,,,"));

    [Fact]
    public void Every_faulty_cell_of_both_files_is_listed() =>
        Assert.Equal(
            3,
            Refused(Worksheet.With("0.06", "often").With("0.09", "rare"), Candidates.With("150", "-150"))
                .Split('\n')
                .Length
        );

    [Fact]
    public void A_hazard_is_not_split_by_how_its_accents_are_stored()
    {
        var request = Request($"{Head}Überlauf,1e-5,leak,0.1,,,\nU\u0308berlauf,1e-5,heat,0.2,,,\n");
        File.AppendAllText(request.Worksheet.Path, "Überlauf,1e-5,wear,0.4,,,", System.Text.Encoding.Latin1);

        Near(0.7, Current(Run(request), "Überlauf"));
    }

    [Fact]
    public void Names_that_differ_only_in_punctuation_are_pointed_out()
    {
        var warnings = Warnings(Import($"{Head}pool fire,1e-5,leak,0.1,,LT-1,0.1\npool-fire,1e-5,heat,0.2,,LT1,0.1"));

        Assert.Contains("'pool-fire' is taken as another hazard than 'pool fire' in cell A2", warnings);
        Assert.Contains("'LT1' is taken as another measure than 'LT-1' in cell F2", warnings);
    }

    [Fact]
    public void Names_that_give_one_id_stay_two_things()
    {
        var plant = PlantOf($"{Head}Pool fire,1e-5,level > 80,0.1,,,\n,,level < 80,0.2,,,");

        Assert.Equal(
            [("level-80", "level > 80"), ("level-80-2", "level < 80")],
            plant.Causes.Select(cause => (cause.Id, cause.Name!))
        );
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData(Head, "there is no scenario under the header")]
    [InlineData("format: 1\nid: plant\n", "no column was found for 'hazard'")]
    public void A_file_without_scenarios_is_refused(string text, string why) => Assert.Contains(why, Refused(text));

    [Theory]
    [InlineData("1.0E-04", "1.2E-03", 0)]
    [InlineData("1.33e-3", "", 0)]
    [InlineData("1.0E-04", "1.2E-04", 1)]
    [InlineData("0", "1.0E-03", 2)]
    public void The_sheets_own_results_are_compared_with_ours(string first, string second, int differing)
    {
        var result = Import(
            $"{Head.TrimEnd()},Mitigated frequency "
                + $"(/yr)\nfire,1e-2,leak,0.1,0.1,S3,0.01,{first}\n,,heat,0.123,1,S3,0.01,{second}"
        );

        Assert.Equal(
            (second.Length > 0 ? 2 : 1, differing, differing),
            (result.Compared, result.Differing, result.Warnings.Count)
        );
        Assert.Equal(
            differing > 0,
            Warnings(result).Contains("cell H3 (Mitigated frequency (/yr)): the sheet has")
                && Warnings(result).Contains("0.123 x 1 x 0.01 is 1.23e-3/y")
        );
    }

    [Fact]
    public void Scenarios_that_pass_alone_but_not_together_are_pointed_out() =>
        Assert.Contains(
            "their sum, 1.6e-3/y, does not",
            Warnings(
                Import($"{Head.TrimEnd()},MEL (/yr)\nfire,1e-3,leak,0.08,1,S3,0.01,8e-4\n,,heat,0.08,1,S3,0.01,8e-4")
            )
        );
}

using SisEdge.Core.Plants;

namespace SisEdge.Files.Tests.Importing;

public class CandidateTests : ImportTest
{
    [Theory]
    [InlineData("\"TK.L, LV.F\"")]
    [InlineData("tk.l;lv.f;")]
    [InlineData("\"TK.L\nLV.F\"")]
    [InlineData("TK.L and LV.F")]
    [InlineData("Tank leaks; Level sensor reads low")]
    [InlineData("TK.L\n,,,,LV.F")]
    public void Causes_are_listed_in_many_ways(string list) =>
        AssertIsExample(Import(Worksheet, Candidates.With("TK.L LV.F\n", list + "\n")));

    [Theory]
    [InlineData("0.0005", "0.001", "cell D9 (PFD): 'S3' has the PFD 0.001 here, but 5e-4 in cell H2 of ")]
    [InlineData("0.1,TK.L", "0.1,TK.X", "cell E2 (Causes): the worksheet has no cause 'TK.X'; did you mean 'TK.L'?")]
    [InlineData("0.1,TK.L", "0.1,", "cell E2 (Causes): 'D1' applies to nothing")]
    [InlineData("150", "", "cell A2 (Measure): 'D1' has no cost")]
    [InlineData("150", "\"1,500\"", "cell C2 (Cost): '1,500' could be 1500 or 1.5")]
    [InlineData("150", "1,500", "the row has 6 cells, but the header has 5")]
    [InlineData("150,0.1", "150,N/A", "cell A2 (Measure): 'D1' has no PFD")]
    [InlineData("D2,", ",", "cell A3 (Measure): the row has no measure")]
    [InlineData("D2,", "D1,", "cell C3 (Cost): 'D1' has the cost 120 here, but 150 in cell C2")]
    public void A_faulty_candidate_is_named_by_its_cell(string piece, string instead, string message) =>
        Assert.Contains(message, Refused(Worksheet, Candidates.With(piece, instead)));

    [Fact]
    public void An_installed_layer_gets_no_credit_that_the_worksheet_does_not_give_it()
    {
        var result = Import(Worksheet, Candidates.With("TK.L LV.F PD.F", "PD.H TK.L LV.F PD.F"));

        AssertIsExample(result);
        Assert.Contains(
            "'S3' is installed, but row 3 of the worksheet does not credit it against 'PD.H'",
            Warnings(result)
        );
    }

    [Fact]
    public void An_installed_layer_without_a_cost_is_pointed_out() =>
        Assert.Contains(
            "'D3' has no cost among the candidates",
            Warnings(Import(Worksheet, Candidates.With("D3,Winding monitor,10,0.01,PD.H\n", "")))
        );

    [Fact]
    public void Hazards_narrow_where_a_candidate_applies()
    {
        var plant = PlantOf(
            $"{Head}fire,1e-5,leak,0.1,,,\nspill,1e-3,leak,,,,",
            "Option,Price (€),RRF,Kind,Protects against,Hazard\nDeluge,€ 1 500,100,Shutdown,leak,fire"
        );

        Assert.Equal(["Deluge", ""], plant.Hazards.Select(hazard => string.Concat(hazard.Scenarios[0].Measures)));
        Assert.Equal(
            ("EUR", MeasureKind.Shutdown, 1500, 0.01),
            (
                plant.Currency,
                plant.Measures[0].Kind,
                plant.Measures[0].Options[0].Cost,
                plant.Measures[0].Options[0].Pfd
            )
        );
    }

    [Fact]
    public void Costs_in_two_currencies_are_refused() =>
        Assert.Contains(
            "'£120' is in GBP, but other costs are in EUR",
            Refused(Worksheet, Candidates.With("150", "150 EUR").With("120", "£120"))
        );
}

namespace SisEdge.Files.Tests.Importing;

/// <summary>A layer's meaning comes from every heading above it, and from the whole text of its row.</summary>
public class RemarkTests : ImportTest
{
    private const string Start = "Hazard,Target (/yr),Cause,Frequency (/yr),";

    [Theory]
    [InlineData("IPL,PFD", "LSHH-9 - planned,0.01")]
    [InlineData("IPL,PFD", "LSHH-9 [TBC],0.01")]
    [InlineData("IPL,PFD", "LSHH-9?,0.01")]
    [InlineData("IPL,PFD", "LSHH-9 (due 2031),0.01")]
    [InlineData("IPL,PFD", "LSHH-9 (out of service),0.01")]
    [InlineData("IPL,PFD", "LSHH-9 (shares its sensor with the loop),0.01")]
    [InlineData("IPL,PFD", "LSHH-9 (noch nicht eingebaut),0.01")]
    [InlineData("IPL,PFD", "LSHH-9 (待安装),0.01")]
    [InlineData("IPL,PFD", "LSHH-9,0.01 (proposed)")]
    [InlineData("IPL,PFD", "LSHH-9,TBD")]
    [InlineData("IPL,Description,PFD", "LSHH-9,Trip to be added,0.01")]
    [InlineData("Proposed IPL 2,PFD 2", "LSHH-9,0.01")]
    [InlineData("Recommendation,PFD", "A trip,0.01")]
    [InlineData("IPL,PFD,Phase", "LSHH-9,0.01,Future")]
    [InlineData("IPL,PFD,Comments", "LSHH-9,0.01,Planned for the next turnaround")]
    [InlineData("IPL,PFD,Comments", "LSHH-9,0.01,The trip is not independent")]
    [InlineData("IPL,PFD,Recommendations", "LSHH-9,0.01,Install LSHH-9")]
    public void A_layer_that_is_wished_for_or_doubted_gets_no_credit(string headings, string cells)
    {
        var result = Import(Sheet(headings, cells));

        Near(0.1, Current(result));
        Assert.Matches("cell E2 .* gets no credit; it is left out", Warnings(result));
    }

    [Theory]
    [InlineData("IPL,PFD", "Non-return valve,0.01")]
    [InlineData("IPL,PFD", "No-flow trip,0.01")]
    [InlineData("IPL,PFD", "No. 2 independent level trip,0.01")]
    [InlineData("IPL,PFD", "High level trip (LSHH-9),0.01")]
    [InlineData("IPL,PFD", "PSV-4 (set at 10 barg),0.01")]
    [InlineData("IPL,PFD", "Trip (2oo3),0.01 (SIL 2)")]
    [InlineData("IPL,PFD,Action status", "LSHH-9,0.01,Pending")]
    [InlineData("IPL,PFD,Recommendations", "PSV-4,0.01,Consider testing PSV-4 yearly")]
    [InlineData("IPL 1,IPL 2", "PSV-4: 0.1,0.1 (PAH-1)")]
    [InlineData("IPL 1,IPL 2", "Bund / 0.1,\"Trip, RRF = 10\"")]
    [InlineData("Safeguards", "PSV-4 (PFD 0.1); PAH-1 (1E-1)")]
    [InlineData("SIF,Operator response", "SIF-1 (0.1),\"LAH-1\n0.1\"")]
    [InlineData("IPLs,PFD", "\"1. PSV-4\n2. PAH-1\",\"1. 0.1\n2. 0.1\"")]
    public void An_ordinary_layer_is_credited_without_a_warning(string headings, string cells)
    {
        var result = Import(Sheet(headings, cells));

        Near(1e-3, Current(result));
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("IPL,PFD", "LSHH-9 (ask the vendor),0.01", "cell E2")]
    [InlineData("IPL,PFD", "LSHH-9*,0.01", "cell E2")]
    [InlineData("IPL,PFD", "LSHH-9,0.01 (generic data)", "cell F2")]
    [InlineData("IPL,PFD,Notes", "LSHH-9,0.01,No credit taken for operator rounds", "cell G2")]
    public void A_remark_that_is_not_understood_is_named_by_its_cell(string headings, string cells, string cell)
    {
        var result = Import(Sheet(headings, cells));

        Near(1e-3, Current(result));
        Assert.Matches($"{cell} .* not understood", Warnings(result));
    }

    [Theory]
    [InlineData("Existing,,Additional protection required,")]
    [InlineData("Credited,,Not credited,")]
    [InlineData(",,After recommendations,")]
    [InlineData("现有措施,,建议措施,")]
    public void A_band_takes_the_credit_of_the_layers_under_it(string bands) =>
        Near(0.01, Current(Import($",,,,{bands}\n{Sheet("IPL,PFD,IPL,PFD", "A,0.1,B,0.01")}")));

    [Fact]
    public void A_title_is_no_band() =>
        Near(1e-3, Current(Import($"LOPA of the new tank farm\n,,,Project:,New tank\n{Sheet("IPL,PFD", "A,0.01")}")));

    [Fact]
    public void A_section_of_proposed_layers_ends_with_its_scenario() =>
        Near(0.01 + 0.02, Current(Import(Sheet("IPL,PFD", "A,0.1\n,,,,Proposed IPLs,\n,,,,B,0.01\n,,heat,0.2,A,0.1"))));

    [Fact]
    public void A_tag_that_one_row_says_is_not_installed_gets_no_credit_in_any() =>
        Near(0.3, Current(Import(Sheet("IPL,PFD", "LSHH-9,0.01\n,,heat,0.2,LSHH-9 (to be installed),0.01"))));

    [Fact]
    public void A_layer_that_is_not_independent_in_one_row_still_counts_in_another() =>
        Near(0.201, Current(Import(Sheet("IPL,PFD", "LSHH-9,0.01\n,,heat,0.2,LSHH-9 (not independent),0.01"))));

    [Fact]
    public void A_proposed_layer_with_a_cost_becomes_a_candidate()
    {
        var result = Import(Sheet("IPL,PFD", "LSHH-9 (proposed),0.01"), "Measure,Cost\nLSHH-9,500");

        var measure = Assert.Single(result.Document.Plant.Measures);
        Assert.Equal((null, 0.01, 500), (measure.Installed, measure.Options[0].Pfd, measure.Options[0].Cost));
        Assert.Equal(["LSHH-9"], result.Document.Plant.Hazards[0].Scenarios[0].Measures);
        Assert.Contains("it is a candidate", Warnings(result));
    }

    [Theory]
    [InlineData("Fire protection", "Deluge 0.1", "column E")]
    [InlineData("Other", "about 0.1 or so", "column E")]
    public void A_figure_that_is_not_read_is_pointed_out(string headings, string cells, string place) =>
        Assert.Contains(place, Warnings(Import(Sheet(headings, cells))));

    [Fact]
    public void So_is_one_above_the_header_or_among_the_candidates()
    {
        var warnings = Warnings(
            Import($"Occupancy,0.1\n{Sheet("IPL,PFD", "A,0.1")}", "Measure,Cost,Upkeep\nA,500,20 EUR/yr")
        );

        Assert.Contains("cell B1: '0.1' stands above the header", warnings);
        Assert.Contains("column C (Upkeep) holds numbers", warnings);
    }

    private static string Sheet(string headings, string cells) => $"{Start}{headings}\nfire,1e-5,leak,0.1,{cells}";
}

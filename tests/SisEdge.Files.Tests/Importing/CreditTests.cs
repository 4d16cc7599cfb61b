namespace SisEdge.Files.Tests.Importing;

/// <summary>Sheets in which a careless reading would give credit that the engineer did not.</summary>
public class CreditTests : ImportTest
{
    [Theory]
    [InlineData("Safeguard,IPL?,PFD", "B,No,0.1\n,,,,A,Yes,0.01")]
    [InlineData("Safeguard,Independent (Y/N),PFD", "B,N,0.1\n,,,,A,Y,0.01")]
    [InlineData("Safeguard,PFD,Credit taken", "B,0.1,\n,,,,A,0.01,x")]
    [InlineData("Existing / proposed,IPL,PFD", "Proposed,B,0.1\n,,,,Existing,A,0.01")]
    [InlineData("IPL 1,PFD,Credited?,IPL 2,PFD,Credited?", "B,0.1,No,A,0.01,Yes")]
    [InlineData("IPL 1,PFD,Status,IPL 2,PFD,Status", "A,0.01,Installed,B,0.1,Planned")]
    [InlineData("IPL 1,IPL 1 PFD,IPL 2,IPL 2 PFD,IPL 1 valid,IPL 2 valid", "B,0.1,A,0.01,FALSE,TRUE")]
    [InlineData("BPCS,BPCS PFD,Alarm,Alarm PFD", "Yes,0.01,No,0.1")]
    public void A_layer_that_the_sheet_denies_gets_no_credit(string headings, string cells)
    {
        var result = Import(Sheet(headings, cells));

        Near(1e-3, Current(result));
        Assert.Contains("it does not say yes", Warnings(result));
    }

    [Fact]
    public void An_answer_that_is_neither_yes_nor_no_is_refused() =>
        Assert.Contains(
            "cell G3 (IPL?): 'maybe' does not say whether the layer in cell E3 counts",
            Refused(Sheet("Safeguard,PFD,IPL?", "A,0.1,yes\n,,,,B,0.1,maybe"))
        );

    [Fact]
    public void Such_a_column_can_be_mapped() =>
        Near(0.1, Current(Import(Sheet("IPL,PFD,Anrechenbar", "A,0.01,no"), null, "credit=G")));

    [Fact]
    public void No_in_place_of_a_layer_says_nothing_of_its_neighbour() =>
        Near(1e-3, Current(Import(Sheet("IPL 1,PFD,IPL 2,PFD", "A,0.01,No,"))));

    [Theory]
    [InlineData("Total PFD")]
    [InlineData("All IPLs")]
    [InlineData("Required SIF")]
    [InlineData("New trip (proposed)")]
    public void A_total_or_a_wish_in_the_column_of_layers_gets_no_credit(string name)
    {
        var result = Import(Sheet("Safeguard,PFD", $"A,0.01\n,,,,{name},0.01"));

        Near(1e-3, Current(result));
        Assert.Contains($"'{name}' reads like a total or a wish", Warnings(result));
    }

    [Theory]
    [InlineData("Ignition,Ignition probability", "0.1,0.1", "F", "both give a chance of ignition")]
    [InlineData("Immediate ignition,Delayed ignition", "0.1,0.1", "F", "both give a chance of ignition")]
    [InlineData(
        "Ignition,Occupancy,Conditional modifiers",
        "0.2,0.5,0.1",
        "G",
        "it is the product of the row's other modifiers"
    )]
    public void A_modifier_that_may_count_twice_needs_a_choice(string headings, string cells, string column, string why)
    {
        Assert.Contains(why, Refused(Sheet(headings, cells)));
        Near(0.01, Current(Import(Sheet(headings, cells), null, $"ignore={column}")));
        Near(1e-3, Current(Import(Sheet(headings, cells), null, $"modifier={column}")));
    }

    [Fact]
    public void The_chance_of_no_ignition_is_no_modifier() =>
        Near(0.1, Current(Import(Sheet("Probability of no ignition", "0.1"))));

    [Fact]
    public void Fractions_under_a_percent_sign_are_pointed_out() =>
        Assert.Contains(
            "column E (Occupancy (%)) is read as percentages",
            Warnings(Import(Sheet("Occupancy (%)", "0.5")))
        );

    [Theory]
    [InlineData("LIC-1 fails", true)]
    [InlineData("LIC-12 fails", false)]
    public void A_layer_that_its_cause_names_is_pointed_out(string cause, bool warned) =>
        Assert.Equal(
            warned,
            Warnings(Import($"{Head}fire,1e-5,{cause},0.1,,LIC-1,0.1"))
                .Contains("which names it", StringComparison.Ordinal)
        );

    [Fact]
    public void A_target_in_years_or_as_an_exponent_is_refused() =>
        Assert.Contains(
            "cell B2 (TMEL): '5' has no unit, and as a target looks like",
            Refused("Hazard,TMEL,Cause,IEF\nfire,5,leak,1")
        );

    [Fact]
    public void Columns_of_pfds_that_are_headed_by_their_layers_are_read_but_a_bare_sif_is_not()
    {
        var result = Import(Sheet("BPCS,Alarms,Relief valve,SIF,Trip", "0.1,1,0.01,0.01,2"));

        Near(1e-4, Current(result));
        Assert.Equal(["BPCS", "Relief-valve"], result.Document.Plant.Measures.Select(measure => measure.Id));
    }

    private static string Sheet(string headings, string cells) =>
        $"Hazard,Target (/yr),Cause,Frequency (/yr),{headings}\nfire,1e-5,leak,0.1,{cells}";
}

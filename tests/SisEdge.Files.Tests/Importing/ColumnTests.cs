namespace SisEdge.Files.Tests.Importing;

public class ColumnTests : ImportTest
{
    private static string Rows => Worksheet[Worksheet.IndexOf('\n')..];

    [Theory]
    [InlineData(
        "HAZARD,TARGET (/YR),CAUSE,DESCRIPTION,FREQUENCY (/YR),IGNITION PROBABILITY,IPL 1,IPL 1 PFD,IPL 2,IPL 2 PFD"
    )]
    [InlineData(
        "Consequence,TMEL,Initiating event,Description,IEF,P(ignition),Safeguard 1,Safeguard 1 PFD,Safeguard "
            + "2,Safeguard 2 PFD"
    )]
    [InlineData(
        "Hazardous event,Tolerable frequency,IE ID,Initiating Event,Initiating event frequency (IEF),Probability of "
            + "ignition,Safeguard,PFD,Safeguard,PFD"
    )]
    [InlineData(
        "hazard,target_per_year,cause_id,cause_description,frequency_per_year,ignition_prob,ipl1,ipl1_pfd,ipl2,ipl2_pfd"
    )]
    [InlineData(
        "Impact event,Target mitigated event likelihood,Initiating cause,Name,Initiation "
            + "likelihood,Ignition,Protection layer #1,PFDavg 1,Barrier 2,Probability of failure on demand"
    )]
    [InlineData(
        "Hazard,\"Target\n(/yr)\",Cause,Description,InitiatingFrequency,Ignition probability,IPL 1 name,IPL 1 "
            + "(PFD),IPL 2 tag,PFD of IPL 2"
    )]
    [InlineData(
        "Hazard,Target,Cause,Description,Frequency,Ignition probability,IPL 1,IPL 1 PFD,IPL 2,IPL 2 PFD\n,(1/yr),,,per "
            + "year,(-),,,,"
    )]
    [InlineData(
        "Hazard,Target,Initiating event,,,Ignition,IPL 1,,IPL "
            + "2,\n,,ID,Description,Frequency,probability,Name,PFD,Name,PFD"
    )]
    [InlineData(
        "Consequence,,Initiating event,,,Modifiers,Protection "
            + "layers,,,\nHazard,Target,Cause,Description,Frequency,Ignition probability,IPL 1,IPL 1 PFD,IPL "
            + "2,IPL 2 PFD"
    )]
    public void Common_headings_are_known(string header) => AssertIsExample(Import(header + Rows, Candidates));

    [Fact]
    public void The_order_of_columns_is_free()
    {
        static string Reversed(string sheet) =>
            string.Join('\n', sheet.TrimEnd().Split('\n').Select(line => string.Join(',', line.Split(',').Reverse())));

        AssertIsExample(Import(Reversed(Worksheet), Reversed(Candidates)));
    }

    [Fact]
    public void The_report_says_what_each_column_was_read_as()
    {
        var result = Import(
            "Unit 4\nNo.,Hazard,Severity,TMEL (/yr),Cause,IEF (/h),Occupancy,IPL "
                + "1,RRF,Notes\n1,fire,4,1e-5,leak,1e-6,0.1,S3,100,see P&ID"
        );

        Assert.Equal(2, Reports[0].HeaderRow);
        Assert.Equal(
            [
                "A scenario",
                "B hazard",
                "C ignored",
                "D target, /y",
                "E cause",
                "F frequency, /h",
                "G modifier 'occupancy'",
                "H layer",
                "I rrf of the layer in H",
                "J ignored",
            ],
            Reports[0].Columns.Select(column => $"{column.Letter} {column.ReadAs}")
        );
        Assert.Contains("column C (Severity) holds numbers, but is ignored", Assert.Single(result.Warnings).Message);
    }

    [Theory]
    [InlineData("Total PFD", "0.001")]
    [InlineData("Required RRF", "100")]
    [InlineData("RRF", "100")]
    [InlineData("Achieved RRF", "100")]
    [InlineData("Scenario PFD", "0.01")]
    [InlineData("Proposed SIF PFD", "0.01")]
    [InlineData("Unmitigated frequency (/yr)", "0.01")]
    [InlineData("Combined modifier", "0.1")]
    [InlineData("Detection probability", "0.9")]
    public void Results_and_wishes_get_no_credit(string heading, string figure)
    {
        var result = Import($"{Head.TrimEnd()},{heading}\nfire,1e-5,leak,0.1,0.1,S3,0.01,{figure}");

        Near(1e-4, Current(result));
        Assert.Contains($"column H ({heading}) holds numbers, but is ignored", Warnings(result));
    }

    [Theory]
    [InlineData("BPCS PFD,Relief valve RRF", "0.1,100", "BPCS Relief-valve")]
    [InlineData("BPCS,BPCS PFD,Alarm,Alarm PFD", "LIC-1,0.1,LAH-2,0.01", "LIC-1 LAH-2")]
    [InlineData("IPL 1,IPL 2,PFD 1,PFD 2", "A,B,0.1,0.01", "A B")]
    [InlineData(
        "IPL 1 description,IPL 1 tag,IPL 1 PFD,IPL 1 RRF,Safeguards",
        "High level trip,LT-1,0.001,1000,training",
        "LT-1"
    )]
    [InlineData("Enabling condition,Probability,IPL,Description,PFD", "unloading,0.1,A,Trip,0.01", "A")]
    public void Layers_are_found_in_the_usual_layouts(string headings, string cells, string layers)
    {
        var result = Import($"Hazard,Target (/yr),Cause,Frequency (/yr),{headings}\nfire,1e-5,leak,0.1,{cells}");

        Near(1e-4, Current(result));
        Assert.Equal(layers.Split(' '), result.Document.Plant.Measures.Select(measure => measure.Id));
    }

    [Fact]
    public void Unknown_headings_are_mapped_by_name_or_letter()
    {
        var sheet = "Anlage 4\nGevaar,Doel,Oorzaak,Text,Kans,ignition,Laag,Waarde,Laag,Waarde" + Rows;

        Assert.Contains(
            "no column was found for 'hazard'; head one so, or name it with --map hazard=COLUMN",
            Refused(sheet)
        );
        AssertIsExample(
            Import(
                sheet,
                Candidates,
                "hazard=gevaar",
                "target/y=Doel",
                "cause=C",
                "frequency/y=Kans",
                "layer=G",
                "pfd=H",
                "layer=I",
                "pfd=j"
            )
        );
    }

    [Fact]
    public void A_mapping_by_letters_alone_still_finds_the_header_under_a_title()
    {
        var result = Import(
            "Anlage 4,,,Stand 3\nGefahr,Ziel,Ursache,Wert\nfire,1e-5,leak,1e-5",
            null,
            "hazard=A",
            "target/y=B",
            "cause=C",
            "frequency/h=D"
        );

        Near(0.0876, Current(result));
    }

    [Fact]
    public void A_mapped_column_with_an_unknown_unit_needs_its_unit() =>
        Assert.Contains(
            "its heading has none that is known",
            Refused("Hazard,Target (/yr),Cause,Rate (1/uur)\nfire,1e-5,leak,1e-5", null, "frequency=D")
        );

    [Fact]
    public void A_layer_that_only_a_heading_names_is_pointed_out() =>
        Assert.Contains(
            "credited as one installed layer, 'SIF'",
            Warnings(Import("Hazard,Target (/yr),Cause,Frequency (/yr),SIF PFD\nfire,1e-5,leak,0.1,0.01"))
        );

    [Fact]
    public void Two_columns_for_one_figure_need_a_choice()
    {
        const string Sheet = "Hazard,Target (/yr),Cause,Frequency (/yr),IEF (/yr)\nfire,1e-5,leak,0.1,0.2";

        Assert.Contains(
            "column D (Frequency (/yr)) and column E (IEF (/yr)) could each be 'frequency'",
            Refused(Sheet)
        );
        Near(0.2, Current(Import(Sheet, null, "frequency=E")));
        Near(0.1, Current(Import(Sheet, null, "ignore=E")));
    }

    [Theory]
    [InlineData("frequency", "is not ROLE=COLUMN")]
    [InlineData("price=A", "the roles are hazard, target")]
    [InlineData("cause=Nowhere", "'Nowhere' is no column")]
    public void A_wrong_mapping_is_explained(string map, string why) =>
        Assert.Contains(why, Refused(Worksheet, null, map));
}

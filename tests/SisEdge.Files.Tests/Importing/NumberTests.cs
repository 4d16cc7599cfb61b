namespace SisEdge.Files.Tests.Importing;

public class NumberTests : ImportTest
{
    [Theory]
    [InlineData("0.01")]
    [InlineData("0,01")]
    [InlineData(".01")]
    [InlineData("1E-02")]
    [InlineData("1,00E-02")]
    [InlineData("1.000e−2")]
    [InlineData("1x10^-2")]
    [InlineData("1 × 10⁻²")]
    [InlineData("1.0*10^(-2)")]
    [InlineData("1 x 10-2")]
    [InlineData("10^-2")]
    [InlineData("1/100")]
    [InlineData("1 in 100")]
    [InlineData("1%")]
    [InlineData("1,0\u00A0%")]
    [InlineData("'0.01")]
    public void A_probability_is_read_as_people_type_it(string typed) =>
        Assert.Equal(0.01, PlantOf($"{Head}fire,1e-5,leak,0.1,,S3,\"{typed}\"").Measures[0].Options[0].Pfd);

    [Theory]
    [InlineData("0", "out of range")]
    [InlineData("100", "out of range")]
    [InlineData("-0.01", "out of range")]
    [InlineData("1e-999", "out of range")]
    [InlineData("NaN", "not one plain number")]
    [InlineData("<0.01", "not one plain number")]
    [InlineData("0.1-0.01", "not one plain number")]
    [InlineData("0.1 0.01", "not one plain number")]
    [InlineData("0.1\n1", "not one plain number")]
    [InlineData("10-2", "not one plain number")]
    [InlineData("SIL 2", "not one plain number")]
    [InlineData("10-Jan", "not one plain number")]
    [InlineData("1/10/2026", "not one plain number")]
    [InlineData("1/0", "not one plain number")]
    [InlineData("0.01/yr", "not one plain number")]
    [InlineData("10E-2", "often typed for 10^-2")]
    [InlineData("1/1,000", "could be 1000 or 1")]
    [InlineData("#REF!", "mend its formula")]
    public void A_doubtful_probability_is_an_error_that_names_its_cell(string typed, string why)
    {
        var message = Refused($"{Head}fire,1e-5,leak,0.1,,S3,\"{typed}\"");

        Assert.Contains("worksheet.csv:2: cell G2 (IPL 1 PFD): ", message);
        Assert.Contains(why, message);
        Assert.DoesNotContain('\n', message);
    }

    [Theory]
    [InlineData("Frequency (/yr)", "1/10", 0.1)]
    [InlineData("IEF", "0.1 per year", 0.1)]
    [InlineData("IEF", "1 in 10 years", 0.1)]
    [InlineData("IEF", "1/10 yrs", 0.1)]
    [InlineData("IEF", "once every 10 years", 0.1)]
    [InlineData("IEF", "1/yr", 1)]
    [InlineData("Frequency (/yr)", "1e-5/h", 0.0876)]
    [InlineData("Frequency per hour", "1e-5", 0.0876)]
    [InlineData("Frequency [1/h]", "1e-5", 0.0876)]
    [InlineData("Frequency (h⁻¹)", "1e-5", 0.0876)]
    [InlineData("frequency_per_hour", "1e-5", 0.0876)]
    [InlineData("Failure rate (FIT)", "10 000", 0.0876)]
    [InlineData("Frequency (events/month)", "1", 12)]
    [InlineData("Frequency [1/a]", "0.1", 0.1)]
    public void A_frequency_has_the_unit_of_its_cell_or_heading(string heading, string typed, double perYear)
    {
        var result = Import($"Hazard,Target (/yr),Cause,{heading}\nfire,1e-5,leak,{typed}");

        Near(perYear, result.Document.Plant.Causes[0].Rate.PerYear);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_rate_without_any_unit_is_per_year_and_that_is_said()
    {
        var result = Import("Hazard,TMEL,Cause,IEF\nfire,1e-5,leak,0.1");

        Near(0.1, Current(result));
        Assert.Contains("column D (IEF) has no unit and was read per year", Warnings(result));
    }

    [Fact]
    public void No_unit_is_assumed_in_a_sheet_that_also_counts_in_hours() =>
        Assert.Contains(
            "cell D2 (IEF): '1e-5' has no unit",
            Refused("Hazard,Target (/h),Cause,IEF\nfire,1e-9,leak,1e-5")
        );

    [Theory]
    [InlineData("10 years")]
    [InlineData("0.1/batch")]
    [InlineData("0")]
    [InlineData("1e300")]
    [InlineData("N/A")]
    public void What_is_no_frequency_is_refused(string typed) =>
        Assert.Contains("cell D2", Refused($"{Head}fire,1e-5,leak,{typed},,,"));

    [Theory]
    [InlineData("Frequency (per 1000 h)")]
    [InlineData("log frequency")]
    [InlineData("Frequency (x 10^-6/h)")]
    [InlineData("Frequency per km")]
    public void A_scaled_column_is_not_read_even_when_mapped(string heading)
    {
        var sheet = $"Hazard,Target (/yr),Cause,{heading}\nfire,1e-5,leak,2";

        Assert.Contains("no column was found for 'frequency'", Refused(sheet));
        Assert.Contains("convert it to plain figures", Refused(sheet, null, "frequency=D"));
    }

    [Theory]
    [InlineData("2000")]
    [InlineData("2 000")]
    [InlineData("2'000")]
    [InlineData("2,000.0")]
    [InlineData("2.000,0")]
    [InlineData("2E3")]
    public void An_RRF_becomes_a_PFD(string typed) =>
        Assert.Equal(
            5e-4,
            PlantOf($"{Head.With("PFD", "RRF")}fire,1e-5,leak,0.1,,S3,\"{typed}\"").Measures[0].Options[0].Pfd
        );

    [Fact]
    public void A_PFD_under_an_RRF_heading_is_refused() =>
        Assert.Contains("'0.01' is out of range", Refused($"{Head.With("PFD", "RRF")}fire,1e-5,leak,0.1,,S3,0.01"));

    [Theory]
    [InlineData("0.1", "2,000", '.', 5e-4)]
    [InlineData("0,1", "2.000", ',', 5e-4)]
    [InlineData("1", "2.000", '.', 0.5)]
    public void A_mark_that_could_part_thousands_needs_the_users_word(
        string frequency,
        string rrf,
        char mark,
        double pfd
    )
    {
        var request = Request($"{Head.With("PFD", "RRF")}fire,1e-5,leak,\"{frequency}\",,S3,\"{rrf}\"");

        Assert.Contains($"cell G2 (IPL 1 RRF): '{rrf}' could be 2000 or 2", Refusal.Of(() => Run(request)));
        Assert.Equal(pfd, Run(request with { DecimalMark = mark }).Document.Plant.Measures[0].Options[0].Pfd);
    }

    [Fact]
    public void The_other_cells_show_that_a_mark_is_the_decimal_one() =>
        Near(1.25 * 0.1, Current(Import($"{Head}fire,1e-5,leak,\"1,250\",\"0,1\",,")));

    [Theory]
    [InlineData("1")]
    [InlineData("1 %")]
    public void A_heading_may_say_per_cent(string typed) =>
        Near(1e-3, Current(Import($"{Head.With("probability", "(%)")}fire,1e-5,leak,0.1,{typed},,")));

    [Theory]
    [InlineData("fire,1e-5,leak,1,5,,S3,0.01")]
    [InlineData("fire,1e-5,leak,2,1,,,")]
    public void A_decimal_comma_without_quotes_in_a_comma_file_is_refused(string row) =>
        Assert.Contains(":2: the row has 8 cells, but the header has 7", Refused(Head + row));
}

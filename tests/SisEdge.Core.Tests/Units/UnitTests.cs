using SisEdge.Core.Units;

namespace SisEdge.Core.Tests.Units;

public class UnitTests
{
    [Theory]
    [InlineData("0.1/y", 0.1)]
    [InlineData("1e-5/h", 0.0876)]
    [InlineData("1E-5 per Hour", 0.0876)]
    [InlineData("250 FIT", 0.00219)]
    [InlineData("1/mo", 12)]
    public void A_rate_is_read_in_any_unit(string text, double perYear)
    {
        Assert.True(Quantity.TryParseRate(text, out var rate, out _));
        Sample.Near(perYear, rate.PerYear);
    }

    [Theory]
    [InlineData("0.1", "no unit")]
    [InlineData("0,1/y", "comma")]
    [InlineData("-1/y", "negative")]
    [InlineData("NaN/y", "not a number")]
    [InlineData("1/10y", "not a number")]
    [InlineData("1e300/s", "too high")]
    public void A_bad_rate_is_explained(string text, string words)
    {
        Assert.False(Quantity.TryParseRate(text, out _, out var problem));
        Assert.Contains(words, problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("50ms", 0.05)]
    [InlineData("5 min", 300)]
    [InlineData("6mo", 4380 * 3600)]
    [InlineData("1y", 8760 * 3600)]
    public void A_duration_is_read_in_any_unit(string text, double seconds)
    {
        Assert.True(Quantity.TryParseDuration(text, out var duration, out _));
        Assert.Equal(seconds, duration.TotalSeconds);
    }

    [Theory]
    [InlineData("8", "no unit")]
    [InlineData("6m", "minutes or months")]
    [InlineData("1e9y", "over the limit")]
    public void A_bad_duration_is_explained(string text, string words)
    {
        Assert.False(Quantity.TryParseDuration(text, out _, out var problem));
        Assert.Contains(words, problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(6.5e-6, 1e-5, "6.5e-6")]
    [InlineData(1.0004e-5, 1e-5, "1.0004e-5")]
    [InlineData(9.9996e-6, 1e-5, "9.9996e-6")]
    [InlineData(1.00000000000002e-5, 1e-5, "1e-5")]
    [InlineData(1.002, 1, "1.002")]
    public void A_figure_beside_its_limit_gets_the_digits_that_tell_them_apart(
        double value,
        double limit,
        string written
    ) => Assert.Equal(written, Figures.Beside(value, limit));

    [Theory]
    [InlineData(80000, "EUR", "at 80,000 EUR")]
    [InlineData(1234567.89, "EUR", "at 1,234,568 EUR")]
    [InlineData(12.345, "EUR", "at 12.35 EUR")]
    [InlineData(25, null, "at a cost of 25")]
    public void A_cost_has_its_separators_and_says_what_it_is(double cost, string? currency, string written) =>
        Assert.Equal(written, Figures.At(cost, currency));

    [Theory]
    [InlineData("1.000", "write 1000 or 1")]
    [InlineData("25,500", "write 25500 or 25.5")]
    [InlineData("12.345", "write 12345 or 12.3450")]
    [InlineData("1,000,000", "no thousands separator")]
    [InlineData("-5", "from 0")]
    public void A_sum_of_money_that_can_be_misread_is_refused(string text, string remedy)
    {
        Assert.False(Quantity.TryParseMoney(text, out _, out var problem));
        Assert.Contains(remedy, problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0.125", 0.125)]
    [InlineData("1000.500", 1000.5)]
    [InlineData("1.5e3", 1500)]
    [InlineData("1.2e10", 1.2e10)]
    public void Any_other_sum_of_money_is_read(string text, double expected)
    {
        Assert.True(Quantity.TryParseMoney(text, out var sum, out _));
        Assert.Equal(expected, sum);
    }

    [Fact]
    public void Hours_are_written_without_an_exponent_and_intervals_as_they_are_spoken()
    {
        Assert.Equal(["0", "0.4", "12,500"], new[] { 3.62e-5, 0.44, 12500.2 }.Select(Figures.HourCount));
        Assert.Equal(
            ["every 6 months", "every year", "every 2 years", "every 45 d"],
            new[] { 4380.0, 8760, 17520, 1080 }.Select(Figures.Every)
        );
    }

    [Fact]
    public void A_figure_that_rounds_to_a_hundredth_is_written_as_one() =>
        Assert.Equal(("0.01", "9.997e-3"), (Figures.Number(0.009997), Figures.Beside(0.009997, 0.01)));
}

using System.Globalization;
using SisEdge.Core.Reliability;

namespace SisEdge.Core.Tests.Reliability;

public class BeliefTests
{
    [Theory]
    [InlineData("NUREG/CR-6823 Table 6.4, Jeffreys", 0.5, 0, 1, 4.89, "0.31", "0.036", "0.80")]
    [InlineData("NUREG/CR-6823 Table 6.4, industry prior", 1.53, 10.63, 1, 4.89, "0.163", "0.038", "0.36")]
    [InlineData("NUREG/CR-6823 Table 6.4, constrained noninformative", 0.5, 3.47, 1, 4.89, "0.18", "0.021", "0.47")]
    [InlineData("INL/EXT-21-65055 Table 1, AOV-ILS", 0.5, 0, 35, 1109287000, "3.20e-8", "2.37e-8", "4.13e-8")]
    [InlineData("INL/EXT-21-65055 Table 1, FCV-FC", 0.5, 0, 8, 73637280, "1.15e-7", "5.89e-8", "1.87e-7")]
    [InlineData("INL/EXT-21-65055 Table 1, FCV-SOP", 0.5, 0, 2, 73637280, "3.40e-8", "7.78e-9", "7.52e-8")]
    public void A_rate_has_its_published_posterior(
        string source,
        double a,
        double b,
        int failures,
        double exposure,
        string mean,
        string lower,
        string upper
    )
    {
        // A design rate of a / b with weight a is that gamma prior, and b = 0 is its limit for a very high design rate.
        var design = a / Math.Max(b, 1e-12);

        AsPrinted(
            source,
            GammaBelief.OfFactor(a, failures, design * exposure).Summary().Times(design),
            mean,
            lower,
            upper
        );
    }

    [Theory]
    [InlineData("INL/EXT-21-65055 Table 1, AOV-FTO", 0.5, 0.5, 50, 165942, "3.04e-4", "2.37e-4", "3.78e-4")]
    [InlineData("INL/EXT-21-65055 Table 1, FCV-FTOC", 0.5, 0.5, 0, 11345, "4.41e-5", "1.74e-7", "1.70e-4")]
    public void A_pfd_has_its_published_posterior(
        string source,
        double a,
        double b,
        int failures,
        int trials,
        string mean,
        string lower,
        string upper
    ) => AsPrinted(source, BetaBelief.Of(a / (a + b), a, failures, trials).Summary(), mean, lower, upper);

    [Fact]
    public void A_history_in_the_plant_file_gives_the_industry_prior_case_of_NUREG_CR_6823()
    {
        var rate = Sample
            .Single(cause: $"rate: {1.53 / 10.63}/y, prior_weight: 1.53, history: {{hours: 4.89y, failures: 1}}")
            .Assessed()
            .Causes[0];

        AsPrinted("NUREG/CR-6823 Table 6.4", new(rate.Estimate, rate.Lower, rate.Upper), "0.163", "0.038", "0.36");
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1e-6)]
    [InlineData(1e-12)]
    public void The_quantiles_of_a_small_pfd_keep_their_digits(double pfd)
    {
        // Beta(1, b) has the distribution 1 - (1 - x)^b.
        double Exact(double p) => -MathNet.Numerics.SpecialFunctions.Expm1(Math.Log(1 - p) * pfd / (1 - pfd));

        var summary = BetaBelief.Of(pfd, 1, 0, 0).Summary();

        Sample.Near(Exact(0.05), summary.Lower, 1e-6);
        Sample.Near(Exact(0.95), summary.Upper, 1e-6);
    }

    [Fact]
    public void The_closed_forms_for_many_events_join_the_exact_quantiles()
    {
        const double Below = GammaBelief.Many,
            Above = GammaBelief.Many * (1 + 1e-12);

        Sample.Near(new GammaBelief(Below, 1).Summary().Upper, new GammaBelief(Above, 1).Summary().Upper, 1e-7);
        Sample.Near(new BetaBelief(Below, 1e7).Summary().Upper, new BetaBelief(Above, 1e7).Summary().Upper, 1e-4);
    }

    [Fact]
    public void Every_weight_that_a_file_may_give_yields_an_ordered_finite_interval()
    {
        foreach (var weight in new[] { 1e-300, 1e-6, 0.01, 1, 1e4, 1e8, 1e12 })
        {
            BetaBelief[] pfds =
            [
                .. new[] { 1e-300, 1e-9, 0.5, 1 - 1e-15 }.Select(pfd => BetaBelief.Of(pfd, weight, 0, 0)),
            ];

            Assert.All(
                pfds.Select(pfd => pfd.Summary()).Append(GammaBelief.OfFactor(weight, 0, 1).Summary()),
                summary =>
                    Assert.True(
                        summary.Lower >= 0
                            && summary.Lower <= summary.Upper
                            && double.IsFinite(summary.Upper + summary.Mean),
                        $"{weight}: {summary}"
                    )
            );
            var samples = new double[50];
            foreach (var pfd in pfds)
            {
                new Core.Risk.Sampling.RandomStreams(1).Of(pfd)(0, samples);
                Assert.All(samples, sample => Assert.InRange(sample, 0, 1));
            }
        }
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(1, 0.051, true)]
    [InlineData(1, 0.052, false)]
    [InlineData(3, 0.81, true)]
    [InlineData(3, 0.82, false)]
    public void Events_contradict_a_rate_when_the_poisson_tail_is_under_5_percent(
        int events,
        double expected,
        bool contradicts
    ) => Assert.Equal(contradicts, GammaBelief.Contradicts(events, expected));

    /// <summary>Within 1 %, or the same where only two digits were printed.</summary>
    private static void AsPrinted(string source, Interval found, string mean, string lower, string upper) =>
        Assert.All(
            [(mean, found.Mean), (lower, found.Lower), (upper, found.Upper)],
            ((string Printed, double Value) pair) =>
            {
                var printed = double.Parse(pair.Printed, CultureInfo.InvariantCulture);
                var rounded = double.Parse(
                    pair.Value.ToString("G2", CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                );
                var twoDigits =
                    pair.Printed.Split('e')[0].Replace(".", "", StringComparison.Ordinal).TrimStart('0').Length == 2;
                Assert.True(
                    twoDigits ? rounded == printed : Math.Abs((pair.Value / printed) - 1) <= 0.01,
                    $"{source} prints {printed}, but we have {pair.Value}."
                );
            }
        );
}

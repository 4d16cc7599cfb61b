using System.Globalization;

namespace SisEdge.Core.Tests.Reliability;

/// <summary>From plant file to PFD, against values that others published, to the digits that they printed.</summary>
public class PublishedPfdTests
{
    [Theory]
    [InlineData("IEC 61508-6:2010 Table B.3", "1oo1", 5e-7, 0.6, 0, 0, 8760, 8, "8.8E-04")]
    [InlineData("IEC 61508-6:2010 Table B.3", "1oo1", 5e-6, 0.9, 0, 0, 8760, 8, "2.2E-03")]
    [InlineData("IEC 61508-6:2010 Table B.2", "1oo1", 5e-7, 0.9, 0, 0, 4380, 8, "1.1E-04")]
    [InlineData("IEC 61508-6:2010 Table B.4", "1oo2", 2.5e-7, 0.99, 0.02, 0.01, 17520, 8, "4.6E-07")]
    [InlineData("IEC 61508-6:2010 Table B.3", "1oo2", 2.5e-5, 0.6, 0.1, 0.05, 8760, 8, "6.6E-03")]
    [InlineData("IEC 61508-6:2010 Table B.3", "1oo2", 5e-7, 0.9, 0.2, 0.1, 8760, 8, "4.4E-05")]
    [InlineData("IEC 61508-6:2010 Table B.2", "2oo2", 5e-6, 0.6, 0, 0, 4380, 8, "8.8E-03")]
    [InlineData("IEC 61508-6:2010 Table B.2", "2oo2", 5e-8, 0.6, 0, 0, 4380, 8, "8.8E-05")]
    [InlineData("IEC 61508-6:2010 Table B.2", "2oo2", 5e-6, 0.0, 0, 0, 4380, 8, "2.2E-02")]
    [InlineData("IEC 61508-6:2010 Table B.2", "2oo3", 2.5e-5, 0.0, 0.02, 0.01, 4380, 8, "1.3E-02")]
    [InlineData("IEC 61508-6:2010 Table B.3", "2oo3", 5e-7, 0.6, 0.2, 0.1, 8760, 8, "1.8E-04")]
    [InlineData("IEC 61508-6:2010 Table B.3", "2oo3", 5e-6, 0.99, 0.2, 0.1, 8760, 8, "4.8E-05")]
    [InlineData("IEC 61508-6:2010 Table B.2", "1oo3", 5e-8, 0.99, 0.02, 0.01, 4380, 8, "2.6E-08")]
    [InlineData("IEC 61508-6:2010 Table B.2", "1oo3", 2.5e-6, 0.0, 0.02, 0.01, 4380, 8, "1.1E-04")]
    [InlineData("IEC 61508-6:2010 Table B.2", "1oo3", 5e-7, 0.9, 0.02, 0.01, 4380, 8, "2.2E-06")]
    [InlineData("IEC 61508-6:2010 B.3.2.4 sensors", "2oo3", 2.5e-6, 0.9, 0.2, 0.1, 8760, 8, "2.3E-4")]
    [InlineData("IEC 61508-6:2010 B.3.2.4 vent valve", "1oo1", 2.5e-6, 0.6, 0, 0, 8760, 8, "4.4E-3")]
    [InlineData("IEC 61508-6:2010 B.3.2.4 shutdown valve", "1oo1", 5e-6, 0.6, 0, 0, 8760, 8, "8.8E-3")]
    [InlineData("IEC 61508-6:2010 B.3.2.4 sensors", "2oo3", 2.5e-6, 0.9, 0.2, 0.1, 4380, 8, "1.1E-4")]
    [InlineData("IEC 61508-6:2010 B.3.2.4 vent valve", "1oo1", 2.5e-6, 0.6, 0, 0, 4380, 8, "2.2E-3")]
    [InlineData("IEC 61508-6:2010 B.3.2.4 shutdown valve", "1oo1", 5e-6, 0.6, 0, 0, 4380, 8, "4.4E-3")]
    [InlineData(
        "61508 Association (Dolan 2024) transmitters",
        "2oo3",
        1.3e-06,
        0.615384615385,
        0.1,
        0.1,
        8760,
        8,
        "2.36E-04"
    )]
    [InlineData(
        "61508 Association (Dolan 2024) analogue input",
        "2oo3",
        8.9306e-07,
        0.992094596108,
        0.02,
        0.01,
        8760,
        8,
        "6.97E-07"
    )]
    [InlineData(
        "61508 Association (Dolan 2024) CPU",
        "1oo2",
        1.2849e-06,
        0.996186473656,
        0.02,
        0.01,
        8760,
        8,
        "5.34E-07"
    )]
    [InlineData(
        "61508 Association (Dolan 2024) digital output",
        "1oo2",
        8.6781e-07,
        0.992152660145,
        0.02,
        0.01,
        8760,
        8,
        "6.68E-07"
    )]
    [InlineData("61508 Association (Dolan 2024) valves", "1oo2", 2.5e-06, 0.16, 0.1, 0.1, 8760, 120, "1.05E-03")]
    [InlineData(
        "61508 Association (Dolan 2024) transmitters beta x1.5",
        "2oo3",
        1.3e-06,
        0.615384615385,
        0.15,
        0.15,
        8760,
        8,
        "3.44E-04"
    )]
    public void A_subsystem_has_its_published_pfd(
        string source,
        string voting,
        double dangerous,
        double coverage,
        double beta,
        double betaD,
        int testHours,
        int mttr,
        string printed
    )
    {
        var common = beta > 0 ? $", beta: {beta}, beta_d: {betaD}" : "";

        Assert.Equal(
            (source, printed),
            (
                source,
                Pfd(
                    dangerous,
                    coverage,
                    $"voting: {voting}, test_interval: {testHours}h, mttr: {mttr}h{common}",
                    printed
                )
            )
        );
    }

    [Theory]
    [InlineData(0, "6.0E-3")]
    [InlineData(0.6, "2.0E-3")]
    [InlineData(0.9, "4.4E-4")]
    [InlineData(0.99, "4.4E-5")]
    public void An_imperfect_proof_test_gives_table_B9_of_IEC_61508_6(double coverage, string printed) =>
        Assert.Equal(
            printed,
            Pfd(
                5e-6,
                coverage,
                "voting: 1oo2, beta: 0.1, beta_d: 0.05, test_interval: 1y, mttr: 8h, test_coverage: 0.9, "
                    + "mission_time: 10y",
                printed
            )
        );

    private static string Pfd(double dangerous, double coverage, string keys, string printed)
    {
        var plant = Sample.Plant(
            $$$"""
            device_types: {device: {lambda_du: {{{dangerous * (1 - coverage)}}}/h, lambda_dd: {{{dangerous
                * coverage}}}/h}}
            causes: {C: {rate: 0.1/y}}
            measures: {M: {cost: 1, installed: true, subsystems: {part: {type: device, {{{keys}}} } } }}
            hazards: {H: {target: 1/y, scenarios: [{cause: C, measures: [M]}]}}
            """
        );
        var digits = string.Concat(printed.Select(c => char.IsDigit(c) ? '0' : c));
        return plant.Assessed().Measures[0].Pfd.ToString(digits, CultureInfo.InvariantCulture);
    }
}

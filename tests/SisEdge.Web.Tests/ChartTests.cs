using CsCheck;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Tests;

public class ChartTests
{
    [Fact]
    public void A_log_axis_holds_every_value_with_a_few_ticks() =>
        Gen.Double[-30, 6]
            .Array[1, 5]
            .Sample(
                decades =>
                {
                    double[] values = [.. decades.Select(decade => Math.Pow(10, decade))];
                    var axis = Axis.Log("", values);
                    Assert.All(values, value => Assert.InRange(axis.Place(value), 1e-4, 1 - 1e-4));
                    Assert.InRange(axis.Ticks.Count, 2, 7);
                },
                seed: "0000000000001"
            );

    [Fact]
    public void A_linear_axis_reaches_its_greatest_value() =>
        Gen.Double[-6, 12]
            .Sample(
                decade => Assert.True(Axis.Linear("", Math.Pow(10, decade)).High >= Math.Pow(10, decade) * (1 - 1e-8)),
                seed: "0000000000001"
            );

    [Fact]
    public void A_time_axis_has_a_few_different_labels_for_any_period() =>
        Gen.Double[0, 9]
            .Sample(
                decade =>
                {
                    var ticks = Axis.Time(Story.Start, Story.Start.AddSeconds(Math.Pow(10, decade))).Ticks;
                    Assert.InRange(ticks.Count, 1, 5);
                    Assert.Distinct(ticks.Select(tick => tick.Label));
                },
                seed: "0000000000001"
            );

    [Fact]
    public void Each_decade_takes_the_same_room_and_a_broken_figure_goes_to_the_dangerous_end()
    {
        var axis = new Axis("", 1e-7, 1e-3, IsLog: true, []);

        Assert.Equal(0.25, axis.Place(1e-6), 12);
        Assert.Equal(0.5, axis.Place(1e-5), 12);
        Assert.Equal((0, 1, 1), (axis.Place(0), axis.Place(5), axis.Place(double.NaN)));
    }

    [Fact]
    public void No_text_can_add_a_tag_or_leave_an_attribute() =>
        Gen.String[Gen.Char["<>&\"'a;#/ ="], 0, 30]
            .Sample(
                text =>
                {
                    var written = Html.Of($"{text}").ToString();
                    Assert.Equal(-1, written.IndexOfAny(['<', '>', '"', '\'']));
                    Assert.Equal(text, System.Net.WebUtility.HtmlDecode(written));
                },
                seed: "0000000000001"
            );
}

using SisEdge.Core.Observation;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

public class StrokeTests
{
    private readonly Rig rig = new Rig(
        Single("pfd: 0.01, stroke: {commanded_when: close, arrived_when: shut, limit: 10s}")
    ).AtRest();

    [Fact]
    public void Strokes_are_timed_from_command_to_limit_switch_and_their_trend_is_fitted()
    {
        foreach (var seconds in new[] { 4, 6, 8, 10 })
        {
            rig.After(Year / 2).Seconds(seconds, ("close", 1)).Seconds(3, ("shut", 1)).AtRest();
        }

        Assert.Equal([4, 6, 8, 10], rig.Events.Select(e => e.Seconds));
        Near(4, rig.Life.Stroke!.SecondsPerYear!.Value, 1e-4);
    }

    [Fact]
    public void A_slow_valve_is_announced_once_without_waiting_for_it_to_arrive()
    {
        Assert.Equal([EventTypes.StrokeSlow], rig.Seconds(25, ("close", 1)).Types);
        Assert.Equal([EventTypes.StrokeSlow, EventTypes.Stroke], rig.Seconds(1, ("shut", 1)).Types);
        Assert.Contains("M last took 25 s to stroke, over its limit of 10 s", rig.Advice.Reasons);
    }

    [Fact]
    public void A_stroke_is_not_timed_across_a_dropout_a_slow_poll_or_a_withdrawn_command()
    {
        rig.Seconds(2, ("close", 1)).Dropout(1).Seconds(2, ("close", 1), ("shut", 1)).AtRest();
        rig.Seconds(2, ("close", 1)).After(1, ("shut", 1)).AtRest();
        rig.After(1, ("close", 1)).Seconds(2, ("shut", 1)).AtRest();
        rig.Seconds(2, ("close", 1)).Seconds(30, ("close", 0));

        Assert.Empty(rig.Events);
    }

    [Fact]
    public void A_recorded_stroke_is_judged_as_a_measured_one_is()
    {
        rig.Record(EventTypes.Stroke, "M", new(Seconds: 12));

        Assert.Equal([EventTypes.Stroke, EventTypes.StrokeSlow], rig.Types);
    }
}

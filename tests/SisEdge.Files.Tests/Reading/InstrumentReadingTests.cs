using SisEdge.Core;
using SisEdge.Core.Plants;

namespace SisEdge.Files.Tests.Reading;

public class InstrumentReadingTests
{
    private const string Valid = """
        format: 1
        id: tank
        horizon: 10y
        device_types: {radar: {lambda_du: 1e-6/h}, valve: {lambda_du: 2e-6/h}}
        instruments:
          LT-A: {type: radar}
          LT-B: {type: radar, test_interval: 6mo}
          XV: {type: valve, test_interval: 4y, partial_test: {interval: 3mo, coverage: 0.6}}
        causes: {C: {rate: 0.1/y}}
        measures:
          TRIP:
            installed: true
            subsystems:
              sensors: {channels: [LT-A, LT-B], voting: 1oo2, beta: 0.1, test_interval: 1y, mttr: 24h}
              logic: {type: radar, test_interval: 2y, test_choices: [2y, 1y], test_cost: 50}
              valve: {channels: XV}
          VENT: {cost: 5, pfd: 0.01, test_interval: 3y}
          WATCH: {pfd: 0.1, temporary: true, cost_per_day: 800}
        hazards: {H: {target: 1e-4/y, scenarios: [{cause: C, measures: [TRIP, VENT, WATCH]}]}}
        """;

    private static readonly Plant Plant = PlantFile.Parse(Valid, "plant.yaml").Plant;

    [Fact]
    public void An_instrument_inherits_only_what_it_omits() =>
        Assert.Equal(
            [(8760, 24), (4380, 24), (35040, 8)],
            Plant.Instruments.Select(instrument => (instrument.TestInterval.TotalHours, instrument.Mttr.TotalHours))
        );

    [Fact]
    public void Every_interval_has_an_id_by_which_it_can_be_changed()
    {
        var month = TimeSpan.FromHours(730);
        string[] ids = ["TRIP/logic", "VENT", "LT-A", "LT-B", "XV"];

        Assert.Equal(ids, TestIntervals.Of(Plant).Select(interval => interval.Id));
        Assert.All(ids, id =>
            Assert.Equal(id, TestIntervals.Of(Plant.WithInterval(id, month)).Single(each => each.Interval == month).Id)
        );
    }

    [Theory]
    [InlineData("LT-A, LT-B]", "LT-A, LT-C]", 14, "unknown instrument 'LT-C'")]
    [InlineData("LT-A, LT-B]", "LT-A, LT-A]", 14, "listed twice, which is no redundancy")]
    [InlineData("voting: 1oo2", "voting: 2oo3", 14, "2oo3 does not fit 2 channels")]
    [InlineData("voting: 1oo2", "voting: 3oo2", 14, "M at most N and N at most 8")]
    [InlineData("voting: 1oo2, ", "", 14, "2 channels and no 'voting'")]
    [InlineData("channels: XV", "channels: []", 16, "1 to 8 channels")]
    [InlineData("channels: XV", "channels: XV, type: valve", 16, "either 'type' or 'channels'")]
    [InlineData("channels: XV", "channels: [[XV, LT-A]], test_interval: 2y", 6, "differ in 'test_interval'")]
    [InlineData("test_interval: 1y, mttr", "mttr", 6, "add it here or to its subsystem")]
    [InlineData("interval: 3mo", "interval: 4y", 8, "more frequent than the proof test")]
    [InlineData("test_interval: 4y", "test_interval: 4y, test_coverage: 0.5, mission_time: 8y", 8, "cannot find more")]
    [InlineData(
        "test_interval: 2y",
        "test_interval: 2y, voting: 1oo7, beta: 0.1, beta_factor: pds",
        15,
        "no factor for 1oo7"
    )]
    [InlineData("horizon: 10y", "name: Tank", 15, "add one at the top")]
    [InlineData("horizon: 10y", "horizon: 10y\nmargin: 100 %", 4, "give a smaller share")]
    [InlineData("{cost: 5", "{cost: 5, justified: false", 17, "the reason in words")]
    [InlineData("{cost: 5", "{cost: 5, cost_per_day: 3", 17, "only a temporary measure")]
    [InlineData("{cost: 5", "{cost: 5, was: TRIP", 17, "still exists")]
    [InlineData(", cost_per_day: 800", "", 18, "'cost_per_day' is missing")]
    [InlineData("XV: {", "VENT: {", 8, "a measure has the same id")]
    public void A_mistake_is_refused_at_its_line(string piece, string instead, int line, string words)
    {
        var refusal = Assert.Throws<BadInputException>(() => PlantFile.Parse(Valid.With(piece, instead), "plant.yaml"));

        Assert.Contains(refusal.Message.Split('\n'), problem =>
            problem.StartsWith($"plant.yaml:{line}:", StringComparison.Ordinal)
            && problem.Contains(words, StringComparison.Ordinal)
        );
    }
}

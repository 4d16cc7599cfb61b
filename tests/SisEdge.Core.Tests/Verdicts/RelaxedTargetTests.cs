using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;
using SisEdge.Files;

namespace SisEdge.Core.Tests.Verdicts;

public class RelaxedTargetTests
{
    private const string Original = """
        format: 1
        id: tank
        causes: {FILL: {rate: 0.1/y}, LEAK: {rate: 1e-4/y}}
        measures: {TRIP: {pfd: 5e-3, installed: true}}
        hazards:
          puddle: {target: 1/y, scenarios: [{cause: LEAK}]}
          spill: {target: 1e-3/y, scenarios: [{cause: FILL, measures: [TRIP]}]}
        """;

    private readonly List<PlantEvent> events = [];
    private PlantDocument document = PlantFile.Parse(Original, "plant.yaml");
    private Observer observer;

    public RelaxedTargetTests() => observer = new(document.Plant, Sample.Nothing, 0, _ => null, _ => null);

    private Assessment Figures => Assessor.Assess(document.Plant, Rig.Stored(observer.Snapshot()));

    [Fact]
    public void A_target_that_is_raised_tenfold_is_on_the_record_in_words_and_is_a_caution()
    {
        Load(("1e-3/y", "1e-2/y"));

        Assert.Equal([EventTypes.ModelLoaded, EventTypes.TargetRelaxed], events.Select(item => item.Type));
        Assert.Contains(
            "hazards/spill/target changed from 1e-3/y to 1e-2/y",
            events[0].Message,
            StringComparison.Ordinal
        );
        Assert.Equal("spill", Assert.Single(events[0].Change!.Hazards).Id);
        Assert.Equal([Verdict.Met, Verdict.Caution], Figures.Hazards.Select(hazard => hazard.Verdict));
    }

    [Fact]
    public void An_acceptance_ends_the_caution_until_the_target_is_raised_again()
    {
        Load(("1e-3/y", "1e-2/y"));
        Record(EventTypes.Accepted, "spill");
        Assert.Equal(Verdict.Met, Figures.Verdict);

        Load(("1e-3/y", "2e-2/y"));
        Assert.Equal(Verdict.Caution, Figures.Verdict);
    }

    [Fact]
    public void The_caution_ends_when_the_target_is_put_back_and_not_when_it_is_put_halfway_back()
    {
        Load(("1e-3/y", "1e-2/y"));
        Load(("1e-3/y", "1e-1/y"));
        Load(("1e-3/y", "1e-2/y"));
        Assert.Equal(Verdict.Caution, Figures.Verdict);

        Load(("id: tank", "id: tank\nname: Tank"));
        Assert.Equal(Verdict.Met, Figures.Verdict);
    }

    [Theory]
    [InlineData("rate: 0.1/y", "rate: 1e-4/y")]
    [InlineData("{cause: FILL, m", "{cause: FILL, modifiers: {luck: 1e-3}, m")]
    [InlineData("  spill: {target: 1e-3/y, scenarios: [{cause: FILL, measures: [TRIP]}]}", "")]
    public void An_edit_that_talks_a_bypass_away_is_a_caution(string from, string to)
    {
        Record(EventTypes.BypassStarted, "TRIP");

        Load((from, to));

        Assert.Equal(CautionCodes.TargetRelaxed, Assert.Single(Safety.Of(Figures).Cautions).Code);
    }

    [Fact]
    public void An_edit_that_makes_a_cover_needless_is_a_caution()
    {
        var stoppable = ("causes: {FILL: {", "equipment: {T: {stop_cost_per_day: 9}}\ncauses: {FILL: {equipment: T, ");
        Load(stoppable);
        Record(EventTypes.BypassStarted, "TRIP");
        Record(EventTypes.Applied, "T");

        Load(stoppable, ("rate: 0.1/y", "rate: 1e-4/y"));

        Assert.Equal(CautionCodes.TargetRelaxed, Assert.Single(Safety.Of(Figures).Cautions).Code);
    }

    [Fact]
    public void Taking_away_the_condition_of_a_bypass_that_stands_is_a_caution()
    {
        Load(("installed: true", "installed: true, bypassed_when: off"));
        observer = new(document.Plant, observer.Snapshot(), events.Count, _ => "plc", _ => 1);
        observer.Sample("plc");
        events.AddRange(observer.TakeEvents());
        Assert.Equal(Verdict.Over, Figures.Verdict);

        Load(("id: tank", "id: tank\nname: Tank"));

        Assert.Equal(CautionCodes.TargetRelaxed, Assert.Single(Safety.Of(Figures).Cautions).Code);
    }

    [Fact]
    public void Renaming_the_failed_measure_in_the_same_edit_does_not_hide_that()
    {
        Record(EventTypes.Fault, "TRIP");

        Load(("TRIP", "SIF"), ("{pfd", "{was: TRIP, pfd"), ("rate: 0.1/y", "rate: 1e-4/y"));

        Assert.Equal(CautionCodes.TargetRelaxed, Assert.Single(Safety.Of(Figures).Cautions).Code);
    }

    [Fact]
    public void Renaming_the_hazard_does_not_end_its_caution()
    {
        Load(("1e-3/y", "1e-2/y"));
        Load(("1e-3/y", "1e-2/y"), ("spill", "release"));

        Assert.Equal(Verdict.Caution, Figures.Hazards[1].Verdict);
    }

    [Fact]
    public void Renaming_the_hazard_together_with_its_cause_does_not_hide_a_raised_target()
    {
        Load(("1e-3/y", "1e-2/y"), ("spill", "release"), ("FILL", "OVER"), ("{rate: 0.1", "{was: FILL, rate: 0.1"));

        Assert.Equal(CautionCodes.TargetRelaxed, Assert.Single(Figures.Hazards[1].Cautions).Code);
    }

    [Theory]
    [InlineData("1e-3/y", "9e-4/y")]
    [InlineData("pfd: 5e-3", "pfd: 1e-3")]
    public void An_edit_that_relaxes_nothing_is_on_the_record_and_no_caution(string from, string to)
    {
        Load((from, to));

        Assert.Equal((EventTypes.ModelLoaded, Verdict.Met), (Assert.Single(events).Type, Figures.Verdict));
    }

    private void Load(params (string From, string To)[] edits)
    {
        var before = document;
        var text = edits.Aggregate(Original, (all, edit) => all.Replace(edit.From, edit.To, StringComparison.Ordinal));
        document = PlantFile.Parse(text, "plant.yaml");
        observer = new(document.Plant, observer.Snapshot(), events.Count, _ => null, _ => null, () => events);
        observer.NoteEdit(before.Plant, PlantDiff.Figures(before, document));
        events.AddRange(observer.TakeEvents());
    }

    private void Record(string type, string subject)
    {
        observer.Record(new Command(Type: type, Subject: subject, By: "jo", Note: "reviewed"), "cli", () => events);
        events.AddRange(observer.TakeEvents());
    }
}

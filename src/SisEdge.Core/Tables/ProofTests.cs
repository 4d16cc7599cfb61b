using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Tables;

/// <summary>One proof test that comes round again and again.</summary>
/// <param name="Id">An instrument's tag, "measure/subsystem", or the id of a measure that is tested as a whole.</param>
/// <param name="Cost">Of one test; 0 where the plant file gives none.</param>
/// <param name="Measures">Those that it serves.</param>
public sealed record ScheduledTest(string Id, TestSchedule Schedule, double Cost, IReadOnlyList<string> Measures)
{
    private const double HoursPerDay = 24;

    /// <summary>The time between the partial tests that lie between these, if there are any.</summary>
    public double? PartialHours { get; init; }

    /// <summary>This is such a partial test.</summary>
    public bool IsPartial { get; init; }

    /// <summary>This test, and its partial test if it has one. Those are counted from the last proof test.</summary>
    public IEnumerable<ScheduledTest> WithPartial(Evidence evidence)
    {
        yield return this;
        if (PartialHours is { } hours)
        {
            var schedule = FollowUps.Schedule(hours, Schedule.SinceHours % hours, evidence);
            yield return new(Id, schedule, Cost: 0, Measures) { IsPartial = true };
        }
    }

    /// <summary>
    /// Its dates before <paramref name="end"/>, one a day at most. If it is overdue, the first is today.
    /// </summary>
    public IEnumerable<DateTimeOffset> Dates(DateTimeOffset today, DateTimeOffset end)
    {
        var step = Math.Max(Schedule.IntervalHours, HoursPerDay);
        for (var hours = Math.Max(0, Schedule.DueInHours); hours < (end - today).TotalHours; hours += step)
        {
            yield return today.AddHours(hours);
        }
    }
}

/// <summary>When each proof test falls due, the soonest first.</summary>
public static class ProofTests
{
    /// <param name="planned">With the plan's purchases and intervals, and not as the plant stands.</param>
    public static IReadOnlyList<ScheduledTest> Of(LiveState state, bool planned)
    {
        var model = new RiskModel(state.Plant, state.Evidence);
        var plan = planned ? state.Advice.Plan : null;
        var options = OptionsInPlace(model, plan);
        var changed = (plan?.Intervals ?? []).ToDictionary(change => change.Id, change => change.ToHours);
        var tests =
            from interval in model.Intervals
            let users = interval.UsedBy.Where(user => options[user.Measure] == user.Option).ToList()
            where users.Count > 0
            let hours = changed.GetValueOrDefault(interval.Id, interval.Interval.TotalHours)
            select new ScheduledTest(
                interval.Id,
                FollowUps.Schedule(hours, SinceTest(model, interval.Id, users[0]), state.Evidence),
                interval.Cost,
                [.. users.Select(user => model.Plant.Measures[user.Measure].Id)]
            )
            {
                PartialHours = DeviceOf(model.Plant, interval.Id, users[0])?.PartialTest?.Interval.TotalHours,
            };
        return
        [
            .. tests
                .GroupBy(test => test.Id.Split('/')[0])
                .SelectMany(parts => WholeIfAlike(model.Plant, parts))
                .OrderBy(test => test.Schedule.DueInHours),
        ];
    }

    /// <summary>The tests as the plant stands, under the id of each measure that they serve.</summary>
    public static ILookup<string, ScheduledTest> ByMeasure(LiveState state) =>
        Of(state, planned: false)
            .SelectMany(test => test.Measures, (test, measure) => (Test: test, Measure: measure))
            .ToLookup(use => use.Measure, use => use.Test);

    public static Table<ScheduledTest> Table(PlantIndex index, IEnumerable<ScheduledTest> tests) =>
        Tables
            .Table.Of("Proof tests", tests)
            .Column("Test of", test => index.Link(test.Id))
            .Text("Area", test => index.AreasOf(index.Find(test.Id)))
            .Column("Falls due", test => DueIn(test.Schedule), unit: "h")
            .Date("Date", test => test.Schedule.Due)
            .Hours("Interval", test => test.Schedule.IntervalHours)
            .Cost("Cost", index.Plant.Currency, test => test.Cost > 0 ? test.Cost : null);

    private static Cell DueIn(TestSchedule test)
    {
        var words = Marks.Test(test) ?? (CellPart)new CellPart.Plain($"in {Units.Figures.Hours(test.DueInHours)}");
        return Cell.Of(words) with { Number = test.DueInHours };
    }

    /// <summary>For each measure, the index of its option, or -1 if it is not there.</summary>
    private static int[] OptionsInPlace(RiskModel model, Plan? plan)
    {
        var options = Array.ConvertAll(model.Installed, installed => installed?.OptionIndex ?? -1);
        foreach (var bought in (plan?.Add ?? []).Select(MeasureReference.Parse))
        {
            if (model.Plant.Measures.IndexOf(bought.Measure) is >= 0 and var index)
            {
                options[index] = model.Plant.Measures[index].IndexOfOption(bought.Option);
            }
        }

        return options;
    }

    private static ITestedDevice? DeviceOf(Plant plant, string id, OptionIndex user)
    {
        var measure = plant.Measures[user.Measure];
        return plant.Instruments.Find(id)
            ?? (ITestedDevice?)
                measure.Options[user.Option].Subsystems.FirstOrDefault(part => TestIntervals.IdOf(measure, part) == id);
    }

    // What is still to be bought counts as tested today.
    private static double SinceTest(RiskModel model, string id, OptionIndex user)
    {
        if (model.Plant.Instruments.IndexOf(id) is >= 0 and var instrument)
        {
            return model.InstrumentClocks[instrument]?.SinceTest ?? 0;
        }

        var part = id.Split('/', 2) is [_, var subsystem] ? subsystem : MeasureTally.WholeMeasure;
        return model.Installed[user.Measure] is { } installed && installed.OptionIndex == user.Option
            ? installed.SinceTest(part)
            : 0;
    }

    /// <summary>The subsystems of a measure without tags are one test while they all fall due together.</summary>
    private static IEnumerable<ScheduledTest> WholeIfAlike(Plant plant, IGrouping<string, ScheduledTest> parts)
    {
        var first = parts.First();
        var hasTags = plant
            .Measures.Find(parts.Key)
            ?.Options.Any(option => option.Subsystems.Any(part => part.Channels.Count > 0));
        return
            hasTags == false
            && parts.All(part => part.Schedule == first.Schedule && part.PartialHours == first.PartialHours)
            ? [first with { Id = parts.Key, Cost = parts.Sum(part => part.Cost) }]
            : parts;
    }
}

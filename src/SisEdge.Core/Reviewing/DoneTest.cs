using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Reviewing;

/// <summary>A proof test that was carried out, whether it passed or failed.</summary>
/// <param name="LateHours">How long after its interval had run out; 0 if it was on time.</param>
public sealed record DoneTest(PlantEvent Test, double LateHours)
{
    public bool OnTime => LateHours <= 0;

    internal static List<DoneTest> In(Plant plant, Evidence evidence, ReviewedPeriod period)
    {
        var clocks = new TestClocks(plant, evidence);
        List<DoneTest> done = [];
        string[] types =
        [
            EventTypes.TestPassed,
            EventTypes.TestFailed,
            EventTypes.Installed,
            EventTypes.Replacement,
            EventTypes.Demand,
            EventTypes.IntervalSet,
        ];
        foreach (var happened in period.UpToEnd(types))
        {
            if (happened.Type is EventTypes.TestPassed or EventTypes.TestFailed && period.Holds(happened))
            {
                done.Add(new(happened, clocks.LateBy(happened)));
            }

            clocks.Take(happened);
        }

        return done;
    }

    /// <summary>When each interval last began, and how long it was then, as the events go by.</summary>
    private sealed class TestClocks(Plant plant, Evidence evidence)
    {
        private readonly Dictionary<string, double> began = [];
        private readonly Dictionary<string, double> adopted = [];

        public double LateBy(PlantEvent test) =>
            Covered(test)
                .Select(part =>
                    (Since: test.Hours - Began(part, test), Hours: adopted.GetValueOrDefault(part.Id, part.Hours))
                )
                .Select(part => Tolerance.Meets(part.Since, part.Hours) ? 0 : part.Since - part.Hours)
                .DefaultIfEmpty()
                .Max();

        public void Take(PlantEvent happened)
        {
            if (happened is { Type: EventTypes.IntervalSet, IntervalHours: { } hours })
            {
                adopted[happened.Subject] = hours;
                return;
            }

            foreach (
                var part in Covered(happened).Where(part => happened.Type != EventTypes.Demand || part.DemandIsTest)
            )
            {
                began[part.Id] = happened.Hours;
            }
        }

        // The plant file's last test counts only for tests that came after it.
        private double Began(TestedPart part, PlantEvent test)
        {
            var declared = part.LastTested is { } date && date < test.Time ? evidence.HourOf(date) : null;
            double?[] starts = [began.TryGetValue(part.Id, out var last) ? last : null, declared];
            return starts.Max() ?? evidence.Counters.MeasuresSince.GetValueOrDefault(test.Subject);
        }

        private IEnumerable<TestedPart> Covered(PlantEvent happened)
        {
            if (plant.Instruments.Find(happened.Subject) is { } tagged)
            {
                return [Of(tagged, null)];
            }

            if (happened.Equipment == true || plant.Measures.Find(happened.Subject) is not { } measure)
            {
                return [];
            }

            var index = measure.IndexOfOption(happened.Option);
            var option = measure.Options[index >= 0 ? index : measure.Installed ?? 0];
            return option.TestInterval is { } whole
                ? [new(measure.Id, whole.TotalHours, measure.LastTested, DemandIsTest: false)]
                : option
                    .Subsystems.Where(part => happened.Parts?.Contains(part.Id) ?? true)
                    .SelectMany(part => Of(measure, part));
        }

        private IEnumerable<TestedPart> Of(Measure measure, Subsystem part) =>
            part.Channels.Count > 0
                ? part.Tags().Select(tag => Of(plant.Instruments[tag], measure))
                :
                [
                    new(
                        TestIntervals.IdOf(measure, part),
                        part.TestInterval.TotalHours,
                        measure.LastTested,
                        part.DemandIsTest
                    ),
                ];

        private static TestedPart Of(Instrument tagged, Measure? measure) =>
            new(
                tagged.Id,
                tagged.TestInterval.TotalHours,
                tagged.LastTested ?? measure?.LastTested,
                tagged.DemandIsTest
            );
    }

    private sealed record TestedPart(string Id, double Hours, DateTimeOffset? LastTested, bool DemandIsTest);
}

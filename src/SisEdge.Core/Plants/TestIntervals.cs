namespace SisEdge.Core.Plants;

/// <summary>One proof test interval of a plant.</summary>
/// <param name="Id">
/// An instrument's tag, a measure's id, or "measure/subsystem". Options of one measure share ids.
/// </param>
/// <param name="Choices">What a plan may change it to. They need not include the present interval.</param>
/// <param name="Cost">Of one proof test.</param>
/// <param name="UsedBy">The options that it is part of. Only an instrument can have more than one.</param>
public sealed record TestInterval(
    string Id,
    TimeSpan Interval,
    IReadOnlyList<TimeSpan> Choices,
    double Cost,
    IReadOnlyList<OptionIndex> UsedBy
);

/// <summary>An option by the position of its measure in the plant, and its own position in that measure.</summary>
public readonly record struct OptionIndex(int Measure, int Option);

/// <summary>Finds and changes a plant's proof test intervals by their ids.</summary>
public static class TestIntervals
{
    public static string IdOf(Measure measure, Subsystem subsystem) => $"{measure.Id}/{subsystem.Id}";

    /// <summary>
    /// The intervals of every option, installed or not, and then those of the instruments that they use.
    /// </summary>
    public static IReadOnlyList<TestInterval> Of(Plant plant)
    {
        List<TestInterval> intervals = [];
        var users = new List<OptionIndex>?[plant.Instruments.Count];
        foreach (var (measureIndex, measure) in plant.Measures.Index())
        {
            foreach (var (optionIndex, option) in measure.Options.Index())
            {
                var user = new OptionIndex(measureIndex, optionIndex);
                if (option.TestInterval is { } whole)
                {
                    intervals.Add(new(measure.Id, whole, option.TestChoices, option.TestCost, [user]));
                }

                foreach (var part in option.Subsystems.Where(part => part.Channels.Count == 0))
                {
                    intervals.Add(Describe(IdOf(measure, part), part, [user]));
                }

                foreach (var tag in option.Subsystems.SelectMany(part => part.Tags()).Distinct())
                {
                    (users[plant.Instruments.IndexOf(tag)] ??= []).Add(user);
                }
            }
        }

        foreach (var (index, instrument) in plant.Instruments.Index())
        {
            if (users[index] is { } usedBy)
            {
                intervals.Add(Describe(instrument.Id, instrument, usedBy));
            }
        }

        return intervals;
    }

    /// <summary>The plant with one interval changed. Its hash stays, since its file has not changed.</summary>
    public static Plant WithInterval(this Plant plant, string id, TimeSpan interval) =>
        plant.WithIntervals(new Dictionary<string, TimeSpan> { [id] = interval });

    /// <summary>
    /// The plant with these intervals changed, in every option that has their id. Other ids are ignored.
    /// </summary>
    public static Plant WithIntervals(this Plant plant, IReadOnlyDictionary<string, TimeSpan> intervals)
    {
        if (intervals.Count == 0)
        {
            return plant;
        }

        Section<Instrument> instruments =
        [
            .. plant.Instruments.Select(instrument =>
                intervals.TryGetValue(instrument.Id, out var interval)
                    ? instrument with
                    {
                        TestInterval = interval,
                    }
                    : instrument
            ),
        ];

        Subsystem ChangePart(Measure measure, Subsystem part) =>
            part with
            {
                TestInterval =
                    part.Channels.Count > 0
                        ? part.Tags().Min(tag => instruments[tag].TestInterval)
                        : intervals.GetValueOrDefault(IdOf(measure, part), part.TestInterval),
            };

        MeasureOption ChangeOption(Measure measure, MeasureOption option) =>
            option.TestInterval is { } present && intervals.TryGetValue(measure.Id, out var interval)
                ? option with
                {
                    TestInterval = interval,
                    PfdInterval = option.PfdInterval ?? present,
                }
                : option with
                {
                    Subsystems = [.. option.Subsystems.Select(part => ChangePart(measure, part))],
                };

        return plant with
        {
            Instruments = instruments,
            Measures =
            [
                .. plant.Measures.Select(measure =>
                    measure with
                    {
                        Options = [.. measure.Options.Select(option => ChangeOption(measure, option))],
                    }
                ),
            ],
        };
    }

    private static TestInterval Describe(string id, ITestedDevice device, IReadOnlyList<OptionIndex> usedBy) =>
        new(id, device.TestInterval, device.TestChoices, device.TestCost, usedBy);
}

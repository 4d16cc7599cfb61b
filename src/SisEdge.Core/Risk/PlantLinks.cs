using SisEdge.Core.Plants;

namespace SisEdge.Core.Risk;

/// <summary>How a plant's measures, instruments, equipment and test intervals refer to each other, by index.</summary>
internal sealed class PlantLinks
{
    private readonly Plant plant;
    private readonly Dictionary<OptionIndex, int> firstInterval = [];

    public PlantLinks(Plant plant)
    {
        this.plant = plant;
        EquipmentOf =
        [
            .. plant.Measures.Select(measure => measure.DependsOn.Select(plant.Equipment.IndexOf).ToArray()),
        ];
        MayRequire = [.. plant.Measures.Select(Required)];
        UsersOfEquipment = Invert(EquipmentOf, plant.Equipment.Count);
        InstrumentsOf = [.. plant.Measures.Select(Instruments)];
        UsersOfInstrument = Invert(InstrumentsOf, plant.Instruments.Count);
        Intervals = TestIntervals.Of(plant);
        IntervalOfInstrument = new int[plant.Instruments.Count];
        Array.Fill(IntervalOfInstrument, -1);
        var measuresOfInterval = new int[Intervals.Count][];
        foreach (var (index, interval) in Intervals.Index())
        {
            measuresOfInterval[index] = [.. interval.UsedBy.Select(user => user.Measure).Distinct()];
            if (plant.Instruments.IndexOf(interval.Id) is >= 0 and var instrument)
            {
                IntervalOfInstrument[instrument] = index;
            }
            else
            {
                firstInterval.TryAdd(interval.UsedBy[0], index);
            }
        }

        IntervalsOf = Invert(measuresOfInterval, plant.Measures.Count);
        BetaBetween = BetasBetween(plant);
        HasOffsets =
            plant.Instruments.Any(instrument => instrument.TestOffset > TimeSpan.Zero)
            || plant
                .Measures.SelectMany(measure => measure.Options)
                .Any(option =>
                    option.TestOffset > TimeSpan.Zero || option.Subsystems.Any(part => part.TestOffset > TimeSpan.Zero)
                );
    }

    /// <summary>For each measure, the equipment that it depends on.</summary>
    public int[][] EquipmentOf { get; }

    /// <summary>For each measure, those that it or any of its options requires directly.</summary>
    public int[][] MayRequire { get; }

    /// <summary>For each measure, the instruments of all its options.</summary>
    public int[][] InstrumentsOf { get; }

    /// <summary>For each measure, the test intervals of all its options.</summary>
    public int[][] IntervalsOf { get; }

    public int[][] UsersOfEquipment { get; }

    public int[][] UsersOfInstrument { get; }

    public IReadOnlyList<TestInterval> Intervals { get; }

    /// <summary>For each instrument, its place in <see cref="Intervals"/>; -1 if nothing uses it.</summary>
    public int[] IntervalOfInstrument { get; }

    /// <summary>
    /// For each device type, its <c>beta_between</c>, or else the largest beta that the file gives to it.
    /// </summary>
    public double[] BetaBetween { get; }

    /// <summary>Some test is planned for another day than the rest.</summary>
    public bool HasOffsets { get; }

    /// <summary>
    /// The place of a plain PFD's interval, or of that of the first subsystem without tags. Others follow it.
    /// </summary>
    public int FirstInterval(int measure, int option) => firstInterval.GetValueOrDefault(new(measure, option), -1);

    /// <summary>The test intervals of one option.</summary>
    public IEnumerable<int> IntervalsOfOption(int measure, int option) =>
        IntervalsOf[measure].Where(index => Intervals[index].UsedBy.Contains(new(measure, option)));

    /// <summary>These measures, and then all that they may require, however indirectly.</summary>
    public int[] WithRequired(int[] measures)
    {
        if (Array.TrueForAll(measures, measure => MayRequire[measure].Length == 0))
        {
            return measures;
        }

        List<int> found = [.. measures];
        HashSet<int> seen = [.. measures];
        for (var next = 0; next < found.Count; next++)
        {
            found.AddRange(MayRequire[found[next]].Where(seen.Add));
        }

        return [.. found];
    }

    /// <summary>The device types of a subsystem, each once.</summary>
    public static IEnumerable<string> TypesOf(Plant plant, Subsystem part) =>
        part.Channels.Count == 0 ? [part.Type] : part.Tags().Select(tag => plant.Instruments[tag].Type).Distinct();

    private static double[] BetasBetween(Plant plant)
    {
        var largest = new double[plant.DeviceTypes.Count];
        foreach (
            var part in plant.Measures.SelectMany(measure => measure.Options).SelectMany(option => option.Subsystems)
        )
        {
            foreach (var type in TypesOf(plant, part).Select(plant.DeviceTypes.IndexOf))
            {
                largest[type] = Math.Max(largest[type], part.Beta);
            }
        }

        return [.. plant.DeviceTypes.Select((type, index) => type.BetaBetween ?? largest[index])];
    }

    private static int[][] Invert(int[][] links, int count)
    {
        var inverse = new List<int>?[count];
        for (var from = 0; from < links.Length; from++)
        {
            foreach (var to in links[from])
            {
                (inverse[to] ??= []).Add(from);
            }
        }

        return Array.ConvertAll(inverse, list => list is null ? [] : list.ToArray());
    }

    private int[] Required(Measure measure) =>
        measure.Requires.Count == 0 && measure.Options is [{ Requires.Count: 0 }]
            ? []
            :
            [
                .. measure
                    .Requires.Concat(measure.Options.SelectMany(option => option.Requires))
                    .Select(needed => plant.Measures.IndexOf(needed.Measure))
                    .Distinct(),
            ];

    private int[] Instruments(Measure measure) =>
        plant.Instruments.Count == 0
            ? []
            :
            [
                .. measure
                    .Options.SelectMany(option => option.Subsystems)
                    .SelectMany(part => part.Tags())
                    .Distinct()
                    .Select(plant.Instruments.IndexOf),
            ];
}

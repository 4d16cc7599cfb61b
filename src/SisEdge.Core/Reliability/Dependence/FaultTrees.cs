namespace SisEdge.Core.Reliability.Dependence;

/// <summary>A layer with all that it cannot act without.</summary>
/// <param name="Layers">The layer itself, and then every one that it requires, however indirectly.</param>
/// <param name="Equipment">What any of them depends on, by index, with its unavailability.</param>
internal sealed record SupportedLayer(Layer[] Layers, (int Index, double Unavailability)[] Equipment)
{
    public Layer Own => Layers[0];

    /// <summary>It fails no more often than this, however its parts depend on each other.</summary>
    public double UnionBound =>
        Math.Min(1, Layers.Sum(layer => layer.CreditedPfd) + Equipment.Sum(equipment => equipment.Unavailability));
}

/// <summary>Builds the fault tree of a subsystem, of a layer, or of layers that fail together.</summary>
internal sealed class FaultTrees
{
    private const int MostLayers = 200;
    private const int MostDevices = 500;

    /// <summary>Nodes times points: about a tenth of a second.</summary>
    private const long MostWork = 100_000_000;

    private readonly DecisionDiagram diagram = new();
    private readonly Dictionary<BasicEvent, int> events = [];
    private readonly TestCalendar calendar;
    private readonly DeviceFailures devices;

    private FaultTrees(IEnumerable<(int, VotingGroup)> groups, IReadOnlyList<double> betaBetween, TestCalendar calendar)
    {
        this.calendar = calendar;
        devices = new(groups, betaBetween, calendar);
    }

    /// <summary>One subsystem. If even its bound is too large to work out, it always fails.</summary>
    public static FaultTree Of(VotingGroup group)
    {
        var regimes = group.Channels.SelectMany(channel => channel).Select(device => device.Tests).ToHashSet();
        FaultTree? Over(TestCalendar calendar)
        {
            var builder = new FaultTrees([(0, group)], [], calendar);
            return builder.Finish(builder.Fails(group));
        }

        var order = group.Voting.FaultTolerance + 1;
        var bound = TestCalendar.Bound(order, group.Exposure);
        return Over(TestCalendar.Of(regimes, order, group.Exposure))
            ?? Over(bound)
            ?? new([default, default], [], bound);
    }

    /// <summary>
    /// A function's calculated PFD at these hours of its test calendar; null if that is too much work.
    /// </summary>
    public static double[]? Curve(Layer layer, double[] hours)
    {
        var builder = new FaultTrees(GroupsOf([layer]), [], TestCalendar.At(RegimesOf([layer]), hours));
        return builder.Finish(builder.diagram.Any(layer.Groups.Select(builder.Fails).ToArray()))?.Curve();
    }

    /// <summary>All these layers fail together. Null if they are too entangled to work out.</summary>
    /// <param name="betaBetween">For each device type.</param>
    public static FaultTree? Of(IReadOnlyList<SupportedLayer> supported, IReadOnlyList<double> betaBetween)
    {
        var layers = supported.SelectMany(each => each.Layers).DistinctBy(layer => layer.Index).ToArray();
        var tested = Array.FindAll(layers, layer => layer.IsTested);

        // A single curve averages out by itself, so that its layer keeps the figure of Annex B.
        Layer[] timed = tested.Length > 1 ? tested : [];
        if (layers.Length > MostLayers || timed.Sum(layer => layer.Devices.Count()) > MostDevices)
        {
            return null;
        }

        FaultTree? Over(TestCalendar calendar)
        {
            var builder = new FaultTrees(GroupsOf(timed), betaBetween, calendar);
            return builder.devices.IsTooLarge ? null : builder.Finish(builder.AllFail(supported, timed));
        }

        if (timed.Length == 0)
        {
            return Over(TestCalendar.Constant);
        }

        var order = timed.Sum(layer =>
            1 + layer.Groups.Select(group => group.Voting.FaultTolerance).DefaultIfEmpty().Max()
        );
        var exposure = timed.SelectMany(layer => layer.Groups).Select(group => group.Exposure).DefaultIfEmpty().Max();
        return Over(TestCalendar.Of(RegimesOf(timed), order, exposure)) ?? Over(TestCalendar.Bound(order, exposure));
    }

    public static HashSet<TestRegime> RegimesOf(IEnumerable<Layer> layers) =>
        [
            .. layers.SelectMany(layer =>
                layer.Tests is { } plain ? [plain] : layer.Devices.Select(device => device.Tests)
            ),
        ];

    private static IEnumerable<(int, VotingGroup)> GroupsOf(Layer[] layers) =>
        layers.SelectMany(layer => layer.Groups, (layer, group) => (layer.Index, group));

    private int AllFail(IReadOnlyList<SupportedLayer> supported, Layer[] timed)
    {
        Dictionary<int, int> layerFails = [];
        Dictionary<int, int> equipmentOut = [];
        var all = DecisionDiagram.Always;
        foreach (var each in supported)
        {
            foreach (
                var (index, unavailability) in each.Equipment.Where(equipment =>
                    !equipmentOut.ContainsKey(equipment.Index)
                )
            )
            {
                equipmentOut[index] = Leaf(new EquipmentOut(unavailability));
            }

            foreach (var layer in each.Layers.Where(layer => !layerFails.ContainsKey(layer.Index)))
            {
                layerFails[layer.Index] =
                    timed.Length > 0 && layer.IsTested ? FailsOverTime(layer) : Leaf(new AverageFailure(layer));
            }

            var causes = each
                .Equipment.Select(equipment => equipmentOut[equipment.Index])
                .Concat(each.Layers.Select(layer => layerFails[layer.Index]));
            all = diagram.And(all, diagram.Any(causes));
        }

        return all;
    }

    private int FailsOverTime(Layer layer)
    {
        if (layer.Tests is { } tests)
        {
            var phases = calendar.Read(new(tests.Interval, tests.Interval, tests.Offset, 1 / tests.Interval, 0));
            return Leaf(new SawtoothFailure(layer, phases));
        }

        var random = diagram.Any(layer.Groups.Select(Fails).ToArray());

        // The sum of the subsystems lies a little above the curve, or far above it if they share an instrument.
        var mayBeLimited = layer.CalculatedPfd > 0 && layer.CalculatedPfd < 2 * layer.Groups.Length * layer.LeastPfd;
        var curveOverPfd = (mayBeLimited ? Finish(random)?.Average() / layer.CalculatedPfd : null) ?? 1;
        return diagram.Or(random, Leaf(new SystematicFailure(layer, curveOverPfd)));
    }

    private int Fails(VotingGroup group) =>
        diagram.AtLeast(
            group.Voting.FaultTolerance + 1,
            [.. devices.Of(group).Select(channel => diagram.Any(channel.Select(Leaf).ToArray()))]
        );

    private int Leaf(BasicEvent leaf)
    {
        events.TryAdd(leaf, events.Count);
        return diagram.Event(events[leaf]);
    }

    private FaultTree? Finish(int top)
    {
        if (devices.IsTooLarge || diagram.IsTooLarge)
        {
            return null;
        }

        var nodes = diagram.Extract(top);
        BasicEvent[] leaves = [.. events.OrderBy(leaf => leaf.Value).Select(leaf => leaf.Key)];
        return (long)nodes.Length * calendar.Weights.Length > MostWork ? null : new(nodes, leaves, calendar);
    }
}

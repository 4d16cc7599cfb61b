using SisEdge.Core.Plants;

namespace SisEdge.Core.Tests.Risk.References;

/// <summary>
/// Fails when at least so many of its inputs do. An input is a gate, or the name of something that can be down.
/// </summary>
internal sealed record Gate(int AtLeast, object[] Inputs)
{
    public static Gate Any(params IEnumerable<object> inputs) => new(1, [.. inputs]);

    public bool Fails(Predicate<string> isDown)
    {
        var failed = 0;
        foreach (var input in Inputs)
        {
            if ((input is Gate gate ? gate.Fails(isDown) : isDown((string)input)) && ++failed == AtLeast)
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>Failures that arrive at random, each of which strikes all these devices.</summary>
internal sealed record FailureStream(double PerHour, bool IsHidden, (string Name, ITestedDevice Tests)[] Devices);

/// <summary>A plain PFD; constant if it has no interval.</summary>
internal sealed record PlainFailure(string Name, double Mean, double? Interval = null, double Offset = 0);

/// <summary>
/// The scenario of a <see cref="DependentPlants"/> plant as docs/formulas.md describes it: what can fail, and which
/// failures bring about the hazard. It uses nothing of the engine.
/// </summary>
internal sealed class ReferenceModel
{
    private readonly Plant plant;
    private readonly string? bypassed;
    private readonly Dictionary<string, ITestedDevice> devices = [];
    private readonly Dictionary<string, HashSet<string>> users = [];
    private readonly Dictionary<string, (Subsystem Part, string[][] Channels)> redundancies = [];
    private readonly Dictionary<string, Gate> gates = [];

    /// <param name="systematic">For a function's id, the probability that the credit rules add to it.</param>
    public ReferenceModel(Plant plant, string? bypassed, Func<string, double> systematic)
    {
        this.plant = plant;
        this.bypassed = bypassed;
        Plain.AddRange(plant.Equipment.Select(equipment => new PlainFailure(equipment.Id, equipment.Unavailability)));
        var layers = plant
            .Hazards[0]
            .Scenarios[0]
            .Measures.Select(id => plant.Measures[id])
            .GroupBy(m => IsLimited(m) ? $"{m.Kind} {m.Responder}" : m.Id)
            .SelectMany(rivals =>
                rivals.OrderBy(m => m.Options[0].Pfd).Take(rivals.First().Kind == MeasureKind.Human ? 1 : 2)
            )
            .Select(measure => Fails(measure, systematic))
            .ToArray();
        Top = new(layers.Length, layers);
        AddStreams(hidden: true);
        AddStreams(hidden: false);
    }

    public Gate Top { get; }

    public List<FailureStream> Streams { get; } = [];

    public List<PlainFailure> Plain { get; } = [];

    private static bool IsLimited(Measure measure) =>
        measure is { Kind: MeasureKind.Human or MeasureKind.Control, Justified: null };

    private Gate Fails(Measure measure, Func<string, double> systematic)
    {
        if (gates.TryGetValue(measure.Id, out var known))
        {
            return known;
        }

        var option = measure.Options[0];
        var own = Math.Max(option.Pfd ?? systematic(measure.Id), IsLimited(measure) ? 0.1 : 0);
        Plain.Add(new(measure.Id, own, option.TestInterval?.TotalHours, option.TestOffset.TotalHours));
        return gates[measure.Id] = Gate.Any([
            measure.Id,
            .. measure.DependsOn,
            .. measure.Requires.Select(needed => Fails(plant.Measures[needed.Measure], systematic)),
            .. option.Subsystems.Select(part => Fails(measure, part)),
        ]);
    }

    private Gate Fails(Measure measure, Subsystem part)
    {
        string[][] all =
            part.Channels.Count > 0
                ? [.. part.Channels.Select(tags => tags.ToArray())]
                :
                [
                    .. Enumerable
                        .Range(0, part.Voting.Channels)
                        .Select(channel => new[] { $"{measure.Id}{part.Id}c{channel}" }),
                ];
        var channels = Array.FindAll(all, channel => !channel.Contains(bypassed));
        var needed = part.Voting.Needed - (part.OnBypass == ChannelVote.Trip ? all.Length - channels.Length : 0);
        foreach (var name in channels.SelectMany(channel => channel))
        {
            devices[name] = (ITestedDevice?)plant.Instruments.Find(name) ?? part;
            users.TryAdd(name, []);
            users[name].Add(measure.Id);
        }

        if (needed < channels.Length)
        {
            redundancies[channels[0][0]] = (part, channels);
        }

        return new(channels.Length - needed + 1, [.. channels.Select(channel => Gate.Any(channel))]);
    }

    private void AddStreams(bool hidden)
    {
        double RateOf(string name) =>
            (
                hidden ? plant.DeviceTypes[devices[name].Type].LambdaDu : plant.DeviceTypes[devices[name].Type].LambdaDd
            ).PerHour;
        void Add(double rate, params IEnumerable<string> names) =>
            Streams.Add(new(rate, hidden, [.. names.Select(name => (name, devices[name]))]));

        var between = devices.Keys.ToDictionary(name => name, _ => 0.0);
        foreach (var type in devices.Keys.GroupBy(name => devices[name].Type))
        {
            if (type.Any(name => !users[name].SetEquals(users[type.First()])))
            {
                var beta = plant.DeviceTypes[type.Key].BetaBetween!.Value;
                type.ToList().ForEach(name => between[name] = beta);
                Add(beta * RateOf(type.First()), type);
            }
        }

        var common = new Dictionary<string, double>(between);
        foreach (var (part, channels) in redundancies.Values)
        {
            var beta = hidden ? part.Beta : part.BetaD;
            for (var place = 0; place < channels[0].Length; place++)
            {
                var struck = channels.Select(channel => channel[place]).ToList();
                var areAlike = struck.DistinctBy(name => devices[name].Type).Count() == 1;
                var mean = Math.Pow(
                    struck.Aggregate(1.0, (product, name) => product * RateOf(name)),
                    1.0 / struck.Count
                );
                Add(((beta * (part.BetaFactor ?? 1)) - (areAlike ? between[struck[0]] : 0)) * mean, struck);
                struck.ForEach(name => common[name] = beta + (areAlike ? 0 : between[name]));
            }
        }

        devices.Keys.ToList().ForEach(name => Add((1 - common[name]) * RateOf(name), name));
        Streams.RemoveAll(stream => stream.PerHour <= 0);
    }
}

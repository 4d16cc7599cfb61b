using SisEdge.Core.Plants;

namespace SisEdge.Core.Tests.Risk.References;

/// <summary>
/// Lives through a scenario's test cycle many times, failure by failure, and times how long all layers are down.
/// </summary>
internal sealed class EventSimulation(ReferenceModel model, double cycleHours, int seed)
{
    private readonly Random random = new(seed);
    private readonly List<(double Hour, string Name, int Change)> changes = [];
    private readonly Dictionary<string, int> failures = [];

    /// <summary>The share of the time, and its standard error.</summary>
    public (double Mean, double Error) Run(int cycles)
    {
        double[] shares = [.. Enumerable.Range(0, cycles).Select(_ => OneCycle())];
        var mean = shares.Average();
        return (mean, Math.Sqrt(shares.Sum(share => (share - mean) * (share - mean))) / cycles);
    }

    private static double Next(double hour, double interval, double offset) =>
        offset + (interval * (Math.Floor((hour - offset) / interval) + 1));

    /// <param name="subtlety">From 0 to 1. A test finds the failures whose subtlety is below its coverage.</param>
    private static double FoundAt(double hour, double subtlety, ITestedDevice device)
    {
        var offset = device.TestOffset.TotalHours;
        var interval = device.TestInterval.TotalHours;
        var proof = Next(hour, interval, offset);
        return subtlety < device.PartialTest?.Coverage
                ? Math.Min(proof, Next(hour, device.PartialTest.Interval.TotalHours, proof - interval))
            : subtlety < device.TestCoverage ? proof
            : Next(hour, device.MissionTime!.Value.TotalHours, offset);
    }

    private double OneCycle()
    {
        changes.Clear();
        failures.Clear();
        model.Plain.ForEach(Fail);
        model.Streams.ForEach(Fail);
        changes.Sort((first, second) => first.Hour.CompareTo(second.Hour));
        var down = 0.0;
        var since = 0.0;
        foreach (var (hour, name, change) in changes)
        {
            down += hour > since && model.Top.Fails(each => failures.GetValueOrDefault(each) > 0) ? hour - since : 0;
            failures[name] = failures.GetValueOrDefault(name) + change;
            since = hour;
        }

        return down / cycleHours;
    }

    private void Fail(PlainFailure layer)
    {
        var interval = layer.Interval ?? cycleHours;
        for (var test = layer.Offset; test < layer.Offset + cycleHours; test += interval)
        {
            if (random.NextDouble() < (layer.Interval is null ? layer.Mean : 2 * layer.Mean))
            {
                Down(layer.Name, test + (layer.Interval is null ? 0 : random.NextDouble() * interval), test + interval);
            }
        }
    }

    private void Fail(FailureStream stream)
    {
        double Wait() => -Math.Log(1 - random.NextDouble()) / stream.PerHour;
        for (var hour = Wait(); hour < cycleHours; hour += Wait())
        {
            var subtlety = random.NextDouble();
            foreach (var (name, tests) in stream.Devices)
            {
                Down(name, hour, (stream.IsHidden ? FoundAt(hour, subtlety, tests) : hour) + tests.Mttr.TotalHours);
            }
        }
    }

    // What outlasts the cycle comes round to its start, as the end of the cycle before would.
    private void Down(string name, double from, double to)
    {
        for (; to > 0; from -= cycleHours, to -= cycleHours)
        {
            if (from < cycleHours)
            {
                changes.Add((Math.Max(0, from), name, 1));
                changes.Add((Math.Min(cycleHours, to), name, -1));
            }
        }
    }
}

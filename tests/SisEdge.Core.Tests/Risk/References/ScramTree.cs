using System.Globalization;
using System.Xml.Linq;

namespace SisEdge.Core.Tests.Risk.References;

/// <summary>Writes a scenario as an Open-PSA fault tree over time, and has SCRAM average it.</summary>
internal sealed class ScramTree
{
    private readonly List<XElement> definitions = [];
    private readonly Dictionary<string, List<string>> eventsOf = [];
    private readonly Dictionary<object, string> gates = [];

    /// <summary>Every device of a stream must be tested alike.</summary>
    public ScramTree(ReferenceModel model)
    {
        foreach (var layer in model.Plain)
        {
            // The first hours of an exponential with a tiny rate are a straight line, scaled here to the sawtooth.
            const double Tiny = 1e-10;
            AddEvent(
                layer.Interval is { } interval
                    ? new(
                        "min",
                        Float(1),
                        new XElement(
                            "mul",
                            Float(2 * layer.Mean / (Tiny * interval)),
                            Tested(Tiny, interval, layer.Offset)
                        )
                    )
                    : Float(layer.Mean),
                layer.Name
            );
        }

        model.Streams.ForEach(AddStream);
        GateOf(model.Top);
    }

    public string Xml => new XElement("opsa-mef", Named("define-fault-tree", "scenario", definitions)).ToString();

    public static string[] Arguments(string file, double hours) =>
        [
            "--bdd",
            "--probability",
            "true",
            "--sil",
            "true",
            "--time-step",
            "1",
            "--limit-order",
            "1",
            "--mission-time",
            $"{hours:0}",
            file,
        ];

    public async Task<double> Average(double hours)
    {
        using var folder = new TempFolder();
        var (exit, output, error) = await ChildProcess.Run(
            Outside.Program("scram", "scram"),
            Arguments(folder.Write("tree.xml", Xml), hours)
        );
        Assert.True(exit == 0, error);
        var level = XDocument.Parse(output).Descendants("safety-integrity-levels").Single();
        return double.Parse(level.Attribute("PFD-avg")!.Value, CultureInfo.InvariantCulture);
    }

    private static XElement Named(string kind, string name, params object[] content) =>
        new(kind, new XAttribute("name", name), content);

    private static XElement Float(double value) => new("float", new XAttribute("value", value));

    // SCRAM reads the curve on the hour. Half an hour on, each reading stands for the hour that follows it.
    private static XElement Tested(double rate, double interval, double offset) =>
        new(
            "periodic-test",
            Float(rate),
            Float(interval),
            Float(interval),
            new XElement("add", new XElement("system-mission-time"), Float(interval - (offset % interval) + 0.5))
        );

    private void AddStream(FailureStream stream)
    {
        var tests = stream.Devices[0].Tests;
        string[] names = [.. stream.Devices.Select(device => device.Name)];
        AddEvent(new("exponential", Float(stream.PerHour), Float(tests.Mttr.TotalHours)), names);
        var partial = tests.PartialTest?.Coverage ?? 0;
        (double Share, TimeSpan? Interval)[] modes =
        [
            (partial, tests.PartialTest?.Interval),
            (tests.TestCoverage - partial, tests.TestInterval),
            (1 - tests.TestCoverage, tests.MissionTime),
        ];
        foreach (var (share, interval) in modes.Where(mode => stream.IsHidden && mode.Share > 0))
        {
            AddEvent(Tested(stream.PerHour * share, interval!.Value.TotalHours, tests.TestOffset.TotalHours), names);
        }
    }

    private void AddEvent(XElement probability, params string[] struck)
    {
        var name = $"e{definitions.Count}";
        definitions.Add(Named("define-basic-event", name, probability));
        foreach (var each in struck)
        {
            eventsOf.TryAdd(each, []);
            eventsOf[each].Add(name);
        }
    }

    private XElement GateOf(object input)
    {
        if (!gates.TryGetValue(input, out var name))
        {
            var gate = input as Gate;
            XElement[] inputs =
            [
                .. gate?.Inputs.Select(GateOf) ?? eventsOf[(string)input].Select(each => Named("basic-event", each)),
            ];
            var least = gate?.AtLeast ?? 1;
            var formula =
                inputs.Length == 1 ? inputs[0]
                : least == 1 ? new("or", inputs)
                : least == inputs.Length ? new("and", inputs)
                : new XElement("atleast", new XAttribute("min", least), inputs);
            name = gates[input] = $"g{definitions.Count}";
            definitions.Add(Named("define-gate", name, formula));
        }

        return Named("gate", name);
    }
}

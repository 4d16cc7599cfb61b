using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tests;

/// <summary>Small plants with every feature that bears on risk, each made from a seed.</summary>
internal sealed class RandomPlants(int seed)
{
    private static readonly string[] Shared = ["E0", "E1", "E2"];
    private static readonly string[] Types = ["T0", "T1"];

    public Random Random { get; } = new(seed);

    public T Pick<T>(params IReadOnlyList<T> items) => items[Random.Next(items.Count)];

    public bool Chance(double probability) => Random.NextDouble() < probability;

    /// <param name="rules">With <c>requires</c> and <c>excludes</c>, which what is installed obeys.</param>
    public Plant Next(int measureCount = 6, bool rules = true)
    {
        Measure[] measures = [.. Enumerable.Range(0, measureCount).Select(Measure)];
        Cause[] causes =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(c => new Cause
                {
                    Id = $"C{c}",
                    Equipment = Chance(0.4) ? Pick(Shared) : null,
                    Rate = Rate.FromPerYear(Pick(0.01, 0.1, 0.3)),
                    PriorWeight = Pick(0.5, 1, 5),
                    WearOut = Chance(0.3) ? new(Pick(1, 2.5), Years(30)) : null,
                }),
        ];
        return new()
        {
            Id = "random",
            Rates = Pick(RatePolicy.Conservative, RatePolicy.Estimate),
            Horizon = Chance(0.5) ? Years(10) : null,
            Equipment = [.. Shared.Select(id => new Equipment { Id = id, Unavailability = Pick(0, 1e-4, 0.01, 0.2) })],
            DeviceTypes =
            [
                .. Types.Select(id => new DeviceType
                {
                    Id = id,
                    LambdaDu = Rate.FromPerHour(Pick(1e-7, 2e-6)),
                    LambdaDd = Rate.FromPerHour(Pick(0, 3e-6)),
                }),
            ],
            Causes = [.. causes],
            Measures = [.. measures.Select(measure => rules ? WithRules(measure, measures) : measure)],
            Hazards =
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(h => new Hazard
                    {
                        Id = $"H{h}",
                        Target = Rate.FromPerYear(Pick(1e-2, 1e-3, 1e-4)),
                        Scenarios =
                        [
                            .. causes
                                .Where((_, c) => c == h || Chance(0.4))
                                .Select(cause => new Scenario(
                                    cause.Id,
                                    [.. measures.Where(_ => Chance(0.65)).Select(measure => measure.Id)]
                                )
                                {
                                    Modifiers = [new("present", Pick(1, 0.1))],
                                }),
                        ],
                    }),
            ],
        };
    }

    public static bool Matches(MeasureReference reference, Measure measure, int? option) =>
        option is { } held && (reference.Option is null || reference.Option == measure.Options[held].Id);

    private static TimeSpan Years(double years) => TimeSpan.FromHours(years * Sample.Year);

    private Measure Measure(int index)
    {
        MeasureOption[] options = Chance(0.3) ? [Option("a"), Option("b")] : [Option(null)];
        return new()
        {
            Id = $"M{index}",
            Options = options,
            Installed = Chance(0.4) ? Random.Next(options.Length) : null,
            DependsOn = [.. Shared.Where(_ => Chance(0.2))],
        };
    }

    private MeasureOption Option(string? id)
    {
        var priced = new MeasureOption
        {
            Id = id,
            Cost = Pick(0, 0.5, 10, 10, 25, 90),
            Upkeep = Pick(0, 1.5),
        };
        return Chance(0.6)
            ? priced with
            {
                Pfd = Pick(1, 0.1, 0.1, 0.01, 1e-3),
                TestInterval = Chance(0.4) ? Years(1) : null,
            }
            : priced with
            {
                Subsystems = [.. Enumerable.Range(0, Pick(1, 2)).Select(Part)],
            };
    }

    private Subsystem Part(int index) =>
        new()
        {
            Id = $"part{index}",
            Type = Pick(Types),
            Voting = Pick(Voting.All),
            Beta = 0.1,
            BetaD = 0.05,
            TestInterval = Years(Pick(0.5, 1, 4)),
            TestCoverage = Pick(1, 0.9),
            MissionTime = Years(10),
        };

    private Measure WithRules(Measure measure, Measure[] all)
    {
        MeasureReference[] Some(double chance, bool binding, bool mustBePresent)
        {
            var other = Pick(all);
            var reference = new MeasureReference(other.Id, Chance(0.5) ? Pick(other.Options).Id : null);
            return
                Chance(chance)
                && other.Id != measure.Id
                && (!binding || Matches(reference, other, other.Installed) == mustBePresent)
                ? [reference]
                : [];
        }

        return measure with
        {
            Requires = Some(0.3, measure.Installed is not null, mustBePresent: true),
            Excludes = Some(0.2, measure.Installed is not null, mustBePresent: false),
            Options =
            [
                .. measure.Options.Select(
                    (option, o) =>
                        option.Id is null
                            ? option
                            : option with
                            {
                                Requires = Some(0.3, measure.Installed == o, mustBePresent: true),
                                Excludes = Some(0.3, measure.Installed == o, mustBePresent: false),
                            }
                ),
            ],
        };
    }
}

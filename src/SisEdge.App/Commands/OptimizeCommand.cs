using System.CommandLine;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;

namespace SisEdge.App.Commands;

internal sealed class OptimizeCommand
{
    private const int DefaultFrontierSteps = 50;
    private const int PapersSamples = 100;

    private readonly Argument<string> file = PlantSource.FileArgument();
    private readonly Option<bool> json = Options.Json();
    private readonly Option<bool> all = Sheet.AllOption();
    private readonly Option<bool> fromScratch = new("--from-scratch") { Description = "Ignore what is installed." };
    private readonly Option<string> method = new("--method")
    {
        HelpName = "exact|cross-entropy|exhaustive",
        Description = "How to search. Default: exact.",
    };
    private readonly Option<TimeSpan?> timeLimit = Options.Duration(
        "--time-limit",
        "Stop after this long, with the best answer so far. Default: no limit."
    );
    private readonly Option<double?> budget = Options.Money(
        "--budget",
        "Find the safest plant that this much money buys."
    );
    private readonly Option<bool> frontier = new("--frontier")
    {
        Description = "List cost against the worst ratio of frequency to target.",
    };
    private readonly Option<int?> frontierSteps = Options.Count(
        "--frontier-steps",
        $"The most steps of the frontier to list. Default: {DefaultFrontierSteps}.",
        least: 3,
        most: 10_000
    );
    private readonly Option<int?> alternatives = Options.Count(
        "--alternatives",
        "List this many of the next-cheapest safe sets.",
        least: 0,
        most: 1000
    );
    private readonly Option<TimeSpan?> horizon = Options.Duration(
        "--horizon",
        "Count this much yearly upkeep into each cost. Default: the plant file's."
    );
    private readonly Option<int?> seed = Options.Count(
        "--seed",
        "Cross-entropy: the same seed gives the same run. Default: 1.",
        least: 0
    );
    private readonly Option<bool> improved = new("--improved")
    {
        Description = "Cross-entropy: add smoothing, repair, and samples scaled to the plant.",
    };
    private readonly Option<int?> samples = Options.Count(
        "--samples",
        $"Cross-entropy: sets drawn in each iteration. Default: {PapersSamples}.",
        most: 1_000_000
    );
    private readonly Option<int?> elite = Options.Count(
        "--elite",
        "Cross-entropy: the best sets kept. Default: a tenth of the samples.",
        most: 10_000
    );
    private readonly Option<double?> smoothing = Options.Number(
        "--smoothing",
        "Cross-entropy: the weight of the elite's mean in each new parameter. Default: 1.",
        0.001,
        1
    );
    private readonly Option<double?> stop = Options.Number(
        "--stop",
        "Cross-entropy: stop once every parameter is this close to 0 or 1. Default: 0.01.",
        0,
        0.5
    );
    private readonly Option<int?> maxIterations = Options.Count(
        "--max-iterations",
        "Cross-entropy: stop after this many. Default: 1000.",
        most: 100_000
    );
    private readonly Option<bool> convergence = new("--convergence")
    {
        Description = "Cross-entropy: list every iteration.",
    };

    private Option[] CrossEntropyOnly => [improved, samples, elite, smoothing, stop, maxIterations, convergence];

    public Command Create()
    {
        var command = new Command("optimize", "Find the cheapest measures that bring every hazard under its target.")
        {
            file,
            json,
            all,
            fromScratch,
            method,
            timeLimit,
            budget,
            frontier,
            frontierSteps,
            alternatives,
            horizon,
            seed,
        };
        Array.ForEach(CrossEntropyOnly, command.Options.Add);
        command.SetAction((parsed, interrupted) => RunAsync(parsed, TimeProvider.System, interrupted));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, TimeProvider time, CancellationToken interrupted)
    {
        var options = Question(parsed);
        var source = PlantSource.Read(parsed.GetRequiredValue(file), time);
        var plant = source.Plant with { Horizon = parsed.GetValue(horizon) ?? source.Plant.Horizon };
        Advice advice;
        var cutShort = false;
        await using (var progress = ProgressLine.OnTerminal(time))
        {
            options = options with
            {
                Live = source.Ledger is not null,
                Solve = options.Solve with { Progress = progress is null ? null : progress.Report },
            };
            var started = time.GetTimestamp();
            advice = await Search.RunAsync(
                cancel =>
                {
                    var found = new Advisor().Advise(plant, source.Evidence, options, cancel);
                    cutShort = cancel.IsCancellationRequested;
                    return found with { SolveMs = Math.Round(time.GetElapsedTime(started).TotalMilliseconds, 3) };
                },
                parsed.GetValue(timeLimit),
                time,
                interrupted
            );
        }

        if (parsed.GetValue(json))
        {
            source.WriteJson(advice, CoreJson.Indented.Advice);
        }
        else
        {
            var sheet = new Sheet(parsed.GetValue(all));
            new AdviceView(plant, advice).WriteTo(sheet, source.Provenance, parsed.GetValue(convergence));
            Console.Write(sheet);
        }

        if (cutShort)
        {
            Console.Error.WriteLine(
                $"{(interrupted.IsCancellationRequested ? "Interrupted" : "The time limit was reached")}: "
                    + "this is the best answer so far."
            );
        }

        return advice.Hazards.All(hazard => Tolerance.Meets(hazard.Advised, hazard.Target))
            ? ExitStatus.Done
            : ExitStatus.Missed;
    }

    /// <summary>An option that would be ignored is refused, since whoever typed it meant something by it.</summary>
    private AdviceOptions Question(ParseResult parsed)
    {
        var chosen = parsed.GetValue(method) switch
        {
            null or "exact" => SolveMethod.Exact,
            "cross-entropy" => SolveMethod.CrossEntropy,
            "exhaustive" => SolveMethod.Exhaustive,
            var other => throw new BadInputException(
                $"--method: '{Printable.Line(other)}' is not a method; write exact, cross-entropy or exhaustive."
            ),
        };
        if (
            chosen != SolveMethod.CrossEntropy
            && Array.Find(CrossEntropyOnly, option => parsed.GetResult(option) is { Implicit: false }) is { } stray
        )
        {
            throw new BadInputException(
                $"{stray.Name} belongs to the cross-entropy method; add --method cross-entropy, or leave it out."
            );
        }

        if (parsed.GetValue(elite) > (parsed.GetValue(samples) ?? PapersSamples))
        {
            throw new BadInputException(
                "--elite is more than the samples that it is picked from; lower it, or raise --samples."
            );
        }

        if (parsed.GetValue(budget) is not null && parsed.GetValue(alternatives) > 0)
        {
            throw new BadInputException(
                "--alternatives lists the next-cheapest safe sets, and --budget asks for the safest one; "
                    + "give one of the two."
            );
        }

        var defaults = new CrossEntropyOptions();
        return new()
        {
            FromScratch = parsed.GetValue(fromScratch),
            Frontier = parsed.GetValue(frontierSteps) ?? (parsed.GetValue(frontier) ? DefaultFrontierSteps : 0),
            Alternatives = parsed.GetValue(alternatives) ?? 0,
            Solve = new()
            {
                Method = chosen,
                Budget = parsed.GetValue(budget),
                CrossEntropy = new()
                {
                    Seed = parsed.GetValue(seed) ?? defaults.Seed,
                    Improved = parsed.GetValue(improved),
                    Samples = parsed.GetValue(samples),
                    Elite = parsed.GetValue(elite),
                    Smoothing = parsed.GetValue(smoothing),
                    Stop = parsed.GetValue(stop) ?? defaults.Stop,
                    MaxIterations = parsed.GetValue(maxIterations) ?? defaults.MaxIterations,
                },
            },
        };
    }
}
